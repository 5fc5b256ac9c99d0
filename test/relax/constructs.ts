// A query for each construct, over two public corpora. Each needs relaxing.
export const MONDIAL = "mondial/mondial.xml";
export const DBLP = "dblp/dblp-db-ir.xml";
export const HIERARCHIES = ["tah/regions.xml", "tah/decades.xml", "tah/t1.xml"];

const mondial = {
  "a misspelt value": '//country[name = "Portugl"]/@car_code/string()',
  "a near number": "for $m in //mountain where $m/elevation = 8800 return $m/name AT-LEAST 4",
  "a bound": "for $r in //river where $r/length > 7000 return $r/name AT-LEAST 3",
  "a date": '//country[indep_date = "1960-08-02"]/name AT-LEAST 4',
  "a range": "for $l in //lake where $l/depth = [1700, 1800] return $l/name AT-LEAST 2",
  "~ on a value": "for $m in //mountain where $m/elevation = ~8848 return $m/name",
  "~ on a path": 'for $c in //country where ~($c/car_code) = "N" return $c/name',
  "! on a value": 'for $c in //city where $c/@country = !"N" and $c/elevation > 900 return $c/name',
  "! on a path": 'for $m in !(//mountain) where !($m/name) = "Mont Blank" return $m/elevation',
  "a concept": 'for $c in //country where $c/name = #"Nordic" return $c/name AT-LEAST 12',
  "USE-TAH": '//country[name = "Norway" USE-TAH regions and @area > 400000]/name AT-LEAST 3',
  "RELAX-LEVEL": '//country[name = "Spain" RELAX-LEVEL-V 1]/name AT-LEAST 30',
  PREFER:
    'for $s in //sea where $s/name = PREFER("Sea of Nod", "Red Sea", "Black Sea") return $s/name AT-LEAST 2',
  REJECT:
    "for $m in //mountain where $m/elevation = 8700 REJECT([8600, 8620]) return $m/name AT-LEAST 3",
  "PREFER-TAG":
    'for $m in /mondial let $w := $m/ocean PREFER-TAG("lake", "sea") where $w/depth > 1600 return $w/name',
  "REJECT-TAG":
    'for $w in //river REJECT-TAG("lake") where $w/name = "Victoria" return $w/name AT-LEAST 2',
  "SIMILAR-TO": "for $d in //desert where $d/area SIMILAR-TO 100000 return $d/name",
  "SIMILAR-TO over several paths":
    "for $l in //lake where ($l/area, $l/depth) SIMILAR-TO (500, 300) BASED-ON (($l/area, 2), ($l/depth, 1)) return $l/name",
  "query by example":
    'for $c in //country where $c/name SIMILAR-TO "Norway" BASED-ON (($c/@area, 2), ($c/gdp_total, 1)) return $c/name',
  "RELAX-ORDER":
    'for $c in //city where $c/@country = "CH" LABEL-V land and $c/elevation > 3000 LABEL-V height return $c/name AT-LEAST 3 RELAX-ORDER [height, land]',
  "RANK-BY":
    'for $l in //lake where $l/area > 500000 LABEL-V a and $l/depth > 2000 LABEL-V d return $l/name AT-LEAST 3 RANK-BY [(a, 1), (d, 4)] METHOD "euclidean"',
  or: '//sea[name = "Baltik Sea" or depth > 12000]/name AT-LEAST 3',
  "a count": "for $c in //country where count($c/border) = 13 return $c/name AT-LEAST 3",
  "an existence test": 'for $c in //country where $c/name = "Chad" and $c/coastline return $c/name',
  "a negation":
    'for $m in //mountain where $m/elevation > 8700 and not($m/name = "K2") return $m/name AT-LEAST 2',
  "a nested predicate": '//country[city[name = "Tirrana" and elevation = 100]]/name',
  "other nesting": 'for $c in /mondial/country/city where $c/name = "Munchen" return $c/name',
  "a join":
    'for $c in //country, $m in //mountain where $m/@country = $c/@car_code and $c/name = "Icland" and $m/elevation > 2500 return ($c/name, $m/name) AT-LEAST 3',
  "a repair in order by and return":
    "for $m in //peak where $m/elevaton > 8500 order by $m/elevaton return <m>{ $m/nam }</m>",
  "a position": 'for $c at $i in //country where $c/name = "Grece" return $i',
  "a wrapped FLWOR": '<found>{ for $s in //sea where $s/name = "Nort Sea" return $s/name }</found>',
  "a nested FLWOR":
    'for $c in //country[name = "Peru"] return <c>{ for $t in $c//city where $t/elevation SIMILAR-TO 3000 return $t/name AT-LEAST 2 }</c>',
  union: '//lake[name = "Lake Titicacca"] union //sea[name = "Red See"] AT-LEAST 2',
  intersect: '(//mountain[elevation > 9000] intersect //mountain[name = "Lotse"]) AT-LEAST 1',
  except: '(//mountain[elevation > 9000] except //mountain[name = "Mt. Everest"]) AT-LEAST 2',
  "a step back up": '//name[. = "Reykjavk"]/../@id/string()',
};

const dblp = {
  "unknown tags and a misspelt name":
    'for $p in //paper where $p/writer = "Wesly Chu" and $p/year = 2003 return $p/title AT-LEAST 5',
  "contains over several nodes":
    'for $p in //article where contains($p/author, "Stonebrakr") and $p/year < 1977 return $p/title',
  "a learned category":
    '//inproceedings[booktitle = "PODS" and author = "Wesley W. Chu"]/title AT-LEAST 3',
  "USE-XTAH":
    'for $p in //inproceedings where $p/heading = "Association Rules" USE-XTAH t1 return $p/title AT-LEAST 2',
  "a dropped condition": '//article[author = "Jim Gray" and year = 1998 and status = "open"]/title',
};

const casesOf = (file, queries) =>
  Object.entries(queries).map(([name, query]) => ({ name, file, query }));

export const CONSTRUCTS = [...casesOf(MONDIAL, mondial), ...casesOf(DBLP, dblp)];

// Random catalogues, and random queries that half know them.
import fc from "fast-check";

export const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
export const SEED = Number(process.env.FUZZ_SEED ?? 20_031);

const NAMES = [
  "Ann Lee",
  "Lee, Ann",
  "A. Lee",
  "Anne Leigh",
  "Bo Chen",
  "bo chen",
  "Cy Young",
  "Ann B. Lee",
  "O'Neil & {Co}",
];
const TITLES = [
  "XML Views",
  "Views of XML",
  "Data Base Design",
  "Database Systems",
  "Query Trees",
  "XML",
  "VLDB",
  "Very Large Data Bases",
];
const YEARS = ["1998", "1999", "2000", "2001", "2003", "2010", "2000,", "n/a"];
const PRICES = ["5", "12.50", "$30", "45", "80", "1,200"];
const GENRES = ["Norway", "Sweden", "Spain", "Portugal", "Japan"];

const one = (values) => fc.constantFrom(...values);
const escaped = (text) => text.replaceAll("&", "&amp;");
const field = (tags, values) =>
  fc.tuple(one(tags), one(values)).map(([tag, value]) => `<${tag}>${escaped(value)}</${tag}>`);
const some = (arbitrary, maxLength) =>
  fc.array(arbitrary, { maxLength }).map((parts) => parts.join(""));

const { record } = fc.letrec((tie) => ({
  record: fc
    .tuple(
      one(["book", "book", "book", "article", "Book"]),
      one(["", ' year="2001"', ' lang="en"']),
      some(field(["title", "title", "subtitle"], TITLES), 2),
      some(field(["author", "author", "editor"], NAMES), 3),
      fc.oneof(
        some(field(["year"], YEARS), 1),
        field(["year"], YEARS).map((year) => `<info>${year}</info>`),
      ),
      some(field(["price"], PRICES), 2),
      some(field(["land"], GENRES), 1),
      fc.oneof(
        { maxDepth: 1 },
        { arbitrary: fc.constant(""), weight: 6 },
        { arbitrary: tie("record"), weight: 1 },
      ),
    )
    .map(([tag, attributes, ...content]) => `<${tag}${attributes}>${content.join("")}</${tag}>`),
}));

export const catalogues = fc
  .array(record, { minLength: 1, maxLength: 14, size: "max" })
  .map((records) => `<shelf>${records.join("")}</shelf>`);

const quoted = (values) => one(values).map((value) => `"${escaped(value)}"`);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(""));
const names = quoted([...NAMES, "Ann Le", "Chen Bo", "Nobody"]);
const titles = quoted([...TITLES, "xml view", "Databse", "Trees", "Views"]);
const numbers = one(["1999", "2000", "2002", "30", "12.5", "3000"]);
const marked = (values) => joined(one(["", "", "", "~", "!"]), values);

/** Conditions on the record that `from` leads to, such as `$a/`. */
export const conditions = (from) =>
  fc.oneof(
    joined(
      from,
      one([
        "author",
        "author",
        "autor",
        "writer",
        "editor",
        "author/text()",
        "author[1]",
        "!author",
      ]),
      " = ",
      marked(names),
    ),
    joined(from, one(["title", "tilte", "@title", "name"]), " = ", marked(titles)),
    joined(
      one(["contains(", "starts-with(", "ends-with("]),
      from,
      one(["title", "heading"]),
      ", ",
      titles,
      ")",
    ),
    joined(
      from,
      one(["year", "year", "@year", "info/year", "price"]),
      one([" = ", " < ", " >= "]),
      marked(numbers),
    ),
    joined(from, "year = [1999, 2001]"),
    joined(from, "author = PREFER(", names, ", ", names, ")"),
    joined(from, "author = ", names, " REJECT(", names, ")"),
    joined(from, "price < ", numbers, " REJECT([40, 100])"),
    joined(
      from,
      "land = ",
      quoted(["Norway", "Swedn", "Italy"]),
      one([" USE-TAH regions", "", " USE-TAH regions RELAX-LEVEL-V 1"]),
    ),
    joined(from, "price = ", one(['#"cheap"', '#"moderate"'])),
    joined("count(", from, "author) = ", one(["2", "5"])),
    joined(from, one(["price", "isbn", "@lang", "subtitle"])),
    joined(from, "title[contains(., ", titles, ")]"),
    joined(from, "book[author = ", names, " and year = ", numbers, "]"),
    joined("~(", from, "title) = ", titles),
    joined("(", from, "year, ", from, "price) SIMILAR-TO (", numbers, ", 30)"),
    joined(
      from,
      "title SIMILAR-TO ",
      titles,
      " BASED-ON ((",
      from,
      "year, 2), (",
      from,
      "author, 1))",
    ),
    joined(from, "author != ", names),
    joined("not(", from, "year = ", numbers, ")"),
  );

const formulas = (from) => {
  const condition = conditions(from);
  const part = fc.oneof(
    { arbitrary: condition, weight: 4 },
    { arbitrary: joined("(", condition, " or ", condition, ")"), weight: 1 },
  );
  return fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(" and "));
};

const sources = one([
  "//book",
  "//book",
  "/shelf/book",
  "//boook",
  "//item",
  "//article",
  "!(//book)",
  '//book PREFER-TAG("article")',
  '//book REJECT-TAG("article")',
]);
const method = one(["", ' METHOD "product"', ' METHOD "min"', ' METHOD "euclidean"']);
const controls = joined(
  one(["", " RELAX-ORDER [x, y]", " RELAX-ORDER (x, y)", " RELAX-ORDER {y}"]),
  fc.oneof(fc.constant(""), joined(" RANK-BY [(x, 3), (y, 0.5)]", method)),
);

/** Queries without AT-LEAST whose answers print the nodes that they bind. */
export const queries = fc.oneof(
  joined("for $a in ", sources, " where ", formulas("$a/"), " return $a"),
  joined(
    "for $a in ",
    sources,
    " where (",
    formulas("$a/"),
    ") LABEL-V x and (",
    conditions("$a/"),
    ") LABEL-S y return $a",
    controls,
  ),
  joined("//book[", formulas(""), "]", one(["", "/title", "//author", "/title[1]", "/.."])),
  joined(
    "for $a in ",
    sources,
    ", $b in //article where ",
    formulas("$a/"),
    " and ",
    conditions("$b/"),
    one(["", " and $a/author = $b/author", " and $a << $b"]),
    " return ($a, $b)",
  ),
  joined(
    "for $a at $i in //book let $y := $a/year for $t in $a/title where ",
    conditions("$a/"),
    " and $y > ",
    numbers,
    " return ($a, $t, $i)",
  ),
  joined(
    "//book[",
    conditions(""),
    "]",
    one([" union ", " intersect ", " except "]),
    "//*[",
    conditions(""),
    "]",
  ),
);

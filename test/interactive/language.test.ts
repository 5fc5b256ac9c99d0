import { expect } from "chai";
import { open } from "../../src/index.js";
import { failureOf, querying, reasons, texts } from "../support/library.js";
import { ARTICLES, EVERYWHERE, itemsOf, PAPER } from "./support.js";

const numbers = (result) => itemsOf(result).map((path) => Number(/article\[(\d)/.exec(path)[1]));

for (const engine of ["indexed", "dom"]) {
  const run = querying(ARTICLES, { engine });
  const exactly = async (words, path = "title") =>
    numbers(await run(`//article[${path} ftcontains ${words}]`, { exact: true }));
  const scores = async (query) => texts(await run(query)).map(Number);

  describe(`the paper's queries (${engine})`, () => {
    const expected = {
      byAuthor: [8, 2, 4],
      byWord: [1, 4, 6, 8, 8],
      // The shorter the title, the more it is about XML; and the order ascends.
      scored: [6, 8, 1, 4],
      selected: [4, 8],
      references: [6, 8, 1, 4],
      judged: [4, 8],
      partlyJudged: [1],
    };
    for (const [name, query] of Object.entries(PAPER)) {
      it(`answers ${name} exactly`, async () => {
        const result = await run(query);
        expect(numbers(result)).to.deep.equal(expected[name]);
        expect(result.exactCount).to.equal(result.total);
      });
    }
  });

  describe(`ftcontains (${engine})`, () => {
    for (const [words, articles, path] of [
      ['"xml"', [1, 4, 6, 8]],
      ['"xm"', []],
      ['""', []],
      ['"query languages"', [5]],
      ['"languages query"', []],
      ['"languages query" all words', [5]],
      ['"passages retrieval" any word', [2, 4]],
      ['{("xml", "streams")} all', [1]],
      ['{("xml", "streams")} phrase', [1]],
      ['{("streams", "passages")}', [1, 2]],
      ["{()}", []],
      ['"xml" ftand "retrieval" ftor "passages"', [2, 4]],
      ['"xml" && ("retrieval" || "streams")', [1, 4]],
      ['"xml" ftand ftnot "step"', [1, 4, 6]],
      ['ftnot "xml"', [2, 3, 5, 7]],
      ['"xml" using case sensitive', []],
      ['"XML" case sensitive', [1, 4, 6, 8]],
      ['"BY" using lowercase', [2, 8]],
      ['"a" using uppercase', [5]],
      ['"resume"', [5]],
      ['"resume" using diacritics sensitive', []],
      ['"query" using stemming', [5, 7, 8]],
      ['("query" ftor "index" using no stemming) with stemming', [5, 7, 8]],
      ['"kevin"', [2, 4, 8], "."],
      ['"t3"', [3], "title/@id"],
      ['"t3"', [], "."],
      ['"dictionary" ftand "application"', [], "section"],
      ['"dictionary" ftand "application"', [1], "."],
    ]) {
      it(`${path ?? "title"} ftcontains ${words}`, async () =>
        expect(await exactly(words, path)).to.deep.equal(articles));
    }

    it("searches strings, comments and constructed nodes too", async () => {
      const tests = [
        '"An XML-based tree" contains text "xml based"',
        '<a><b>one</b><c>two</c></a> ftcontains "two"',
        '<!--to do--> ftcontains "do"',
        '"tree" ftcontains "trees"',
        '() ftcontains ftnot "a"',
      ];
      expect(texts(await run(`(${tests})`)).join()).to.equal("true,true,true,false,false");
    });

    it("takes its words from a variable", async () => {
      const result = await run("//article[title ftcontains $w]", { variables: { w: "pasages" } });
      expect(result.answers.map(reasons)).to.deep.equal([["pasages → passages"]]);
    });
  });

  describe(`scores (${engine})`, () => {
    it("are above 0 and under 1 for a match, and 0 for none", async () => {
      const all = await scores(
        'for $a in //article let score $s := $a/title ftcontains "xml" return $s',
      );
      expect(all.map((score) => score > 0 && score < 1)).to.deep.equal(
        [1, 0, 0, 1, 0, 1, 0, 1].map(Boolean),
      );
      expect(all.filter((score) => score === 0)).to.have.length(4);
    });

    it("are floats", async () => {
      const result = await run("for $a score $s in //article[1] return $s instance of xs:float");
      expect(texts(result)).to.deep.equal(["true"]);
    });

    it("rise with a rarer word, and with a further branch of an or", async () => {
      const of = (words) => `for $t score $s in (//title)[4][. ftcontains ${words}] return $s`;
      const [[common], [rare], [both]] = await Promise.all(
        ['"xml"', '"retrieval"', '"xml" ftor "retrieval"'].map((words) => scores(of(words))),
      );
      expect(rare).to.be.above(common);
      expect(both).to.be.above(rare);
    });

    it("pass down the later steps of a path", async () => {
      const source = '//article[title ftcontains "xml"]';
      const own = await scores(`for $a score $s in ${source} return $s`);
      for (const tail of ["/year", "//year/text()", "/year/..", "/(year | nothing)/self::*"])
        expect(await scores(`for $y score $s in ${source}${tail} return $s`), tail).to.deep.equal(
          own,
        );
    });

    it("warn that an ascending order puts the best last", async () => {
      expect((await run(PAPER.scored)).warnings.join()).to.contain("order by $s descending");
      const descending = PAPER.scored.replace("by $s", "by $s descending");
      expect((await run(descending)).warnings).to.deep.equal([]);
    });

    it("refuse to read a variable that their own clause hides", async () => {
      const query = 'for $a in "x", $a score $s in //title[. ftcontains {$a}] return $s';
      expect((await failureOf(run(query))).code).to.equal("RLX_UNSUPPORTED");
    });
  });

  describe(`selection and judgment (${engine})`, () => {
    const selected = async (ids, from = run) =>
      itemsOf(
        await from(
          `(/ | //node() | //@*)[mf:select(., (${ids.map((id) => `"${id}"`)}))]`.replace(
            "/ |",
            "(/) |",
          ),
        ),
      );

    it("give a judged node the relevance 1, whatever its words, and the others 0", async () => {
      const test = '$a/title ftcontains "XML" judgeRel ("t2" "t4")';
      const all = await scores(`for $a in //article let score $s := ${test} return $s`);
      expect(all).to.deep.equal([0, 1, 0, 1, 0, 0, 0, 0]);
    });

    it("take an id, a path, or a file and a path", async () => {
      const second = "/articles[1]/article[2]";
      const paths = ["/", second, `${second}/@id`, `${second}/title[1]/text()[1]`];
      expect(await selected(paths)).to.deep.equal(paths);
      for (const id of ["a2", `${ARTICLES}#${second}`, `articles.xml#${second}`])
        expect(await selected([id])).to.deep.equal([second]);
    });

    it("tell documents apart, and know xml:id", async () => {
      const inputs = ["a", "b"].map((name) => ({ name, xml: `<r><e xml:id="${name}1"/></r>` }));
      const database = await open(inputs, { engine });
      const files = async (id) =>
        (await database.query(`//e[mf:select(., "${id}")]`)).answers.map(
          ({ items }) => items[0].file,
        );
      expect(await files("b#/r[1]/e[1]")).to.deep.equal(["b"]);
      expect(await files("a1")).to.deep.equal(["a"]);
      expect(await files("/r[1]/e[1]")).to.deep.equal([]);
    });

    it("warn of an identifier that names nothing", async () => {
      for (const id of ["a9", "/articles[1]/article[9]", "/articles[0]", "//", "x#/articles[1]"]) {
        const { total, warnings } = await run(`//article[mf:select(., "${id}")]`);
        expect([total, warnings]).to.deep.equal([0, [`No node has the identifier "${id}".`]]);
      }
    });

    it("never relax, while the conditions beside them do", async () => {
      const picked = await run('//article[author = "Kevn"][mf:select(., "a4")] AT-LEAST 5');
      expect(numbers(picked)).to.deep.equal([4]);
      const judged = await run('//article[title ftcontains "XML" judgeRel ("t4")] AT-LEAST 5');
      expect(numbers(judged)).to.deep.equal([4]);
    });

    it("select only among nodes", async () =>
      expect((await failureOf(run('mf:select(1, "a1")'))).code).to.equal("XPTY0004"));
  });

  describe(`the relaxation of ftcontains (${engine})`, () => {
    const levels = async (condition, atLeast = 8) => {
      const result = await run(`for $a in !(//article) where ${condition} return $a`, { atLeast });
      return result.answers.map(
        ({ relaxations }, index) =>
          `${numbers(result)[index]}:${relaxations.map(({ level }) => level ?? "dropped")}`,
      );
    };
    const title = "!($a/title) ftcontains";

    for (const [rule, condition, expected, atLeast] of [
      ["stays exact while answers suffice", `${title} "query"`, ["5:"], 1],
      ["takes stems, then words apart", `${title} "query language"`, ["5:1", "7:1"], 2],
      ["takes another case", `${title} "retrieval" using case sensitive`, ["4:1"]],
      ["takes misspellings", `${title} "retreival"`, ["4:2"]],
      ["takes fewer words, the rarer first", `${title} "xml" ftand "passages"`, ["2:3"], 1],
      ["is not content with a stop word", `${title} "zebras by night"`, []],
      ["keeps what ftnot bars", `${title} "queries" ftand ftnot "xml"`, ["5:1", "7:1"]],
      ["leaves a negation hard", `${title} ftnot "xml" using stemming`, ["2:", "3:", "5:", "7:"]],
      ["obeys !", `${title} !"retreival"`, []],
      ["obeys RELAX-LEVEL-V", `${title} "retreival" RELAX-LEVEL-V 1`, []],
      ["adds level 1 under ~", `${title} ~"query"`, ["5:", "7:1", "8:1"], 1],
      ["may be dropped", '$a/title ftcontains "zebra" and $a/year = 2003', ["2:dropped"], 1],
    ]) {
      it(rule, async () => expect(await levels(condition, atLeast)).to.deep.equal(expected));
    }

    it("says which words it found", async () => {
      const { answers } = await run('//title[. ftcontains "query language"] AT-LEAST 2');
      expect(answers.map(reasons)).to.deep.equal([
        ["query language → query languages"],
        ["query language → querying, languages"],
      ]);
    });

    it("tells words apart that only a tag parts", async () => {
      const compact = querying("<r><b><t>Trees</t><a>Ann</a></b><b><t>Graphs</t></b></r>", {
        engine,
      });
      const { answers } = await compact('/r/b[. ftcontains "tree"]');
      expect(answers.map(reasons)).to.deep.equal([["tree → trees"]]);
    });
  });

  describe(`the relaxed query of a full-text query (${engine})`, () => {
    for (const query of EVERYWHERE) {
      it(`is plain and gives the same for ${query.replace(/\s+/g, " ")}`, async () => {
        const result = await run(query);
        const { relaxedQuery } = result;
        expect(result.total).to.be.above(0);
        expect(relaxedQuery).not.to.match(/ftcontains|judgeRel|mf:| score /);
        expect(relaxedQuery.includes("by position")).to.equal(query !== PAPER.byAuthor);
        const again = await run(relaxedQuery, { exact: true });
        expect(itemsOf(again).sort(), relaxedQuery).to.deep.equal(itemsOf(result).sort());
      });
    }
  });
}

describe("a ! before a function call", () => {
  const run = querying(ARTICLES);
  const warns = async (test) =>
    (await run(`//article[${test}]`)).warnings.join().includes("negate");

  it("gets a warning where it may be meant as not", async () => {
    for (const test of ['!contains(title, "XML")', "year and !empty(section)"])
      expect(await warns(test), test).to.equal(true);
  });

  it("gets none where it fixes a value or a count", async () => {
    for (const test of ['year = !number("2004")', "!count(author) = 2", 'contains(title, !"XML")'])
      expect(await warns(test), test).to.equal(false);
  });
});

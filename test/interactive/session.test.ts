import { DOMParser } from "@xmldom/xmldom";
import { expect } from "chai";
import { open } from "../../src/index.js";
import { databaseOf } from "../../src/library/database.js";
import { openWorkspace } from "../../src/library/workspace.js";
import { failureOf, texts } from "../support/library.js";
import { ARTICLES, articlesXml, itemsOf, PAPER } from "./support.js";

const database = await open(ARTICLES);
const outline = ({ steps }) => steps.map(({ kind, text, count }) => `${kind} ${text} ${count}`);
const computed = ({ steps }) => steps.filter(({ reused }) => !reused).map(({ text }) => text);
const ids = (step) => step.page().items.map(({ id }) => id);
const traced = (text, options?) => database.session().run(text, options);

describe("the steps of a query", () => {
  it("are its steps, predicates, clauses and conditions, with what each leaves", async () => {
    const result = await traced(`for $a in /articles/article[year > 2002], $n in $a/author[1]
      let $t := $a/title where ($n = "Kevin" or $n = "Noor") and contains($t, "XML")
      stable order by $t return $t`);
    expect(outline(result)).to.deep.equal([
      "step /articles 1",
      "step /article 8",
      "predicate [year > 2002] 6",
      "clause for $a in /articles/article[year > 2002] 6",
      "step /author 7",
      "predicate [1] 6",
      "clause $n in $a/author[1] 6",
      "step /title 6",
      "clause let $t := $a/title 6",
      'condition ($n = "Kevin" or $n = "Noor") 5',
      'condition contains($t, "XML") 3',
    ]);
  });

  for (const [query, ...places] of [
    [
      "(//article)[(2)]/(title | year)[1]/child::text()",
      "//article",
      "[(2)]",
      "/(title | year)",
      "[1]",
      "/child::text()",
    ],
    ["count(articles!//!author/@*/string())", "articles", "!//!author", "/@*", "/string()"],
    ["(1, 2)[. > 1]", "(1, 2)", "[. > 1]"],
    ["for $x in 1 where ($x and ($x)) return ($x)", "for $x in 1", "$x", "($x)"],
    ["for $x in /* where $x/stable order by ($x) return $x", "/*", "for $x in /*", "$x/stable"],
    ["\uFEFFfor $x (: c :)\r\nin 'a\r\nb'\r\nwhere $x\r\n", "for $x (: c :)\r\nin 'a\r\nb'", "$x"],
    ["<r>{ let score $s := 1 return $s }</r>", "let score $s := 1"],
    [
      "//year AT-LEAST 2 union for $t in //title return $t",
      "//year",
      "//title",
      "for $t in //title",
    ],
  ]) {
    it(`have their places in ${JSON.stringify(query)}`, async () => {
      const { steps } = await traced(query);
      expect(steps.map(({ start, end }) => query.slice(start, end))).to.deep.equal(places);
    });
  }

  it("show where a relaxed query went empty", async () => {
    const result = await traced('//article[author = "Kevin"][year = 1999]/title');
    expect(result.steps.map(({ count }) => count)).to.deep.equal([8, 3, 0, 0]);
    expect(texts(result)).to.deep.equal(["Ranking Passages by Relevance"]);
  });

  it("give their items by the page", async () => {
    const [{ page }] = (await traced("//title")).steps;
    expect(page(6, 5).total).to.equal(8);
    expect(page(6, 5).items.map(({ text, id }) => [text.slice(0, 8), id])).to.deep.equal([
      ["Language", "/articles[1]/article[7]/title[1]"],
      ["Building", "/articles[1]/article[8]/title[1]"],
    ]);
    expect(() => page(-1)).to.throw("offset must be");
  });

  it("end at one that fails where the query does not", async () => {
    const result = await traced('(("1", "x")[xs:integer(.) > 0])[1]');
    expect([texts(result), outline(result)]).to.deep.equal([["1"], ['step ("1", "x") 2']]);
  });

  it("end early in a very long query, which is answered all the same", async () => {
    const { steps, total } = await traced(`//title${"[1]".repeat(300)}`);
    expect([steps.length, total]).to.deep.equal([200, 8]);
  });

  it("stop counting the pairs of a large join, and go on exactly after it", async () => {
    const rows = Array.from({ length: 600 }, (_, n) => `<e n="${n}"/>`).join("");
    const session = (await open({ xml: `<r>${rows}</r>` })).session();
    const { steps, total } = await session.run("for $a in //e, $b in //e where $a/@n = $b/@n");
    expect(steps.slice(-2).map(({ count, partial }) => [count, partial])).to.deep.equal([
      [250_000, true],
      [600, false],
    ]);
    expect(total).to.equal(600);
  });

  it("are the same where an index narrows many nodes", async () => {
    const rows = Array.from({ length: 3000 }, (_, n) => `<e><a>${n % 2}</a><b>${n % 7}</b></e>`);
    const large = await open({ xml: `<r>${rows.join("")}</r>` });
    for (const query of ["//e[a = 1][b = 3]", "for $e in //e[a = 1] where $e/b = 3 return $e"]) {
      const result = await large.session().run(query);
      expect(result.steps.at(-1).count).to.equal(215);
      expect(itemsOf(result)).to.deep.equal(itemsOf(await large.query(query)));
    }
  });
});

describe("the paper's flows", () => {
  it("selects in three steps", async () => {
    const session = database.session();
    const start = 'for $a in /articles/article[author = "Kevin"]';
    const first = await session.run(start);
    expect([first.unfinished, first.total]).to.deep.equal([true, 3]);

    const predicate = `[mf:select(., ("${ids(first.steps.at(-1)).slice(1).join('", "')}"))]`;
    const second = await session.run(start + predicate);
    expect(computed(second)).to.deep.equal([predicate, start + predicate]);

    const third = await session.run(`${start}${predicate} return $a//references`);
    expect([third.unfinished, computed(third)]).to.deep.equal([false, []]);
    expect(third.answers).to.deep.equal((await database.query(PAPER.selected)).answers);
  });

  it("judges in three steps, without searching again", async () => {
    const session = database.session();
    const matchesOf = ({ steps }) => steps.find(({ kind }) => kind === "matches");
    const start = 'for $a score $s in /articles/article[title ftcontains "XML"';
    const ranked = matchesOf(await session.run(`${start}]`)).page().items;
    expect(ranked.map(({ xml }) => /t\d/.exec(xml)[0])).to.deep.equal(["t4", "t1", "t8", "t6"]);
    expect(ranked[0].score).to.be.above(ranked[1].score);

    const judged = `${start} judgeRel ("${ranked[0].id}", "${ranked[2].id}")]`;
    const second = await session.run(judged);
    expect(matchesOf(second).reused).to.equal(true);
    expect(matchesOf(second).test.judged).to.deep.equal([ranked[0].id, ranked[2].id]);
    expect(
      second.steps
        .at(-1)
        .page()
        .items.map(({ score }) => score),
    ).to.deep.equal([1, 1]);

    const third = await session.run(`${judged} order by $s return $a/references`);
    expect(computed(third)).to.deep.equal([]);
    expect(third.answers).to.deep.equal((await database.query(PAPER.judged)).answers);
  });
});

describe("a session after an edit", () => {
  const query = (author, year, result = "$a/@id") =>
    `for $a in //article[string-length(section[1]) > 0] where string($a/author[1]) = "${author}" and number($a/year) > ${year} return ${result}`;

  /** A function that runs a query, and tells whose values it read. */
  async function watched(options?) {
    const workspace = await openWorkspace([ARTICLES], {});
    const collection = workspace.collection();
    const stringValue = collection.stringValue.bind(collection);
    let reads;
    collection.stringValue = (node) => {
      const name = collection.name(node)?.local;
      if (["section", "author", "year"].includes(name)) reads[name] = (reads[name] ?? 0) + 1;
      return stringValue(node);
    };
    const session = databaseOf(workspace).session(options);
    return async (text) => {
      reads = {};
      await session.run(text);
      return reads;
    };
  }

  it("evaluates only what comes after the change", async () => {
    const reads = await watched();
    expect(await reads(query("Kevin", 2000))).to.deep.equal({ section: 8, author: 8, year: 3 });
    expect(await reads(query("Kevin", 2004))).to.deep.equal({ year: 3 });
    expect(await reads(query("Tomasz", 2004))).to.deep.equal({ author: 8, year: 1 });
    expect(await reads(query("Kevin", 2000, "$a/title"))).to.deep.equal({});
    expect(await reads(`\n(: moved :) ${query("Kevin", 2004)}`)).to.deep.equal({});
  });

  it("evaluates everything each time if it may remember nothing", async () => {
    const reads = await watched({ maxItems: 0 });
    await reads(query("Kevin", 2000));
    expect(await reads(query("Kevin", 2000))).to.deep.equal({ section: 8, author: 8, year: 3 });
  });

  it("forgets first what it used longest ago", async () => {
    const session = database.session({ maxItems: 60 });
    const isReused = async (text) => (await session.run(text)).steps[0].reused;
    for (const text of ["//title", "//year", "//title", "//author"]) await session.run(text);
    expect([await isReused("//title"), await isReused("//year")]).to.deep.equal([true, false]);
  });

  it("keeps the other side of a join", async () => {
    const session = database.session();
    const join = (year) => `for $a in //article[year = ${year}], $b in //article[year = 2006]`;
    await session.run(join(2005));
    expect(computed(await session.run(join(2004)))).not.to.include("[year = 2006]");
  });

  it("follows a variable's value, and the prolog", async () => {
    const session = database.session();
    const text = "//article[section][year = $y]";
    await session.run(text, { variables: { y: 2005 } });
    const changed = await session.run(text, { variables: { y: 2001 } });
    expect([computed(changed), changed.total]).to.deep.equal([["[year = $y]"], 1]);
    for (const [year, total] of [
      [2005, 2],
      [2001, 1],
    ])
      // prettier-ignore
      expect((await session.run(`declare variable $y := ${year}; ${text}`)).total).to.equal(total);
  });

  it("does not remember the time, nor the nodes that the prolog constructs", async () => {
    const session = database.session();
    const clock = "//article[current-dateTime() > xs:dateTime('2000-01-01T00:00:00')]";
    const made = "declare variable $d := <d><e/></d>; for $e in $d/e return $e/.. is $d";
    for (const text of [clock, made]) await session.run(text);
    expect(computed(await session.run(clock))).to.have.length(1);
    expect(texts(await session.run(made))).to.deep.equal(["true"]);
  });

  it("writes the same relaxed query for what it remembers", async () => {
    const text = '//article[mf:select(., "a1")]';
    expect((await traced(text)).relaxedQuery).to.equal((await database.query(text)).relaxedQuery);
  });

  it("repeats the warnings of what it remembers", async () => {
    const session = database.session();
    const text = '//article[mf:select(., ("a1", "a0"))]';
    await session.run(text);
    expect((await session.run(text)).warnings).to.deep.equal(['No node has the identifier "a0".']);
  });

  it("sees each change to a caller's DOM", async () => {
    const document = new DOMParser().parseFromString(articlesXml(), "text/xml");
    const session = (await open(document)).session();
    const text = '//article[title ftcontains "XML"]';
    expect((await session.run(text)).total).to.equal(4);
    document.getElementsByTagName("title")[1].textContent = "Ranking XML";
    const { total, steps } = await session.run(text);
    expect([total, steps.at(-1).count]).to.deep.equal([5, 5]);
    expect(steps[0].page().items[0].node).to.equal(document.getElementsByTagName("article")[0]);
  });
});

describe("a session, given bad input", () => {
  for (const [text, code] of [
    ["for $a in //article where", "XPST0003"],
    ["for $a in //article[", "XPST0003"],
    ["1 + (for $a in //article", "XPST0003"],
    ["for $a in //x:article", "XPST0081"],
    ["for $a in //article where $b", "XPST0008"],
    ["for $a in //article where $a/title + 1 return $a", "FORG0001"],
    ["for $a in //article where $a/year = 1 USE-TAH nothing", "RLX_UNKNOWN_HIERARCHY"],
  ]) {
    it(`gives ${code} and its place for ${text}`, async () => {
      const error = await failureOf(traced(text));
      expect([error.code, error.excerpt.text.length > 0]).to.deep.equal([code, true]);
      expect(error.excerpt.text).not.to.contain("return ()");
    });
  }

  it("refuses bad arguments", async () => {
    expect(() => database.session({ maxItems: -1 })).to.throw("maxItems must be");
    expect((await failureOf(traced(7))).code).to.equal("RLX_ARGUMENT");
  });

  it("stops at the timeout, and goes on working", async () => {
    const session = database.session();
    const slow = "//article[some $i in 1 to 9999, $j in 1 to 9999 satisfies $i * $j < 0]";
    expect((await failureOf(session.run(slow, { timeout: 20 }))).code).to.equal("RLX_TIMEOUT");
    expect((await session.run("//article")).total).to.equal(8);
  });
});

import { expect } from "chai";
import { refusal } from "../support/documents.js";
import { docs, ids, search } from "./support.js";

const ARTICLES = `<j>
  <article id="a"><fm><yr>1998</yr><au seq="first">Ann Lee</au></fm>
    <sec id="a1"><p>apple computer</p></sec><sec id="a2"><p>pear tree</p></sec></article>
  <article id="b"><fm><yr> (2000), </yr><au seq="extra">Bo Kim</au></fm>
    <sec id="b1"><p>apple tree</p></sec><sec id="b2"><ss1 id="b3"><ip1>old computer</ip1></ss1></sec></article>
  <article id="c"><fm><yr>2005</yr><au seq="first">Cy Lee</au></fm>
    <section id="c1"><p>plum tree</p></section></article>
</j>`;
const strict = { match: "strict" };
const vague = { match: "vague" };

function table(title, xml, rows) {
  describe(title, () => {
    for (const [query, expected, options] of rows) {
      it(`${query} ${options ? JSON.stringify(options) : ""}`, async () => {
        expect(await ids(xml, query, options)).to.equal(expected);
      });
    }
  });
}

table("NEXI's forms", ARTICLES, [
  ["//article[about(., pear)]", "a"],
  ["//article[about(.//sec, apple computer)]", "a b"],
  ["//article[about(.//fm//au, kim)]//sec", "b1 b2"],
  ["//article[about(., kim)]//fm//au", "au"],
  ["//article[about(., kim)]//sec[about(., apple)]", "b1 a1"],
  ["//article[about(., kim)]//sec[about(., apple)]", "b1", strict],
  ["//article//sec//*[about(., old)]", "b3"],
  ["//(sec|section)[about(., plum pear)]", "a2 c1"],
  ["//article[about(.//(au|ip1), old)]", "b"],
  ["//article[about(.//au//@seq, extra)]", "b"],
  ["//article[about(., kim)]//au//@seq", "seq"],
  ["//article[about(., extra)]", ""],
  ["//article[about(.//au, -Lee)]", "b a c"],
  ["//article[about(., pear) or about(., plum)]", "c a"],
  ["//article[about(., pear) AND about(., lee)]", "a c"],
  ["//article[about(., pear) and about(., lee)]", "a", strict],
  ["//article[.//yr = 2000]", "b", strict],
  ["//article[.//fm//yr < 2000]", "a", strict],
  ["//article[.//yr <= 2000]", "a b", strict],
  ["//article[.//yr > -1 and .//yr >= 2001]", "c", strict],
  ["//article[(.//yr = 1998 OR .//yr = 2005) and about(., tree)]", "c a", strict],
  ["//article[.//yr = 2004]", "c b a"],
  ["//article[.//yr >= 2000]//sec[about(., apple)]", "b1 a1"],
  ["//article[.//yr >= 2000]//sec[about(., apple)]", "b1", strict],
  ["//sec[about(., tree)]", "a2 b1"],
  ["//sec[about(., tree)]", "a2 b1 c1", vague],
  ["//article[about(.//au, pear)]", ""],
  ["//article[about(.//au, pear)]", "a", vague],
  ["//artcle[about(., pear)]", "a"],
  ["//artcle[about(., pear)]", "", strict],
  ["//nowhere//sec[about(., pear)]", "a2"],
]);

table("XOR", ARTICLES, [
  ["//article[about(., tree) AND NOT about(., apple)]", "c"],
  ["//article[about(., tree) AND NOT (about(., kim) OR about(., pear))]", "c"],
  ["//article[about(., lee) AND{mode:strict} about(., apple)]", "a"],
  ["//sec[about(., pear)] OR //au[about(., kim)]", "a2 au"],
  ["//sec[about(., pear)] AND //au[about(., kim)]", "a2 au"],
  ["//sec[about(., apple)] AND{mode:strict} //sec[about(., tree)]", "b1"],
  ["//article[about(., lee)] AND{mode:strict} //p[about(., apple)]", ""],
  ["//article[about(., lee)] AND{mode:overlap} //p[about(., apple)]", "a"],
  ["//sec[about(., tree)] AND NOT //sec[about(., apple)]", "a2"],
  ["//article[about(., tree) AND NOT about(., lee)]//sec[about(., apple)]", "b1 a1"],
  ["//article[eq(.//yr, 2000)]//sec[about(., apple)]", "b1 a1"],
  ["//sec{match:vague}[about(., plum)]", "c1"],
  ["//sec{match:strict}[about(., plum)]", "", vague],
  ["//sect*[about(., tree)] OR //*s1[about(., old)]", "b3 c1"],
  ["//*ticl*[about(., plum)]", "c"],
  ["//section//*[about(., plum)]", "c1 p", { language: "xor", overlap: true }],
  ["//section//*[about(., plum)]", "p", { language: "nexi", overlap: true }],
  ["//section/*[about(., plum)]", "p", { overlap: true }],
  ["/j/article/sec/ss1[about(., old)]", "b3"],
  ["//article/ss1[about(., old)]", "", strict],
  ["//article[contains(.//au, Le)]", "a c"],
  ["//article[Contains(.//au, lee)]", ""],
  ["//article[eq(.//yr, 2000)]", "b"],
  ["//article[lt(.//yr, 2000)]", "a"],
  ["//article[gt(.//yr, 1998)]", "b c"],
  ["//article[eq(.//yr, 2004{match:vague})]", "c b a"],
  ["//article[.//yr = 2004{match:strict}]", ""],
  ["//article[eq(.//au, bo kim)]", "b"],
  ["//au[./@seq = extra]", "au"],
  ["//article[about(.//sec[about(., apple)]//p, tree)]", "b"],
]);

table(
  "XOR's qualifiers of words",
  docs(
    "The door was ajar.",
    "AJAR is a list.",
    "We can book a room.",
    "She read the book.",
    "Two books lay there.",
  ),
  [
    ["//d[about(., ajar{CASE:upper})]", "b"],
    ["//d[about(., AJAR{CASE:lower})]", "a"],
    ["//d[about(., book{POS:Verb})]", "c"],
    ["//d[about(., book{POS:NN, match:strict})]", "d"],
    ['//d[about(., "the book"{match:strict})]', "d"],
  ],
);

table("the simple language", ARTICLES, [
  ["article(pear)", "a"],
  ["article(tree & ~apple)", "c"],
  ["article(~apple)", "c"],
  ["article((kim | pear):au,ip1)", "b"],
  ["article('old computer':sec/ip1 ; plum:section)", "b c"],
  ["article[fm/yr 2003..](lee)", "c a"],
  ["article[yr ..1990, 2000](tree)", "b", strict],
  ["article fm/au(kim)", "au"],
]);

describe("the simple language's translations of INEX topics", () => {
  const pairs = [
    [
      "//article[about(., tree +apple) and about(.//sec, computer)]",
      "article(tree +apple & computer:sec)",
    ],
    ["//article[about(., kim)]//sec[about(., apple)]", "article(kim) sec(apple)"],
    [
      '//article[.//fm//yr < 2000]//sec[about(., "apple tree")]',
      'article[fm/yr ..1999] sec("apple tree")',
    ],
    [
      "//article[about(., +kim) or about(., +pear)]//sec//p[about(., +tree apple)]",
      "article(+kim|+pear) sec/p(+tree apple)",
    ],
    ["//article[about(., kim)]//sec//*[about(., computer)]", "article(kim) sec/*(computer)"],
    [
      "//article[(.//fm//yr = 2000 OR .//fm//yr = 1999) AND about(., tree)]//sec[about(., +apple tree)]",
      "article[fm/yr 1999..2000](tree) sec(+apple tree)",
    ],
    ["apple tree", "(apple tree)"],
  ];
  for (const [nexi, simple] of pairs) {
    it(`${simple} ranks as its original does`, async () => {
      const [original, translated] = await Promise.all(
        [nexi, simple].map((query) => search(ARTICLES, query)),
      );
      expect([original.language, translated.language]).to.eql(["nexi", "simple"]);
      expect(original.hits.length).to.be.above(1);
      expect(translated.hits).to.eql(original.hits);
    });
  }
});

describe("hierarchies in a search", () => {
  it("make INEX's equivalent tags interchangeable under both interpretations", async () => {
    for (const options of [strict, vague]) {
      const [first, second] = await Promise.all(
        [
          "//article//sec[about(.//p, computer)]",
          "//article//ss2[about(.//item-none, computer)]",
        ].map((query) => search(ARTICLES, query, options, { tah: "inex" })),
      );
      expect(first.hits).to.eql(second.hits).and.have.length(2);
    }
    expect(await ids(ARTICLES, "//sec[about(.//p, old)]", strict)).to.equal("");
  });

  it("rank a nearer concept higher, and only when vague", async () => {
    const xml = "<r><book>fox</book><inproceedings>fox</inproceedings><article>fox</article></r>";
    const found = (options) =>
      ids(xml, "//article[about(., fox)]", options, { tah: "publications" });
    expect(await found(vague)).to.equal("article inproceedings book");
    expect(await found({})).to.equal("article");
  });
});

describe("links", () => {
  const xlink = 'xmlns:x="http://www.w3.org/1999/xlink"';
  const files = [
    {
      name: "w/a/one.xml",
      xml: `<d id="one" ${xlink}>owls <l x:href="../b/two%20b.xml">more</l></d>`,
    },
    { name: "w/b/two b.xml", xml: '<d id="two">foxes <a href="three.xml#s"/></d>' },
    {
      name: "w/b/three.xml",
      xml: '<d id="three">hares <s id="s">moles</s><p id="p">voles <r rid="s"/></p></d>',
    },
  ];
  table("across files", files, [
    ["//d[LinkTo(., foxes)]", "one"],
    ["//d[LinkFrom(., owls)]", "two"],
    ["//d[LinkTo(.//a, moles)]", "two"],
    ["//d[LinkTo(., hares)]", ""],
    ["//p[LinkTo(., moles)]", "p"],
    ["//s[LinkFrom(., voles)]", "s"],
  ]);
  table(
    "by keys of any name",
    '<r><land code="no">fjords</land><land code="dk">dunes</land><sea by="no dk"/><lake by="no"/></r>',
    [["//(sea|lake)[LinkTo(., dunes)]", "sea"]],
  );
});

describe("predicates and qualifiers", () => {
  it("can be registered", async () => {
    const predicates = { longer: ({ text }, words) => text.length > Number(words) };
    const query = "//d[about(., fox) AND longer(., 3)]";
    expect(await ids(docs("fox", "red fox", "red owl"), query, { predicates })).to.equal("b");
  });

  it("are reported when they are unknown", async () => {
    const error = await refusal(search(docs("fox"), "//d[abuot(., fox)]"));
    expect(error).to.deep.include({
      code: "RLX_UNKNOWN_PREDICATE",
      position: { line: 1, column: 5 },
    });
    expect(error.hint).to.contain('"about"');
    const { hits, warnings } = await search(docs("fox"), "//d{size:big}[about(., fox{CASE:odd})]");
    expect(hits).to.have.length(1);
    expect(warnings.join()).to.contain("{size:big}").and.contain("{CASE:odd}");
  });
});

describe("INEXscan, INEXname, INEXatts and INEXword", () => {
  const body =
    '<d by="ann" no="seven"><ip1>x<scp>Path</scp> co<w>op</w><ref>secret</ref><fig>hidden</fig></ip1></d>';
  const rules = {
    d: { INEXatts: "by author no -" },
    ip1: { INEXname: "p" },
    scp: { INEXscan: "content" },
    w: { INEXword: "break" },
    ref: { INEXscan: "nothing" },
    fig: { INEXscan: "element" },
  };
  const declarations = Object.entries(rules).flatMap(([tag, rule]) =>
    Object.entries(rule).map(([key, value]) => `<!ATTLIST ${tag} ${key} CDATA #FIXED "${value}">`),
  );
  const sources = {
    "a DTD": [`<!DOCTYPE d [${declarations.join("")}]>${body}`, strict],
    "the rules option": [body, { ...strict, rules }],
  } as const;
  for (const [source, [xml, options]] of Object.entries(sources)) {
    it(`work from ${source}`, async () => {
      const counts = {
        "//p[about(., xpath)]": 1, "//ip1": 0, "//scp": 0, "//d[about(., op)]": 1, "coop": 0, "secret": 0, "//ref": 0,
        "hidden": 0, "//fig": 1, "//d[about(.//@author, ann)]": 1, "//@no": 0, "//@INEXscan": 0,
      }; // prettier-ignore
      for (const [query, count] of Object.entries(counts)) {
        expect((await search(xml, query, options)).total, query).to.equal(count);
      }
    });
  }

  it("are refused when they make no sense", async () => {
    for (const bad of [[], { p: 1 }, { p: { INEXscan: "some" } }, { p: { scan: "all" } }]) {
      expect((await refusal(search(body, "x", { rules: bad }))).code).to.equal("RLX_RULES");
    }
  });
});

import { expect } from "chai";
import { refusal } from "../support/documents.js";
import { docs, ids, search } from "./support.js";

const about = (xml, words, options = {}) => ids(xml, `//d[about(., ${words})]`, options);

describe("ranking", () => {
  it("is BM25, with the elements of the tag as its documents", async () => {
    const xml = "<r><d>fox fox owl</d><d>owl</d><e>fox</e><e>fox</e></r>";
    const [{ score }] = (await search(xml, "//d[about(., fox)]")).hits;
    const expected = (Math.log(1 + 1.5 / 1.5) * 2 * 2.2) / (2 + 1.2 * (0.25 + (0.75 * 3) / 2));
    expect(score).to.be.closeTo(expected, 1e-12);
  });

  const cases = [
    ["a rare word above a common one", ["owl x", "fox x", "owl y"], "owl fox", "b a c"],
    ["a short element above a long one", ["fox x y z", "fox x"], "fox", "b a"],
    ["any case, accent or inflection", ["CAFÉS", "cafeteria"], "cafe", "a"],
    [
      "neighbours above words apart",
      ["red 1 2 3 4 5 6 7 8 fox", "1 2 3 4 5 6 7 8 red fox"],
      "red fox",
      "b a",
    ],
    [
      "the order that was asked for",
      ["history computer", "computer history"],
      "computer history",
      "b a",
    ],
    [
      "a word in the heading",
      ["<title>owl</title><p>fox</p>", "<title>fox</title><p>owl</p>"],
      "fox",
      "b a",
    ],
    [
      "a phrase above its words",
      ["fox red fox x red", "a long tale of a red red fox"],
      '"red red fox"',
      "b a",
    ],
    ["+ above a rarer word", ["fox", "owl", "owl", "owl"], "fox +owl", "b c d a"],
    ["- last, but not out", ["fox fox owl", "fox x y z"], "fox -owl", "b a"],
    ["everything, if there is only a -", ["fox", "owl"], "-fox", "b a"],
    ["a negative number apart from the positive", ["at 12", "at -12", "10-12"], "-12", "b"],
    ["- 12 as unwanted", ["cold 12", "cold -12"], "cold - 12", "b a"],
    ["--12 as unwanted", ["cold -12", "cold 12"], "cold --12", "b a"],
    [
      "stop words, if they are all",
      ["the cat, the dog, the end", "songs by The The"],
      "The The",
      "b a",
    ],
    ["a name of stop words", ["tour of who", "The Who on tour"], "The Who tour", "b a"],
    ["no stop word among others", ["the the the", "the fox"], "the fox", "b"],
    ["an acronym that spells a stop word", ["staff", "IT staff"], "IT staff", "b a"],
    ["words in unspaced scripts", ["数学的根据", "关系数据库"], "数据", "b"],
    ["Cyrillic", ["Москва", "Киев"], "москва", "a"],
  ] as const;
  for (const [what, texts, words, expected] of cases) {
    it(`finds ${what}`, async () => expect(await about(docs(...texts), words)).to.equal(expected));
  }

  it("finds by feedback what shares no word with the query", async () => {
    const xml = docs("car engine piston", "automobile engine piston", "apple pie", "plum jam");
    expect(await about(xml, "car")).to.equal("a");
    expect(await about(xml, "car", { expand: true })).to.equal("a b");
  });

  it("leaves out overlapping hits, unless they are asked for", async () => {
    const xml = "<r><s><p>a red fox in the snow</p><p>an owl</p></s><s><p>no one</p></s></r>";
    expect((await search(xml, "fox")).hits).to.have.length(1);
    expect((await ids(xml, "fox", { overlap: true })).split(" ")).to.have.members(["r", "s", "p"]);
  });

  it("does not answer words alone with the whole collection", async () => {
    expect(await ids(docs("red", "fox", "owl"), "red fox")).to.equal("a b");
  });

  it("prefers a paragraph to the one word marked in it", async () => {
    const xml = "<r><p>we saw a <i>fox</i> in the snow today</p><p>and an <i>owl</i> later</p></r>";
    expect(await ids(xml, "fox")).to.equal("p");
  });
});

describe("a search", () => {
  const deep = `${"<a>x ".repeat(5000)}${"</a>".repeat(5000)}`;

  it("copes with deep nesting", async () => {
    expect((await search(deep, "x")).total).to.equal(5000);
  });

  it("stops at its timeout and its signal, and refuses bad options", async () => {
    const slow = "//a[about(.//a, x)]";
    const stops = [
      [{ timeout: 1 }, "RLX_TIMEOUT"],
      [{ signal: AbortSignal.abort() }, "RLX_ABORTED"],
      ...[{ limit: -1 }, { match: "x" }, { language: "x" }, { predicates: { f: 1 } }].map((bad) => [
        bad,
        "RLX_ARGUMENT",
      ]),
    ];
    for (const [options, code] of stops)
      expect((await refusal(search(deep, slow, options))).code).to.equal(code);
  });
});

describe("a hit", () => {
  const marked = ({ snippet, highlights }) => highlights.map((range) => snippet.slice(...range));

  it("has its place, a snippet around the best matches, and its XML on request", async () => {
    const filler = "and so on ".repeat(30);
    const xml = `<d><t>Fox</t><p>${filler}two R<scp>ED</scp>\n foxes. ${filler}</p></d>`;
    const [hit] = (await search({ xml, name: "f.xml" }, "//d[about(., red fox)]")).hits;
    expect(Object.keys(hit).join()).to.equal("rank,score,file,path,snippet,highlights");
    expect(hit).to.include({ rank: 1, file: "f.xml", path: "/d[1]", xml });
    expect(hit.snippet).to.match(/^….* two RED foxes\. and .*…$/);
    expect(marked(hit)).to.eql(["RED foxes"]);
  });

  it("parts the fields of a record, and not the words of a text", async () => {
    const xml = "<d><a>Ann</a><t>On <i>red</i> <b>fox</b><n>1</n>.</t></d>";
    expect((await search(xml, "//d[about(., fox)]")).hits[0].snippet).to.equal(
      "Ann · On red fox 1.",
    );
  });

  it("explains its score, part by part", async () => {
    const query = "//d[about(., red fox -owl) and about(.//t, fox) and .//y > 3]";
    const xml = docs("<t>red fox</t> owl <y>2</y>", "<y>9</y>");
    const [{ score, explanation }] = (await search(xml, query, { explain: true })).hits;
    const recomputed = ({ value, description, parts }) => {
      if (parts.length === 0) return value;
      return parts.map(recomputed).reduce((a, b) => (description === "product of" ? a * b : a + b));
    };
    expect(recomputed(explanation)).to.be.closeTo(score, 1e-12);
    expect(JSON.stringify(explanation)).to.contain("has -owl").and.contain("2 is not quite > 3");
  });
});

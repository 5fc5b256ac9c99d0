import { expect } from "chai";
import fc from "fast-check";
import { catalogues, queries, SEED } from "../relax/arbitraries.js";
import { failureOf, texts } from "../support/library.js";
import { deskFor, LIBRARY } from "./support.js";

describe("clicks that write the query", () => {
  let library;
  before(async () => (library = await deskFor(LIBRARY)));

  /** Takes up the offer of `action` for the first relaxation from `from`. */
  async function remedied(query, action, from, { ask } = library) {
    const { offers } = await ask("query", { query, annotate: true });
    const { relaxation, actions } = offers.find((offer) => offer.relaxation.from === from);
    expect(actions).to.include(action);
    return (await ask("edit", { query, change: { action, relaxation } })).query;
  }

  const remedies = [
    ["pin", "1869", "//book[ year=1869 ] (: 1869 :)", "//book[ year=!1869 ] (: 1869 :)"],
    ["pin", "1869", "//book[((year = ~1869))]", "//book[((year = !1869))]"],
    ["pin", "1869", "//book[1869 = year]", "//book[!1869 = year]"],
    ["pin", "Wrld", "//book[contains(title,'Wrld')]", "//book[contains(title,!'Wrld')]"],
    ["pin", "titel", "for $b in //book return $b/titel", "for $b in //book return $b/!titel"],
    ["pin", "titel", "//book[titel = 'Dracula']", "//book[!titel = 'Dracula']"],
    ["pin", "wrld", "//book[title ftcontains 'wrld']", '//book[!(title ftcontains "wrld")]'],
    ["pin", "isbn", "//book[year = 1818 and isbn]", "//book[year = 1818 and !isbn]"],
    [
      "reject",
      "1869",
      "//book[year  =  1869]\n/title",
      "//book[year  =  1869 REJECT(1870)]\n/title",
    ],
    ["reject", "1869", "//book[year=1869 reject(1870)]", "//book[year=1869 reject(1870, 1872)]"],
    ["reject", "1869", "//book[year=1869 LABEL-V y]", "//book[year=1869 REJECT(1870) LABEL-V y]"],
    ["accept", "Drakula", "//book[ title='Drakula' ]", '//book[ title="Dracula" ]'],
    ["accept", "bok", "for $b\n  in //bok[1]\nreturn $b", "for $b\n  in //book[1]\nreturn $b"],
    ["accept", "id", "//book[id  =  'b3']", "//book[@id  =  'b3']"],
    ["accept", "info/year", "//book[info/year  = 1818]", "//book[year  = 1818]"],
    [
      "accept",
      "titel",
      "for $b in //book where $b/titel = 'Dracula'",
      "for $b in //book where $b/title = 'Dracula'",
    ],
  ];
  for (const [action, from, query, expected] of remedies) {
    it(`${action}: ${query} → ${expected}`, async () => {
      expect(await remedied(query, action, from)).to.equal(expected);
    });
  }

  it("changes a random query without losing its comment, whichever offer is taken", async () => {
    let taken = 0;
    const property = fc.asyncProperty(catalogues, queries, async (xml, text) => {
      const { ask } = await deskFor({ xml }, { tah: ["prices", "regions"] });
      const query = `(: mine :) ${text}`;
      const { offers } = await ask("query", { query, atLeast: 3, limit: 2, annotate: true });
      for (const { relaxation, actions } of offers) {
        for (const action of actions) {
          const edited = await ask("edit", { query, change: { action, relaxation } });
          expect(edited.query, action).to.include("(: mine :)").and.not.equal(query);
          await ask("query", { ...edited, limit: 0 });
          taken++;
        }
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 15) });
    expect(taken).to.be.above(15);
  });

  it("escapes a value", async () => {
    const desk = await deskFor({ xml: '<r><a>Tom &amp; "Jerry"</a><a>Other</a></r>' });
    const query = await remedied('//a[. = "Tom Jerry"]', "accept", "Tom Jerry", desk);
    expect(query).to.equal('//a[. = "Tom &amp; ""Jerry"""]');
    expect((await desk.ask("query", { query })).exactCount).to.equal(1);
  });

  it("accepts a namespace without declaring it", async () => {
    const desk = await deskFor({ xml: '<r xmlns="urn:r"><a>1</a></r>' });
    expect(await remedied("//a", "accept", "a", desk)).to.equal("//*:a");
  });

  /** Ticks the items at these positions in the step whose text has `part`. */
  async function ticked(query, part, positions, action = "select") {
    const { steps } = await library.ask("query", { query, annotate: true });
    const step = steps.findIndex(
      ({ text, choice }) => choice?.action === action && text.includes(part),
    );
    const { items } = await library.ask("step", { query, step });
    const change = {
      action,
      step,
      ids: positions.map((at) => items[at].id),
    };
    return (await library.ask("edit", { query, change })).query;
  }

  it("adds, changes and removes a selection", async () => {
    const query = "//book[ year = 1847 ] (: sisters :)/title";
    const one = await ticked(query, "1847", [1]);
    expect(one).to.equal(
      '//book[ year = 1847 ][mf:select(., ("/library[1]/book[4]"))] (: sisters :)/title',
    );
    expect(texts(await library.ask("query", { query: one }))).to.deep.equal(["Jane Eyre"]);
    const two = await ticked(one, "1847", [0, 1]);
    expect(two).to.equal(one.replace('("', '("/library[1]/book[3]", "'));
    expect(await ticked(two, "1847", [])).to.equal(query);
  });

  it("selects after a condition of where", async () => {
    const query = "for $b in //book\nwhere $b/year = 1847\nreturn $b/title";
    const selected = await ticked(query, "1847", [0]);
    expect(texts(await library.ask("query", { query: selected }))).to.deep.equal([
      "Wuthering Heights",
    ]);
    expect(await ticked(selected, "1847", [])).to.equal(query);
  });

  it("keeps an or together when a selection follows it", async () => {
    const query = "for $b in //book where $b/year = 1818 or $b/year = 1847 return $b/title";
    const selected = await ticked(query, "1847", [2]);
    expect(texts(await library.ask("query", { query: selected }))).to.deep.equal(["Jane Eyre"]);
  });

  it("adds and removes a judgment", async () => {
    const query = "for $b score $s in //book[title contains text 'world']";
    const judged = await ticked(query, "world", [0], "judge");
    expect(judged).to.equal(`${query.slice(0, -1)} judgeRel ("/library[1]/book[16]/title[1]")]`);
    expect(await ticked(judged, "world", [], "judge")).to.equal(query);
  });

  it("refuses an edit that the query has no place for", async () => {
    const relaxation = { condition: "a = 1", kind: "value", from: "1", to: "2" };
    const edit = library.ask("edit", { query: "//b", change: { action: "pin", relaxation } });
    expect((await failureOf(edit)).code).to.equal("RLX_EDIT");
  });
});

import { expect } from "chai";
import { errorOf, load, run, show } from "./support.js";

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const SHOP = `<shop>
  ${repeat(40, (i) => `<item id="i${i}"><price>${i}</price><kind>${i % 4 ? "tool" : "toy car"}</kind></item>`)}
  ${repeat(20, (i) => `<sale item="i${2 * i}" paid="${i}"/>`)}
</shop>`;

/** Checks the answer on both engines, and gives the shortcuts of a first and a second run. */
async function plansOf(query, expected, xml = SHOP) {
  const reference = run(query, { documents: await load(xml, "dom") });
  expect(show(reference.items)).to.equal(expected);
  expect(reference.shortcuts).to.deep.equal([]);
  const documents = await load(xml);
  const [cold, warm] = [1, 2].map(() => run(query, { documents }));
  for (const { items, warnings } of [cold, warm]) {
    expect(show(items)).to.equal(expected);
    expect(warnings).to.deep.equal(reference.warnings);
  }
  return { cold: cold.shortcuts, warm: warm.shortcuts };
}

describe("plans", () => {
  it("count from the summary", async () => {
    expect((await plansOf("count(//item/*)", "80")).cold).to.include("summary-count");
  });

  for (const [query, expected] of [
    ['//item[@id = "i7"]/price/text()', "7"],
    ['//item[@id eq "i7"]/price/text()', "7"],
    ["//item[38 <= price]/string(@id)", "i38 i39"],
    ["//item[price = (3, 1)]/string(@id)", "i1 i3"],
    ['count(//item[contains(kind, "car")])', "10"],
    ['for $i in //item where $i/price < 9 and $i/kind != "tool" return data($i/price)', "0 4 8"],
  ]) {
    it(`scan once, and then use an index, for ${query}`, async () => {
      const { cold, warm } = await plansOf(query, expected);
      expect(cold).to.include("value-scan").and.not.include("value-index");
      expect(warm).to.include("value-index").and.not.include("value-scan");
    });
  }

  it("build an index within one query that asks again and again", async () => {
    const query = "sum(for $s in //sale return //item[@id = $s/@item]/price)";
    expect((await plansOf(query, "380")).cold).to.include("value-index");
  });

  it("use no index for a predicate that follows a position", async () => {
    const { warm } = await plansOf("count(//item[position() < 3][price > 0])", "1");
    expect(warm).to.not.include("value-index");
  });

  it("warn of a value that is no number, with an index too", async () => {
    const xml = SHOP.replace("<price>5<", "<price>free<");
    expect((await plansOf("count(//item[price < 10])", "9", xml)).warm).to.include("value-index");
  });

  for (const query of [
    "let $all := //item for $s in //sale, $i in $all where $i/@id = $s/@item return $i/price",
    "for $s in //sale let $m := for $i in //item where string($i/@id) = $s/@item return $i return $m/price",
    "let $all := //item for $s in //sale return $all[@id = $s/@item]/price",
    "for $s in //sale, $i in //item[price] where $s/@item eq $i/@id return $i/price",
    "for $s in //sale return //item[lower-case(@id) = $s/@item]/price",
    "//item[not(not(@id = //sale/@item))]/price",
  ]) {
    it(`hash one side of ${query}`, async () => {
      expect((await plansOf(`sum(${query})`, "380")).cold).to.include("hash-join");
    });
  }

  it("sort one side of a range join", async () => {
    const query = "count(for $s in //sale, $i in //item where $s/@paid > 2 * $i/price return 1)";
    expect((await plansOf(query, "100")).cold).to.include("range-join");
  });

  it("do not join integers as doubles where that would lose digits", async () => {
    const query = `let $big := for $i in 0 to 9 return 9007199254740992 + $i
      for $a in $big, $b in $big where $a = $b return 1`;
    await plansOf(`count(${query})`, "10");
  });

  it("test a condition as soon as its variables are bound", async () => {
    const query = "count(for $s in //sale, $i in //item where $s/@paid mod 10 = 0 return 1)";
    expect((await plansOf(query, "80")).cold).to.include.members(["pushed-condition", "hoisted"]);
  });

  it("raise an early condition's error only if the query as written would", async () => {
    const query = (guard) => `for $a in (0, 1), $b in 1 where ${guard} and 1 div $a = 1 return $a`;
    await plansOf(query("$a = $b"), "1");
    expect(errorOf(() => run(query("$b = 1"))).code).to.equal("FOAR0001");
  });

  it("hoist nothing that makes nodes", async () => {
    const query =
      "declare function local:new() { <a/> }; count((for $i in 1 to 3 return local:new())/.)";
    expect((await plansOf(query, "3")).cold).to.not.include("hoisted");
  });

  it("write constructed elements straight into their parent", async () => {
    const query = '<r>{for $i in (2, 1) order by $i return ($i, "x", <a>{$i}</a>, $i)}{3}</r>';
    const { cold } = await plansOf(query, "<r>1 x<a>1</a>1 2 x<a>2</a>23</r>");
    expect(cold).to.include("streamed-content");
  });

  it("ask the host about every relaxing expression, each time", () => {
    let calls = 0;
    run("for $i in 1 to 3 return count((for $x in 1 return $x AT-LEAST 2))", {
      relax: () => (calls++, []),
    });
    expect(calls).to.equal(3);
  });

  for (const [query, expected] of [
    ["(1 to 10000000000)[2]", "2"],
    ["exists(for $i in (1, 0) return 1 div $i)", "true"],
    ["some $i in (1, 0) satisfies 1 div $i = 1", "true"],
  ]) {
    it(`stop early in ${query}`, () => plansOf(query, expected));
  }
});

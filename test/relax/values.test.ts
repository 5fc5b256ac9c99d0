import { expect } from "chai";
import { failureOf, querying, reasons, texts } from "../support/library.js";

const listOf = (values) => `<r>${values.map((value) => `<i><v>${value}</v></i>`).join("")}</r>`;
const nearest = async (values, test, options) =>
  querying(listOf(values), options)(`//i[${test}]/v AT-LEAST 99`);
const levels = (result) =>
  Object.fromEntries(
    result.answers.map((answer) => [answer.items[0].text, answer.relaxations[0]?.level ?? 0]),
  );

describe("relaxing text", () => {
  const cases = [
    ["Zoë Adams", "ZOE ADAMS", 1],
    ["Zoë Adams", "Adams, Zoë", 1],
    ["New York", " NewYork. ", 1],
    ["Zoë Adams", "Zoë Adans", 2],
    ["Zoë Adams", "Z. Adams", 2],
    ["Z. Adams", "Zoë Q. Adams", 2],
    ["Red See", "Red Sea", 2],
    ["query trees", "Querying Tree", 2],
    ["Mgmt. Sci.", "Management Science", 2],
    ["VLDB", "Very Large Data Bases", 2],
    ["Bank of England", "BE", 2],
    ["Zoë Adams", "John Quincy Adams", 3],
    ["Москва", "МОСКВА", 1],
    ["数据库", "分布式数据库系统", 3],
    ["Zoë Adams", "Z. Miller", undefined],
    ["Route 66", "Lane 67", undefined],
  ];
  for (const [wanted, value, level] of cases) {
    it(`${level ? `finds "${value}" at level ${level}` : `does not find "${value}"`} for "${wanted}"`, async () => {
      expect(levels(await nearest([value], `v = "${wanted}"`))[value]).to.equal(level);
    });
  }

  it("ranks a lower level higher", async () => {
    const values = ["Ann Lee", "ann lee", "Lee Ann", "Ann Leee", "Bo Lee"];
    expect(texts(await nearest(values.toReversed(), 'v = "Ann Lee"'))).to.deep.equal(values);
  });

  it("ranks a shared rare word above a shared common one", async () => {
    const common = ["red", "blue", "green", "black"].map((colour) => `${colour} study`);
    expect(texts(await nearest([...common, "zebra notes"], 'v = "zebra study"'))[0]).to.equal(
      "zebra notes",
    );
  });

  it("relaxes contains, starts-with and ends-with", async () => {
    const values = ["Data Base Design", "Modern DATABASE", "Databse Theory", "Cooking"];
    expect(levels(await nearest(values, 'contains(v, "database")'))).to.deep.equal({
      "Modern DATABASE": 1,
      "Data Base Design": 1,
      "Databse Theory": 2,
    });
    expect(levels(await nearest(values, 'starts-with(v, "database")'))).to.include({
      "Data Base Design": 1,
      "Modern DATABASE": 3,
    });
    expect(levels(await nearest(values, 'ends-with(v, "database")'))).to.include({
      "Modern DATABASE": 1,
      "Databse Theory": 3,
    });
  });

  it("finds nothing for a query that resembles nothing", async () => {
    expect(await nearest(["alpha", "beta"], 'v = "xylophone"')).to.include({
      total: 0,
      satisfied: false,
    });
  });

  it("goes on to the categories that occur with the same things", async () => {
    const papers = {
      db: ["Ann", "Bo", "Cy"],
      sql: ["Ann", "Bo", "Di"],
      art: ["Xi", "Yu", "Zed"],
      ink: ["Xi", "Yu", "Wu"],
    };
    const records = Object.entries(papers).flatMap(([venue, authors]) =>
      [...authors, ...authors].map((author) => `<p><venue>${venue}</venue><by>${author}</by></p>`),
    );
    const result = await querying(`<r>${records.join("")}</r>`)(
      '//p[venue = "db"]/venue AT-LEAST 7',
    );
    expect(new Set(texts(result))).to.deep.equal(new Set(["db", "sql"]));
    expect(result.answers.at(-1).relaxations[0].level).to.be.at.least(4);
  });
});

describe("relaxing numbers and dates", () => {
  it("ranks strictly by distance, across learned groups too", async () => {
    const { answers } = await nearest([1, 2, 3, 47, 60, 61, 62, 900, 5000], "v = 52");
    expect(texts({ answers })).to.deep.equal([
      "47",
      "60",
      "61",
      "62",
      "3",
      "2",
      "1",
      "900",
      "5000",
    ]);
    answers.slice(1).forEach(({ score }, index) => expect(score).to.be.below(answers[index].score));
  });

  it("measures from a bound, which is not exact when it is excluded", async () => {
    const result = await nearest([70, 50, 10, 55], "v < 50");
    expect(texts(result)).to.deep.equal(["10", "50", "55", "70"]);
    expect(result.exactCount).to.equal(1);
  });

  it("includes the ends of a range", async () => {
    expect(await nearest([9, 10, 20, 21], "v = [10, 20]")).to.include({ exactCount: 2, total: 4 });
  });

  it("reads numbers as people write them, at almost no cost", async () => {
    const { answers } = await nearest(["$1,200.50", "1200"], "v = 1200.5");
    expect(answers[0].items[0].text).to.equal("$1,200.50");
    expect(answers[0].score).to.be.within(0.99, 0.9999);
  });

  it("measures a quoted number as a number where the values are numbers", async () => {
    expect(texts(await nearest([1999, 2010, 2001], 'v = "2002"'))).to.deep.equal([
      "2001",
      "1999",
      "2010",
    ]);
  });

  it("measures dates in days, and a year among dates as its days", async () => {
    const dates = ["2003-01-02", "31 December 2002", "2002-06-01"];
    expect(texts(await nearest(dates, 'v = "2002-12-30"'))).to.deep.equal([
      dates[1],
      dates[0],
      dates[2],
    ]);
    expect(texts(await nearest(dates, "v = 2003"))[0]).to.equal(dates[0]);
  });

  it("keeps level 1 to the learned group of the value", async () => {
    const values = [10, 11, 12, 500, 501, 502];
    expect(texts(await nearest(values, "v = 13 RELAX-LEVEL-V 1"))).to.have.members([
      "10",
      "11",
      "12",
    ]);
  });

  it("relaxes a count", async () => {
    const result = await querying("<r><i><v/></i><i><v/><v/><v/></i></r>")("//i[count(v) >= 4]");
    expect(result.answers.map(reasons)).to.deep.equal([["4 → 3"]]);
  });
});

describe("relaxing along a hierarchy", () => {
  const options = { tah: ["tah/regions.xml", "tah/prices.xml"] };
  const lands = ["Japan", "Spain", "Sweden", "norway", "Atlantis"];

  it("takes each level from the concept above, with respellings on level 1", async () => {
    const result = await nearest(lands, 'v = "Norway" USE-TAH regions', options);
    expect(texts(result).slice(0, 3)).to.deep.equal(["norway", "Sweden", "Spain"]);
    expect(levels(result)).to.include({ norway: 1, Sweden: 1 }).and.not.have.property("Atlantis");
    expect(levels(result).Spain).to.be.above(1);
  });

  it("takes another member for itself, not for a misspelling", async () => {
    const result = await nearest(
      ["Iceland", "United Kingdom"],
      'v = "Ireland" USE-TAH regions',
      options,
    );
    expect(texts(result)[0]).to.equal("United Kingdom");
  });

  it("starts from the nearest spelling, or else does without, and warns", async () => {
    const respelt = await nearest(lands, 'v = "Norwey" USE-TAH regions', options);
    expect(texts(respelt)).to.include("Sweden");
    expect(respelt.warnings.join()).to.include('starts from "Norway"');
    const absent = await nearest(lands, 'v = "Atlantys" USE-TAH regions', options);
    expect(texts(absent)).to.deep.equal(["Atlantis"]);
    expect(absent.warnings.join()).to.include("does not have");
  });

  it("applies a hierarchy to the paths that it names, and only to those", async () => {
    const record = (tag, name) => `<${tag}><name>${name}</name><area>1</area></${tag}>`;
    const query = querying(
      `<r>${record("country", "Sweden")}${record("ship", "Sweden")}${record("ship", "Norwax")}</r>`,
      options,
    );
    expect(texts(await query('//country[name = "Norway"]/name AT-LEAST 9'))).to.include("Sweden");
    expect(texts(await query('//ship[name = "Norway"]/name AT-LEAST 9'))).to.deep.equal(["Norwax"]);
  });

  it("counts what is under a concept as exact, and then climbs", async () => {
    const result = await nearest(lands, 'v = #"Nordic"', options);
    expect(texts(result).slice(0, 3)).to.deep.equal(["Sweden", "norway", "Spain"]);
    expect(result.exactCount).to.equal(1);
    const prices = await nearest([45, 5, 31], 'v = #"cheap"', options);
    expect([texts(prices), prices.exactCount]).to.deep.equal([["5", "31", "45"], 1]);
  });

  it("lists the near names for an unknown concept or hierarchy", async () => {
    expect((await failureOf(nearest(lands, 'v = #"cheep"', options))).hint).to.include('"cheap"');
    expect(
      (await failureOf(nearest(lands, 'v = "Japan" USE-TAH region', options))).hint,
    ).to.include('"regions"');
  });
});

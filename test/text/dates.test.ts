import { expect } from "chai";
import fc from "fast-check";
import { formatDate, readDate } from "../../src/text/dates.js";

describe("readDate", () => {
  const spellings = {
    "2003-05-03": [
      " 2003-05-03\n", "2003-05-03Z", "2003-05-03+02:00", "2003/05/03", "2003.5.3", "3 May 2003",
      "May 3, 2003", "3rd of May, 2003", "Saturday, May 3rd, 2003", "03-MAY-03", "2003 May 3",
      "2003年5月3日",
    ],
    "2003-09-01": ["2003-09", "September 2003", "Sept. 2003", "2003 Sep"],
    "2000-11-27": ["Nov-27-00", "27/11/2000", "11/27/2000", "27.11.2000"],
    "1999-08-03": ["3 August 99", "1999-08-02T24:00:00"],
    "2003-05-03T14:30:00Z": [
      "2003-05-03T14:30:00", "2003-05-03 16:30+02:00", "2003-05-03T14:30:00.000Z",
      "Sat, 03 May 2003 14:30:00 GMT", "Sat, 3 May 2003 11:30:00 -0300", "May-03-03 06:30:00 PST",
      "May 3, 2003 at 2:30 PM",
    ],
  }; // prettier-ignore
  for (const [date, texts] of Object.entries(spellings)) {
    for (const text of texts) {
      it(`reads ${JSON.stringify(text)}`, () => expect(formatDate(readDate(text))).to.equal(date));
    }
  }

  const others = [
    "", "2003", "20030503", "2003.05", "01/02/2024", "1.2.2024", "01/02/03", "375-385", "2003-13",
    "2003-02-30", "2003-05-00", "2003-05-03T25:00:00", "May 3", "12:30:00", "Mayor 2003",
  ]; // prettier-ignore
  for (const text of others) {
    it(`finds no date in ${JSON.stringify(text)}`, () =>
      expect(readDate(text)).to.equal(undefined));
  }

  it("counts days from 1970", () => {
    expect(["1970-01-01", "1969-12-31", "1970-01-02T12:00:00Z"].map(readDate)).to.eql([0, -1, 1.5]);
  });

  it("agrees with Date, and reads back what formatDate writes", () => {
    const [min, max] = [new Date("0001-01-01"), new Date("9999-12-31")];
    fc.assert(
      fc.property(fc.date({ min, max, noInvalidDate: true }), (date) => {
        const days = readDate(date.toISOString());
        expect(Math.round(days * 86_400_000)).to.equal(date.getTime());
        expect(readDate(formatDate(days))).to.equal(days);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

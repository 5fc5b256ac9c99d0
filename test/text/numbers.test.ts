import { expect } from "chai";
import fc from "fast-check";
import { readNumber } from "../../src/text/numbers.js";

describe("readNumber", () => {
  const numbers = {
    "2000": 2000, " 007\n": 7, "-1.5e3": -1500, ".5": 0.5, "1.200": 1.2, "2000,": 2000,
    "1999.": 1999, "(2001)": 2001, "$1,200.50": 1200.5, "US $620.00": 620, "EUR 12": 12,
    "-$5": -5, "$-5": -5, "($5.25)": -5.25, "1.200,50 €": 1200.5, "1\u202f200,50": 1200.5,
    "1’200.50": 1200.5, "1.200.500": 1200500, "1,200": 1200, "1,5": 1.5, "0,125": 0.125,
    "12,34,567": 1234567, "12,- €": 12, " 12 kg": 12, "12kg": 12, "3 GHz": 3, "5 V": 5,
    "80 km/h": 80, "20 m²": 20, "-4 °C": -4, "45%": 45, "−7": -7, "１２": 12, "2nd": 2,
    "1.2 million": 1200000, "$5k": 5000, "5 km": 5, "~30": 30,
  }; // prettier-ignore
  for (const [text, number] of Object.entries(numbers)) {
    it(`reads ${JSON.stringify(text)}`, () => expect(readNumber(text)).to.equal(number));
  }

  const others = [
    "", " ", "-", "INF", "NaN", "Infinity", "1e999", "0x10", "375-385", "A4", "3D", "2003-05-01",
    "1/2", "12:30", "1.2.3", "1,2,3", "10 20", "RFC 822", "3 May", "12 Angry Men", "--5", "-$-5",
    "192.168.1.1", "1990s",
  ]; // prettier-ignore
  for (const text of others) {
    it(`finds no number in ${JSON.stringify(text)}`, () =>
      expect(readNumber(text)).to.equal(undefined));
  }

  it("reads back amounts as several locales print them", () => {
    const formats = ["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR"].map(
      (locale) => new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }),
    );
    fc.assert(
      fc.property(fc.integer(), fc.constantFrom(...formats), (cents, format) => {
        expect(readNumber(format.format(cents / 100))).to.equal(cents / 100);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

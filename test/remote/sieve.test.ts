// A sieve that held back a near value would make a server's answers differ from the files'.
import { expect } from "chai";
import fc from "fast-check";
import { Phrase } from "../../src/relax/values/phrase.js";
import {
  DATE_SIEVE,
  NUMBER_SIEVE,
  phraseSieve,
  sharingSieve,
} from "../../src/relax/values/sieve.js";
import { readDate } from "../../src/text/dates.js";
import { readNumber } from "../../src/text/numbers.js";

const passes = (sieve, value) =>
  sieve.some((all) => all.every((each) => new RegExp(each, "u").test(value.toLowerCase())));

const WORDS =
  `a J of on use used using run running mgmt management Intl international VLDB Very Large
  Data Bases database stone Stonebraker Müller muller Straße 2003 r2d2 x86 tie tying 東京`.split(
    /\s+/,
  );
const letter = fc.constantFrom(..."aeinst2 -.");
const slips = fc.array(fc.tuple(fc.nat(4), fc.nat(), letter), { maxLength: 3 });

function mistype(text, [kind, where, other]) {
  const at = where % (text.length || 1);
  const [before, here, after] = [text.slice(0, at), text.slice(at, at + 1), text.slice(at + 1)];
  const swapped = after.slice(0, 1) + here + after.slice(1);
  return before + [after, other + after, other + here + after, swapped, here][kind];
}

/** Of the `cases` that the matcher accepts, none is held back; and there are many. */
function expectNoneHeldBack(cases, accepts, sieveOf) {
  const accepted = fc.sample<{ value: string }>(cases, { seed: 8, numRuns: 6000 }).filter(accepts);
  expect(accepted.length).to.be.above(200);
  expect(accepted.filter((each) => !passes(sieveOf(each), each.value)).slice(0, 3)).to.eql([]);
}

const joined = (...pieces) =>
  fc
    .tuple(fc.tuple(...pieces.map((choices) => fc.constantFrom(...choices))), slips)
    .map(([parts, mistakes]) => ({ value: mistakes.slice(2).reduce(mistype, parts.join("")) }));

describe("sieves", () => {
  it("let through every text that is near a phrase", () => {
    const some = (minLength) => fc.array(fc.constantFrom(...WORDS), { minLength, maxLength: 3 });
    const operator = fc.constantFrom("=", "=", "contains", "starts-with", "ends-with");
    const cases = fc
      .tuple(some(1), some(0), slips, slips, operator, fc.nat(4))
      .map(([own, others, mine, theirs, operator, shape]) => {
        const initials = own.map((word) => word[0].toUpperCase());
        const shapes = [
          own,
          own.toReversed(),
          [...others, ...own],
          others,
          initials.slice(0, 1).concat(own.slice(1)),
        ];
        const pair = [
          mine.slice(1).reduce(mistype, own.join(" ")),
          theirs.reduce(mistype, shapes[shape].join(" ")),
        ];
        if (others.length === 3 && shape === 0) pair[1] = initials.join("");
        const [text, value] = others.length % 2 === mine.length % 2 ? pair : pair.reverse();
        return { text, value, operator };
      });
    expectNoneHeldBack(
      cases,
      ({ text, value, operator }) => (new Phrase(text, operator).compare(value)?.level ?? 3) <= 2,
      ({ text, operator }) => phraseSieve(new Phrase(text, operator)) ?? [[]],
    );
    expectNoneHeldBack(
      cases,
      ({ text, value, operator }) => new Phrase(text, operator).compare(value)?.level === 3,
      ({ text, operator }) => sharingSieve(new Phrase(text, operator)),
    );
  });

  it("let through every number and date", () => {
    const numbers = joined(
      ["", " ", "$", "US $", "EUR ", "(", "~", "-", "€"],
      ["12", "1,200.50", "1 200", "1'200", ".5", "1e-3", "１２"],
      ["", ",", " kg", "%", " million", " km2", ".-", ")", "\n", " km/h."],
    );
    expectNoneHeldBack(
      numbers,
      ({ value }) => readNumber(value) !== undefined,
      () => NUMBER_SIEVE,
    );
    const dates = joined(
      ["", " ", "Mon, ", "Tuesday "],
      [
        "2003-05",
        "2003/5/1",
        "25.12.2003",
        "1st of May 03",
        "Sept. 2003",
        "2003 Dec 4",
        "2003年5月",
      ],
      ["", ".", "T10:30:00Z", " at 1:05 pm"],
    );
    expectNoneHeldBack(
      dates,
      ({ value }) => readDate(value) !== undefined,
      () => DATE_SIEVE,
    );
  });

  it("hold back what is nothing like it", () => {
    const sieve = phraseSieve(new Phrase("Wesley Chu", "="));
    for (const value of ["Jim Gray", "Wesley Smith", "Query Relaxation", "1998", ""])
      expect(passes(sieve, value), value).to.equal(false);
    for (const value of ["375-385", "conf/vldb/91", "Jim Gray"])
      expect(passes([...NUMBER_SIEVE, ...DATE_SIEVE], value), value).to.equal(false);
  });
});

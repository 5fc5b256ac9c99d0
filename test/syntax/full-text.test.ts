import { expect } from "chai";
import { errorOf, examples } from "./check.js";

examples("full text", [
  ['a contains text "x"', 'a ftcontains "x"'],
  ['a ftcontains "x" && "y" || "z"', 'a ftcontains ("x" ftand "y") ftor "z"'],
  ['a ftcontains "x" and b ftcontains "y"', '(a ftcontains "x") and (b ftcontains "y")'],
  ["a ftcontains $w any", "a ftcontains {$w}"],
  ['a ftcontains "x" with stemming lowercase', 'a ftcontains "x" using lowercase using stemming'],
  [
    'a ftcontains ("x" ftor "y" without stemming) using stemming',
    'a ftcontains "x" using stemming ftor "y" using no stemming',
  ],
  ['a ftcontains ~"x"', '~(a ftcontains "x")'],
  ['a ftcontains !"x" ftand "y"', '!(a ftcontains "x" ftand "y")'],
  ['a ftcontains "x" JUDGEREL ("1" "2")', 'a ftcontains "x" judgeRel ("1", "2")'],
  'a ftcontains "x" judgeRel () LABEL-V t',
  'a ftcontains ftnot (ftnot "x") ftand ("y" ftand {1, 2} all words)',
  "ftcontains/ftand[contains contains text {text}]",
  "for $a at $i score $s in b let $c score $t := d let score $u := e, $score := score return f",
  'a[mf:select(., ("1", "2"))]',
]);

describe("mistakes in full text", () => {
  for (const [text, code, words] of [
    ["a ftcontains", "XPST0003", "words in quotes"],
    ['a contains "x"', "XPST0003", "ftcontains"],
    ['a ftcontains "x" using stemming using no stemming', "XPST0003", "Keep one"],
    ['a ftcontains "x" window 3 words', "RLX_UNSUPPORTED", "ftand"],
    ['a ftcontains "x" using wildcards', "RLX_UNSUPPORTED", "stemming"],
    ["for $a score $a in b return c", "XQST0089", "different names"],
    ["declare function mf:select($a, $b) { $a }; 1", "XQST0045", "local:select"],
  ]) {
    it(text, () => {
      const error = errorOf(text);
      expect(error.code).to.equal(code);
      expect(`${error.message} ${error.hint}`).to.contain(words);
    });
  }
});

import { examples } from "./support.js";

describe("strings", () => {
  examples([
    [
      '(substring("12345", 1.5, 2.6), substring("12345", 0, 3), substring("12345", -42, 1 div 0e0), substring("a😀b", 2, 1), string-length("a😀b"))',
      "234 12 12345 😀 3",
    ],
    [
      'concat("[", substring("12345", 0 div 0e0, 3), substring("12345", -1 div 0e0, 1 div 0e0), substring("12345", 5, -3), "]")',
      "[]",
    ],
    [
      '(substring-before("a=b=c", "="), substring-after("a=b=c", "="), substring-after("ab", ""), contains((), ""))',
      "a b=c ab true",
    ],
    [
      '(translate("--aaa--", "a-a", "A"), upper-case("straße"), normalize-space(" a&#10; b&#160;") = "a b&#160;")',
      "AAA STRASSE true",
    ],
    [
      '("&#xFFFD;" lt "😀", compare("a", "B"), codepoints-to-string((72, 128512)), string-to-codepoints("é😀"))',
      "true 1 H😀 233 128512",
    ],
    ["codepoints-to-string(0)", { error: "FOCH0001" }],
    [
      '(encode-for-uri("a b/é~!"), iri-to-uri("http://x/a b%20é"), escape-html-uri("a b é"), resolve-uri("../c", "http://x/a/b/"))',
      "a%20b%2F%C3%A9~%21 http://x/a%20b%20%C3%A9 a b %C3%A9 http://x/a/c",
    ],
    ['string-length(normalize-unicode("é", "NFD"))', "2"],
    ["string-length(12)", { error: "XPTY0004" }],
    ['concat(("a", "b"), "c")', { error: "XPTY0004" }],
    ['compare("a", "b", "urn:other")', { error: "FOCH0002" }],
  ]);
});

describe("regular expressions", () => {
  examples([
    [
      '(matches("abc", "^a.c$"), matches("a&#10;c", "a.c"), matches("a&#10;c", "a.c", "s"), matches("a&#10;b", "^b$", "m"), matches("É", "é", "i"), matches("ab", "a b", "x"))',
      "true false true true true true",
    ],
    [
      '(matches("é", "^\\w$"), matches("_", "\\w"), matches("٣", "\\d"), matches("&#160;", "\\s"), matches("a-1", "^\\i\\c*$"), matches("😀", "^.$"))',
      "true false true false true true",
    ],
    [
      '(replace("education", "[a-z-[aeiou]]", ""), replace("a-b]c", "[\\]-]", "."), replace("a1 b", "[^\\S\\d]", "_"), replace("aя", "\\p{IsCyrillic}", "?"), replace("aB", "\\P{Lu}", "x"))',
      "euaio a.b.c a1_b a? xB",
    ],
    [
      '(replace("abcd", "(a)(b)", "$2$1$0$3"), replace("a", "(a)", "$10"), replace("a", "a", "\\$1\\\\"), replace("aaa", "a+?", "b"), replace("abab", "(ab)\\1", "x"))',
      "baabcd a0 $1\\ bbb x",
    ],
    ['string-join(tokenize(",a,,b,", "(,)"), "|")', "|a||b|"],
    ['count(tokenize("", ","))', "0"],
    ['tokenize("a", "x*")', { error: "FORX0003" }],
    ['replace("a", "a", "$")', { error: "FORX0004" }],
    ['matches("a", "(?=a)")', { error: "FORX0002" }],
    ['matches("a", "\\b")', { error: "FORX0002" }],
    ['matches("a", "a{2,1}")', { error: "FORX0002" }],
    ['matches("a", "a**")', { error: "FORX0002" }],
    ['matches("a", "[b-a]")', { error: "FORX0002" }],
    ['matches("a", "(a")', { error: "FORX0002" }],
    ['matches("a", "a", "g")', { error: "FORX0001" }],
  ]);
});

describe("sequences", () => {
  examples([
    [
      'distinct-values((1, 1.0, 1e0, "1", <a>1</a>, 0e0 div 0, xs:float("NaN"), xs:date("2001-01-01Z"), xs:date("2001-01-01+00:00")))',
      "1 1 NaN 2001-01-01Z",
    ],
    [
      '(index-of((1, "1", 1.0), 1), remove((1, 2, 3), 2), insert-before((1, 2), 9, 3), subsequence(1 to 5, 4), reverse(1 to 2))',
      "1 3 1 3 1 2 3 4 5 2 1",
    ],
    [
      '(deep-equal(<a x="1" y="2">b<!--c--></a>, <a y="2" x="1">b</a>), deep-equal(<a><b/></a>, <a><c/></a>), deep-equal(1, "1"))',
      "true false false",
    ],
    ["((1 to 5)[. mod 2 = 1][2], (1 to 5)[last() - 1], (1 to 5)[1.5], (1 to 5)[.][3])", "3 4 3"],
    ["exactly-one(())", { error: "FORG0005" }],
    ["if ((1, 2)) then 1 else 0", { error: "FORG0006" }],
    ["for $x in (2, 0e0 div 0, 1, 3) order by $x[. != 3] empty greatest return $x", "1 2 NaN 3"],
    [
      "for $x in (2, 0e0 div 0, 1, 3) order by $x[. != 3] descending empty least return $x",
      "2 1 NaN 3",
    ],
    ['for $x in (1, "a") order by $x return $x', { error: "XPTY0004" }],
    [
      'typeswitch (1.5) case xs:integer return "integer" case $d as xs:decimal return $d * 2 default return "other"',
      "3",
    ],
    ['error(xs:QName("local:E1"), "Stop.")', { error: "E1" }],
  ]);
});

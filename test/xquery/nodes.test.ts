import { examples } from "./support.js";

describe("constructors and nodes", () => {
  examples([
    ['<a b="{1, 2}x{3}">{1, 2}{3}<c/>{"", ""}</a>', '<a b="1 2x3">1 23<c/> </a>'],
    [
      'element {"xs:a"} {attribute b {1}, text {()}, comment {"c"}, processing-instruction p {" d"}}',
      '<xs:a xmlns:xs="http://www.w3.org/2001/XMLSchema" b="1"><!--c--><?p d?></xs:a>',
    ],
    ['count(<a>x{"y"}{text {"z"}}{document {"w"}}</a>/node())', "1"],
    ['<a>{<b xmlns:p="urn:p"><c/></b>/c}</a>', '<a><c xmlns:p="urn:p"/></a>'],
    ['let $b := <b/> return <a xmlns="urn:a">{$b}</a>', '<a xmlns="urn:a"><b xmlns=""/></a>'],
    ['<a xmlns:p="urn:p">{element {"p:b"} {}}</a>/*/namespace-uri()', "urn:p"],
    [
      '<p:a xmlns:p="urn:1">{attribute {QName("urn:2", "p:b")} {}}</p:a>/(namespace-uri(), namespace-uri(@*))',
      "urn:1 urn:2",
    ],
    ["let $b := <b/> return (<a>{$b}</a>/b is $b, $b is $b, empty($b/..))", "false true true"],
    ["count((for $i in 1 to 3 return <a/>)/.)", "3"],
    ["<a><b/>{attribute c {}}</a>", { error: "XQTY0024" }],
    ['<a b="">{attribute b {}}</a>', { error: "XQDY0025" }],
    ['element {"a b"} {}', { error: "XQDY0074" }],
    ['comment {"--"}', { error: "XQDY0072" }],
    ["<a/>/(/)", { error: "XPDY0050" }],
    [
      '<a xml:lang="en-GB" xml:base="http://x/y/"><b xml:base="z"/></a>/b/(lang("EN"), lang("e"), base-uri(), name(root()))',
      "true false http://x/y/z a",
    ],
    ['document {<a><b xml:id="k"/></a>}/id("j k")/name()', "b"],
    ["<a><b/><c/><d/></a>/d/preceding-sibling::*[1]", "<c/>"],
    ["(1, 2)/a", { error: "XPTY0019" }],
    ["<a/>/(., 1)", { error: "XPTY0018" }],
  ]);
});

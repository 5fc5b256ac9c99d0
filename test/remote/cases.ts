// Small documents and queries on which a server must agree with the files.
import { expect } from "chai";

const entries = Array.from(
  { length: 60 },
  (_, n) =>
    `<entry id="e${n}"${n % 50 === 0 ? ' dc:lang="en"' : ""}><title>Notes on the part that is numbered ${n} in the "big" list &amp; more${", and more".repeat(30)}</title><size>${(n * 37) % 101}</size></entry>`,
);

/** Namespaces, two prefixes for one of them, mixed content, every kind of node, and a large field. */
export const DOCUMENTS = {
  "a.xml": `<?top here?><!--first--><feed xmlns="urn:feed" xmlns:z="urn:z" xmlns:dc="urn:d&amp;&quot;c">
    <entry id="1"><title>Fast <i>twig</i> joins</title> <dc:creator>Ann Lee</dc:creator><?sort key?>
      <x:creator xmlns:x="urn:d&amp;&quot;c">Bo O'Neil</x:creator><note xmlns="">a&#13;b ÿ 😀<!--why--></note>
    </entry>${entries.join("")}</feed>`,
  "b.xml": `<полка><книга год="1869"><имя>Война и мир</имя></книга><книга год="1877"><имя/></книга><note>z</note></полка>`,
};

export const QUERIES = [
  '//*:entry[*:title = "Fast twig joins"]',
  '//entry[creater = "An Lee"]/*:creator',
  '//*:entry[whoever = "Bo ONeil"]/@id',
  `//*:entry[contains(*:title, 'numbered 17 in the "big" list &amp;')]/*:size`,
  "//*:entry[*:title = $odd]/@id",
  "for $e in //*:entry where $e/weight = 200 return <r>{ $e/@*, $e/*:size/text() }</r> AT-LEAST 2",
  "//книга[@год = 1870]/имя",
  'doc("b.xml")//note, doc("b.xml")',
  "//comment(), //processing-instruction(), //note/ancestor::*/name()",
  "//*:i/preceding::node(), //*:i/following-sibling::node(), (//*:entry)[2]/*, count(//text())",
  '//*:entry[@id = "e59"]/preceding-sibling::*[1]/descendant-or-self::node()',
  "deep-equal((//книга)[1], (//книга)[2]), //note/in-scope-prefixes(.)[. = 'z']",
  '//*:entry[whoever = "Lee"]/@id',
  "//nothing[at = 'all']",
];

/** Text that would end a literal, a query or a protocol string, if it were sent as it is. */
export const variables = { odd: ['"), error(), ("', "a\0b", "&amp; {\r"] };

/** A server names a document by its own URI, and XQuery leaves the order of namespaces open. */
function comparable(key, value) {
  if (key === "file") return value.split("/").at(-1);
  const sorted = (declarations) => ` ${declarations.trim().split(" ").sort().join(" ")}`;
  return key === "xml" ? value.replace(/( xmlns\S*")+/g, sorted) : value;
}

export function expectSame(result, expected, message?) {
  const [ours, theirs] = [result, expected].map((each) =>
    JSON.parse(JSON.stringify(each, comparable)),
  );
  expect(ours, message).to.eql(theirs);
}

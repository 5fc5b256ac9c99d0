// Documents as people bring them, on both engines.
import { symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "chai";
import { DEFAULT_LIMITS } from "../../src/errors/limits.js";
import { ANY_NAME, ANY_NODE } from "../../src/tree/node-tests.js";
import { ENGINES, folderWith, load, refusal, reread } from "../support/documents.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);
const declaring = (encoding, rest) => `<?xml version="1.0" encoding="${encoding}"?>${rest}`;
const inA = (encoding, bytes) => latin1(declaring(encoding, `<a>${bytes}</a>`));

const CLEAN = '<книга 名="é">😀\n中</книга>';

const SAME_AS_CLEAN = {
  "a UTF-8 byte-order mark": Buffer.from(`\uFEFF${CLEAN}`),
  "a byte-order mark in a string": `\uFEFF${CLEAN}`,
  "a string, whatever it declares": declaring("ISO-8859-1", CLEAN),
  "UTF-16LE": utf16(`\uFEFF${declaring("UTF-16", CLEAN)}`),
  "UTF-16BE": utf16(`\uFEFF${CLEAN}`).swap16(),
  "UTF-16LE with no mark": utf16(declaring("UTF-16", CLEAN)),
  "UTF-16BE with no mark": utf16(declaring("UTF-16", CLEAN)).swap16(),
  "UTF-32LE": utf32(`\uFEFF${CLEAN}`),
  "UTF-32BE": utf32(`\uFEFF${CLEAN}`).swap32(),
  CRLF: CLEAN.replace("\n", "\r\n"),
  CR: CLEAN.replace("\n", "\r"),
  gzip: gzipSync(CLEAN),
};

const LEGACY = [
  ["ISO-8859-1", "\xe9\xff", "éÿ"],
  ["windows-1252", "\x80\x93", "€“"],
  ["ISO-8859-15", "\xa4", "€"],
  ["KOI8-R", "\xc4\xc1", "да"],
  ["Shift_JIS", "\x93\xfa\x96\x7b", "日本"],
  ["GB2312", "\xd6\xd0", "中"],
];

/** What is read with a warning: the input, the result, and the warning. */
const TOLERATED = [
  ["<a>&uuml;&nbsp;</a>", "<a>ü\xa0</a>", /&uuml; is not declared/],
  ['<!DOCTYPE a SYSTEM "absent.dtd"><a k="&uuml;"/>', '<a k="ü"/>', /"absent.dtd" was not read/],
  ['\n\n<?xml version="1.0"?><a/>', "<a/>", /before the XML declaration/],
  ["<a/>\n<b/>\n<c/>", "<a/><b/><c/>", /more than one root/],
  ['<!DOCTYPE a [<!ENTITY amp "&">]><a>&amp;</a>', "<a>&amp;</a>", /&amp; is declared/],
  [utf16(`\uFEFF${declaring("UTF-8", "<a>é</a>")}`), "<a>é</a>", /saved as UTF-16LE/],
  [Buffer.from(declaring("UTF-16", "<a>é</a>")), "<a>é</a>", /saved as UTF-8/],
] as const;

/** What is refused: the input, the line and column, and the message with its hint. */
const REFUSED = [
  ["<a>\n <b>é</c></a>", "2:6", /Expected <\/b>, but found <\/c>/],
  ["<a>R & D</a>", "1:6", /&amp;/],
  ["<a>&\uFFFEe;</a>", "1:4", /does not begin a reference/],
  ["<a/>\0", "1:5", /outside the root/],
  ['<?xml version="1."?><a/>', "1:1", /declaration is malformed/],
  ["<a>1 < 2</a>", "1:7", /&lt;/],
  ["<a>\n&nosuch;</a>", "2:1", /&nosuch; is not declared.*--dtd/],
  ["<a><b>text", "1:11", /ends before <\/b>.*cut off/],
  ["<a><b k='v", "1:11", /closing quote.*cut off/],
  ["<a><b></", "1:9", /cut off/],
  ["<a><!-- open", "1:4", /"<!--" is never closed/],
  ["", "1:1", /empty/],
  ['\n{"a": "<b/>"}', "2:1", /looks like JSON/],
  ["name,year\n", "1:1", /not XML/],
  ["<!doctype html><p>", "1:1", /looks like HTML/],
  ["<html><body><br></body></html>", "1:17", /looks like HTML/],
  ["<a k='1' k='2'/>", "1:10", /"k" is given twice/],
  ["<p:a/>", "1:1", /xmlns:p/],
  ["<xmlns/>", "1:1", /cannot be named/],
  ["<a>\x1b[2J</a>", "1:4", /U\+001B/],
  ["<a>\uD800</a>", "1:4", /surrogate/],
  ["<a/>x", "1:5", /outside the root/],
  ["<!DOCTYPE a [\n<!ENTITY e 'é' x>]><a/>", "2:16", /Expected ">" in the DTD/],
  ["<!DOCTYPE a [<!ENTITY e '&e;'>]>\n<a>&e;</a>", "2:4", /contains itself/],
  [latin1("<a>\ncaf\xe9</a>"), "2:4", /not valid UTF-8.*--encoding/],
  [Buffer.from("<a/>é").subarray(0, -1), "1:5", /not valid UTF-8/],
  [inA("US-ASCII", "\n\xe9"), "2:1", /not valid US-ASCII/],
  [inA("Shift_JIS", "\n\x93<"), "2:1", /not valid SHIFT_JIS/],
  [inA("ISO-8859-7", "\n\xff"), "2:1", /not valid ISO-8859-7/],
  [utf16("\uFEFF<a>\uD800</a>"), "1:4", /not valid UTF-16LE/],
  [inA("klingon", ""), "1:1", /"klingon" is not known/],
] as const;

for (const engine of ENGINES) {
  const read = (xml, options = {}) => reread({ xml, name: "in.xml" }, { engine, ...options });
  const open = (inputs, options = {}) => reread(inputs, { engine, ...options });

  describe(`encodings (${engine})`, () => {
    for (const [title, xml] of Object.entries(SAME_AS_CLEAN)) {
      it(`reads ${title} as the clean file`, async () => {
        expect(await read(xml)).to.deep.include({ xml: CLEAN, warnings: [] });
      });
    }

    for (const [encoding, bytes, text] of LEGACY) {
      it(`reads ${encoding}`, async () => {
        expect(await read(inA(encoding, bytes))).to.deep.include({
          xml: `<a>${text}</a>`,
          warnings: [],
        });
      });
    }

    it("reads ISO-8859-1 as itself, and says when it looks like something else", async () => {
      const windows = await read(inA("ISO-8859-1", "\x80"));
      expect(windows.xml).to.equal("<a>&#x80;</a>");
      expect(windows.warnings[0]).to.contain("--encoding windows-1252");
      expect((await read(inA("ISO-8859-1", "\xc3\xa9"))).warnings[0]).to.contain(
        "--encoding utf-8",
      );
    });

    it("lets the option override a declaration, but not a byte-order mark", async () => {
      expect((await read(inA("UTF-8", "\xe9"), { encoding: "latin1" })).xml).to.equal("<a>é</a>");
      const marked = Buffer.from("\uFEFF<a>é</a>");
      expect((await read(marked, { encoding: "latin1" })).xml).to.equal("<a>é</a>");
    });
  });

  describe(`slips and errors (${engine})`, () => {
    for (const [xml, result, warning] of TOLERATED) {
      it(`warns once of ${warning.source}, or refuses it when strict`, async () => {
        const outcome = await open([{ xml }, { xml }]);
        expect(outcome.xml).to.equal(result + result);
        expect(outcome.warnings).to.have.length(1);
        expect(outcome.warnings[0]).to.match(warning);
        expect((await refusal(read(xml, { strictXml: true }))).message).to.match(warning);
      });
    }

    for (const [xml, place, cause] of REFUSED) {
      it(`refuses ${JSON.stringify(String(xml))}`, async () => {
        const { position, message, hint } = await refusal(read(xml));
        expect(`${position.file}:${position.line}:${position.column}`).to.equal(`in.xml:${place}`);
        expect(`${message} ${hint}`).to.match(cause);
      });
    }

    it("places an error far into a file, and shows its line", async () => {
      const { position, excerpt } = await refusal(read(`<a>${"é\r\n".repeat(200_000)}é & b\n</a>`));
      expect(position).to.include({ line: 200_001, column: 3 });
      expect(excerpt).to.deep.equal({ text: "é & b", caret: 2 });
    });
  });

  describe(`DTDs (${engine})`, () => {
    const secret = '<!ENTITY e "secret">';
    const path = folderWith({
      "secret.dtd": secret,
      "data/d/main.dtd":
        '<!ENTITY % on "INCLUDE"><!ENTITY % more SYSTEM "more.ent">%more;' +
        '<![%on;[<!ATTLIST a k %type; " x  y ">]]><![IGNORE[<![ ]]><!ENTITY f "no">]]>' +
        '<!ENTITY f "<b>%type;</b>"><!ENTITY part SYSTEM "part.xml">',
      "data/d/more.ent": latin1(
        '<?xml encoding="ISO-8859-1"?><!ENTITY % type "NMTOKENS"><!ENTITY e "\xe9">',
      ),
      "data/d/copy.dtd": '<!ENTITY % file SYSTEM "part.xml"><!ENTITY e "%file;">',
      "data/d/part.xml": "<part/>",
      "data/d/broken.dtd": "\n<!ELEMENT a (b|c,d)>",
    });
    let count = 0;
    const inData = async (xml, options = {}) => {
      const file = path(`data/${count++}.xml`);
      writeFileSync(file, xml);
      return (await open(file, options)).xml;
    };

    it("applies the internal subset", async () => {
      const subset = `<!ENTITY % p "<!ENTITY e '&#233;<b/>'>">%p;<!ATTLIST a xmlns CDATA #FIXED "u" i ID #IMPLIED>`;
      const { xml } = await read(`<!DOCTYPE a [${subset}]><a i=" x " j=" x\ny&#10;">&e;</a>`);
      expect(xml).to.equal('<a xmlns="u" i="x" j=" x y&#xA;">é<b/></a>');
    });

    it("applies a DTD below the document, with its parameter entities", async () => {
      const xml = await inData('<!DOCTYPE a SYSTEM "d/main.dtd"><a>&e;&f;</a>');
      expect(xml).to.equal('<a k="x y">é<b>NMTOKENS</b></a>');
    });

    it("keeps one document's internal subset from the next", async () => {
      const doctype = '<!DOCTYPE a SYSTEM "e.dtd"';
      const folder = folderWith({
        "e.dtd": '<!ENTITY e "outer">',
        "1.xml": `${doctype}><a>&e;</a>`,
        "2.xml": `${doctype} [<!ENTITY e "inner">]><a>&e;</a>`,
        "3.xml": `${doctype}><a>&e;</a>`,
      });
      expect((await open(folder())).xml).to.equal("<a>outer</a><a>inner</a><a>outer</a>");
    });

    it("reads no DTD by URL, absolute path, '..' or a link that leads out", async () => {
      symlinkSync(path("secret.dtd"), path("data/link.dtd"));
      const file = path("secret.dtd");
      for (const id of [
        `file://${file}`,
        file,
        "../secret.dtd",
        "d/../../secret.dtd",
        "link.dtd",
      ]) {
        for (const doctype of [`SYSTEM "${id}"`, `[<!ENTITY % p SYSTEM "${id}">%p;]`]) {
          const { message } = await refusal(inData(`<!DOCTYPE a ${doctype}><a>&e;</a>`));
          expect(message).to.contain(`"${id}" was not read`);
        }
      }
    });

    it("opens no file for a document that is given as text", async () => {
      const xml = '<!DOCTYPE a SYSTEM "secret.dtd"><a>&e;</a>';
      expect((await refusal(open({ xml, name: path("a.xml") }))).message).to.contain("not read");
    });

    it("reads the DTD that the user names, with or without a DOCTYPE", async () => {
      for (const doctype of ["", '<!DOCTYPE a SYSTEM "../other.dtd">']) {
        const xml = await inData(`${doctype}<a>&e;</a>`, { dtd: path("secret.dtd") });
        expect(xml).to.equal("<a>secret</a>");
      }
      expect((await refusal(read("<a/>", { dtd: path("no.dtd") }))).message).to.contain("no.dtd");
    });

    it("reads an external entity only if the user's DTD declares it", async () => {
      const dtd = path("data/d/main.dtd");
      expect(await inData("<b>&part;</b>", { dtd })).to.equal("<b><part/></b>");
      for (const attempt of [
        () => inData('<!DOCTYPE b SYSTEM "d/main.dtd"><b>&part;</b>'),
        () => inData('<!DOCTYPE b [<!ENTITY x SYSTEM "d/part.xml">]><b>&x;</b>', { dtd }),
        () =>
          inData(
            `<!DOCTYPE b [<!ENTITY % more '<!ENTITY &#37; type "CDATA"><!ENTITY x SYSTEM "part.xml">'>]><b>&x;</b>`,
            { dtd },
          ),
      ]) {
        expect((await refusal(attempt())).message).to.contain("which is not read");
      }
    });

    it("copies a file into an entity only for the user's DTD", async () => {
      const xml = '<!DOCTYPE b SYSTEM "d/copy.dtd"><b>&e;</b>';
      expect((await refusal(inData(xml))).message).to.contain("%file; is not read");
      expect(await inData(xml, { dtd: path("data/d/copy.dtd") })).to.equal("<b><part/></b>");
    });

    it("places an error in the DTD's own file", async () => {
      const { position } = await refusal(inData('<!DOCTYPE a SYSTEM "d/broken.dtd"><a/>'));
      expect(position).to.deep.equal({ file: path("data/d/broken.dtd"), line: 2, column: 17 });
    });
  });

  describe(`text (${engine})`, () => {
    it("is one node across CDATA, keeps its spaces, and is unchanged", async () => {
      const tree = await load("<a><t>x<![CDATA[y]]>z</t> <n>007</n><n>0E68</n></a>", engine);
      const values = (nodes) => nodes.map((node) => tree.stringValue(node));
      const texts = tree.step(0, "descendant", { kind: "kind-test", node: "text" });
      expect(values(texts)).to.deep.equal(["xyz", " ", "007", "0E68"]);
      expect(values(tree.step(0, "child", ANY_NODE))).to.deep.equal(["xyz 0070E68"]);
    });

    it("is indexed whole when it is mixed with elements", async () => {
      const tree = await load('<title k="v">Fast <i>twig</i><!--c--> joins</title>', engine);
      const [title] = tree.step(0, "child", ANY_NAME);
      const index = tree.valuesAt(tree.pathOf(title));
      expect([...index.nodes(index.find("Fast twig joins"))]).to.deep.equal([title]);
    });

    it("is ordered by number where it is one", async () => {
      const values = ["10", "x", " 9 ", "", "-INF", "1e1", "NaN", "0x10", ".5", "1,5", "Infinity"];
      const tree = await load(
        values.map((value) => `<n>${value}</n>`),
        engine,
      );
      const { numbers, ids } = tree.valuesAt(tree.summary.children[0]).numeric();
      expect([...numbers]).to.deep.equal([-Infinity, 0.5, 9, 10, 10]);
      expect([...ids]).to.deep.equal([4, 8, 2, 0, 5]);
    });
  });

  describe(`limits (${engine})`, () => {
    const limited = (limits) => ({ limits: { ...DEFAULT_LIMITS, ...limits } });
    const nested = (depth) => `${"<a>".repeat(depth)}x${"</a>".repeat(depth)}`;
    const chain = (depth, copies, leaf = "x") => {
      const links = Array.from(
        { length: depth - 1 },
        (_, i) => `<!ENTITY e${i + 2} "${`&e${i + 1};`.repeat(copies)}">`,
      );
      return `<!DOCTYPE a [<!ENTITY e1 "${leaf}">${links.join("")}]>`;
    };
    const expectLimit = async (attempt, name) => {
      const { code, hint } = await refusal(attempt);
      expect([code, /--max (\w+)=/.exec(hint)?.[1]]).to.deep.equal(["RLX_LIMIT", name]);
    };

    it("bounds the depth of elements", async () => {
      expect((await read(nested(10_000))).xml).to.equal(nested(10_000));
      await expectLimit(read(nested(10_001)), "elementDepth");
      const { xml } = await read(nested(20_000), limited({ elementDepth: 20_000 }));
      expect(xml).to.equal(nested(20_000));
    });

    it("bounds the nesting of entities", async () => {
      expect((await read(`${chain(32, 1)}<a>&e32;</a>`)).xml).to.equal("<a>x</a>");
      await expectLimit(read(`${chain(33, 1)}<a>&e33;</a>`), "entityDepth");
    });

    it("bounds expansion, wherever it happens", async () => {
      const long = "x".repeat(50_000);
      const small = limited({ entityExpansion: 1000 });
      await expectLimit(read(`${chain(10, 10, long)}<a>&e10;</a>`), "entityExpansion");
      await expectLimit(read(`${chain(10, 10, long)}<a k="&e10;"/>`), "entityExpansion");
      await expectLimit(read(`${chain(10, 10, "")}<a>&e10;</a>`, small), "entityExpansion");
      const defaults = `<!DOCTYPE a [<!ATTLIST b k CDATA "${long}">]><a>${"<b/>".repeat(500)}</a>`;
      await expectLimit(read(defaults), "entityExpansion");
      const parameters = chain(10, 10, " ")
        .replaceAll("ENTITY", "ENTITY %")
        .replaceAll("&", "&#37;");
      await expectLimit(read(`${parameters.replace("]", "%e10;]")}<a/>`, small), "entityExpansion");
    });

    it("takes 100,000 small references for no attack", async () => {
      const { xml } = await read(`${chain(1, 1, "é")}<a>${"&e1;".repeat(100_000)}</a>`);
      expect(xml).to.equal(`<a>${"é".repeat(100_000)}</a>`);
    });

    it("bounds a document's size, packed or not", async () => {
      const xml = `<a>${" ".repeat(1000)}</a>`;
      const path = folderWith({ "a.xml": xml, "a.xml.gz": gzipSync(xml) });
      for (const input of [{ xml }, path("a.xml"), path("a.xml.gz")]) {
        await expectLimit(open(input, limited({ documentSize: 1000 })), "documentSize");
      }
    });

    it("bounds the growth of a .gz", async () => {
      const megabyte = gzipSync(`${" ".repeat(2 ** 20)}<!---->`);
      const bomb = Buffer.concat(Array(200).fill(megabyte));
      await expectLimit(read(bomb, limited({ gzipGrowth: 2 })), "gzipGrowth");
    });
  });
}

import fc from "fast-check";
import { randomDocument } from "../support/documents.js";

const WITH_DTD = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\r
<!DOCTYPE a [\r
<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)|e+)><!-- it's ] > --><?p "?>
<!ENTITY % p "<!ENTITY e 'é&#38;#60;'>"> %p;
<!ENTITY m "<b k='&e;'>&e;</b>"><!NOTATION n PUBLIC "n">
<!ATTLIST b t NMTOKENS " x  y " u (v|w) #IMPLIED f CDATA #FIXED "&#9;">
]>
<a>&m;\r\n<b t=' z ' u="v">😀]]&gt;&#x41;<![CDATA[]]]]><!-- < --><?q <?></b></a>`;

const FRAGMENTS = [
  ..."<>&;\"'/=!?-[]%#:() \n\r\txé1\0\uFFFE",
  ...["<a>", "</a>", "<b/>", "<!--", "-->", "<![CDATA[", "]]>", "<?", "?>", "&e;", "&m;", "%p;"],
  ...["&#0;", "&#xD800;", "&#10;", " k='v'", " xmlns:p=''", " xmlns='urn:x'", "xml"],
].map((text) => Buffer.from(text));

const edit = fc.record({
  place: fc.noBias(fc.nat(9999)),
  removed: fc.constantFrom(0, 0, 0, 1, 1, 2, 7),
  inserted: fc.constantFrom(Buffer.alloc(0), Buffer.of(0xc3), Buffer.of(0xff), ...FRAGMENTS),
});

/** The bytes of a well-formed document after up to three small edits. */
export const mutatedDocument = fc
  .tuple(fc.oneof(randomDocument, fc.constant(WITH_DTD)), fc.array(edit, { maxLength: 3 }))
  .map(([xml, edits]) =>
    edits.reduce((bytes, { place, removed, inserted }) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    }, Buffer.from(xml)),
  );

/** Seeded and quick, unless FUZZ_RUNS and FUZZ_SEED say otherwise. */
export const fuzzing = (runs) => ({
  numRuns: Number(process.env.FUZZ_RUNS ?? runs),
  seed: Number(process.env.FUZZ_SEED ?? 1),
});

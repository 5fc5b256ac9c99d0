import { expect } from "chai";
import { rungsAbove } from "../../src/hierarchy/climb.js";
import { errorOf, flattened, read, sketch, write } from "./support.js";

const tah = (body, attributes = "") => `<tah name="h" ${attributes}>\n${body}</tah>`;
const numbers = (body) => tah(body, 'type="number"');

describe("reading a hierarchy", () => {
  it("takes names and members without their padding", () => {
    const hierarchy = read(
      tah(
        `<concept name=" a " xml:lang="en"><value>\n x\n y </value><concept name="b"/></concept>`,
        'applies-to=" country/name  @code"',
      ),
    );
    expect(hierarchy).to.include({ name: "h", kind: "text" });
    expect(hierarchy.appliesTo).to.eql(["country/name", "@code"]);
    expect(sketch(hierarchy.concepts)).to.equal("a(x y, b)");
  });

  it("reads open ranges, and a year as the start of that year", () => {
    const rangeIn = (xml) => read(xml).concepts[0].range;
    expect(rangeIn(numbers('<concept name="a" to="1,000"/>'))).to.eql({
      from: -Infinity,
      to: 1000,
    });
    expect(rangeIn(tah('<concept name="a" from="1971"/>', 'type="date"'))).to.eql({
      from: 365,
      to: Infinity,
    });
  });

  it("makes a referred concept one object under each parent", () => {
    const { concepts } = read(
      tah(
        `<concept name="a"><concept ref="c"/></concept><concept name="b"><concept name="c"/></concept>`,
      ),
    );
    expect(concepts[0].children[0]).to.equal(concepts[1].children[0]);
  });

  it("warns of a range that reaches outside its parent's", () => {
    const warnings = [];
    read(numbers('<concept name="a" to="5">\n<concept name="b" to="9"/></concept>'), (text) =>
      warnings.push(text),
    );
    expect(warnings).to.eql(['hierarchy:3: "b" reaches outside the range of "a", and widens it.']);
  });

  const faults = [
    ["<taxonomy/>", 1, "does not start a hierarchy", "<tah>"],
    ["<RDF/>", 1, "does not start a hierarchy", "tah import"],
    ["<tah/>", 1, "has no name", "name="],
    [tah(""), 1, "is empty", "<concept"],
    [tah("", 'type="numbr"'), 1, 'no type "numbr"', '"number"'],
    [tah("", 'appliesTo="a"'), 1, 'no attribute "appliesTo"', '"applies-to"'],
    [tah("", 'applies-to="a[1]"'), 1, "not a tag or a path", "authors/author"],
    [tah('<concpet name="a"/>'), 2, "<concpet> cannot stand", '"concept"'],
    [tah("<concept/>"), 2, "has no name", "name="],
    [tah("<value>x</value>"), 2, "cannot stand in this <tah>", "<concept>"],
    [tah('<concept name="a">\n<tag>x</tag></concept>'), 3, "<tag> cannot stand", "<xtah>"],
    [tah('<concept name="a">Norway</concept>'), 2, '"Norway" stands loose', "<value>"],
    [tah('<concept name="a">\n<value> </value></concept>'), 3, "is empty", "remove"],
    [tah('<concept name="a"><value>\n<b/></value></concept>'), 3, "text only", "<concept>"],
    [tah('<concept name="a" from="1"/>'), 2, "this is a text hierarchy", 'type="number"'],
    [numbers('<concept name="a"/>'), 2, "holds no number", "from"],
    [numbers('<concept name="a" from="ten"/>'), 2, '"ten" is not a number', "30"],
    [numbers('<concept name="a" from="5" to="5"/>'), 2, "holds nothing", "excludes to"],
    [numbers('<concept name="a" from="9" to="5"/>'), 2, "holds nothing", "the greater"],
    [numbers('<concept name="a">\n<value>x</value></concept>'), 3, "not a number", "30"],
    [tah('<concept name="a" to="01/02/2024"/>', 'type="date"'), 2, "not a date", "2003-05-01"],
    ['<xtah name="h"><concept name="a">\n<tag>@a/b</tag></concept></xtah>', 2, "not a tag", "@by"],
    [tah('<concept name="wine"/>\n<concept ref="wien"/>'), 3, "No concept has", '"wine"'],
    [tah('<concept name="a"/><concept name="a"/>\n<concept ref="a"/>'), 3, "2 concepts", "id="],
    [tah('<concept name="a" id="x"/>\n<concept name="b" id="x"/>'), 3, "Two concepts", "Change"],
    [tah('<concept name="a" ref="a"/>'), 2, "no other attributes", "refers to"],
    [tah('<concept name="a"><concept name="b"><concept ref="a"/></concept></concept>'), 2, "a > b > a", "ref"],
  ]; // prettier-ignore
  for (const [xml, line, message, hint] of faults) {
    it(`says where and why: ${message} (${hint})`, async () => {
      const error = await errorOf(() => read(xml));
      expect(error.code).to.equal("RLX_HIERARCHY");
      expect(error.position.line).to.equal(line);
      expect(error.message).to.contain(message);
      expect(error.hint).to.contain(hint);
    });
  }
});

describe("writing a hierarchy", () => {
  it("keeps markup in names and values as text", () => {
    const concepts = [{ name: '"<a> & b', members: ["</value>]]>"], children: [] }];
    expect(read(write({ name: "h", kind: "text", appliesTo: [], concepts })).concepts).to.eql(
      concepts,
    );
  });

  it("reads back a border of minus zero", () => {
    const hierarchy = read(numbers('<concept name="a" to="-0"/>'));
    expect(read(write(hierarchy))).to.eql(hierarchy);
  });

  it("tells apart a shared concept and another of its name", () => {
    const hierarchy = read(
      tah(`<concept name="c1"><concept name="x" id="it"><value>1</value></concept></concept>
           <concept name="b"><concept ref="it"/><concept name="x"/></concept>`),
    );
    expect(flattened(read(write(hierarchy)))).to.eql(flattened(hierarchy));
  });

  it("reads, writes and climbs 9,000 levels, in a file of linear size", () => {
    const opening = Array.from({ length: 9000 }, (_, level) => `<concept name="c${level}">`);
    const written = write(
      read(tah(`${opening.join("")}<value>x</value>${"</concept>".repeat(9000)}`)),
    );
    expect(written.length).to.be.below(200 * 9000);
    expect(rungsAbove(read(written), "x")).to.have.length(9000);
  });
});

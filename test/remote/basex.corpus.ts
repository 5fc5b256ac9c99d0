// Against a real BaseX, with an account that may only read.
import { expect } from "chai";
import { open } from "../../src/index.js";
import { BaseXClient } from "../../src/remote/basex/client.js";
import { CONSTRUCTS, DBLP, HIERARCHIES, MONDIAL } from "../relax/constructs.js";
import { corpusPath, describeCorpus } from "../support/corpus.js";
import { failureOf, folderWith } from "../support/library.js";
import { PASSWORD, startBaseX, urlOf } from "./basex.js";
import { DOCUMENTS, expectSame, QUERIES, variables } from "./cases.js";
import { meter } from "./meter.js";

const NEVER = new AbortController().signal;

describeCorpus("a BaseX server", function () {
  this.timeout(300_000);
  const inputs = {
    mondial: corpusPath(MONDIAL),
    dblp: corpusPath(DBLP),
    odd: folderWith(DOCUMENTS),
  };
  let basex;
  let relay;
  before(async () => {
    basex = await startBaseX(inputs);
    relay = await meter(basex.port);
  });
  after(async () => {
    await relay?.stop();
    await basex?.stop();
  });

  for (const [name, corpus] of [
    ["mondial", MONDIAL],
    ["dblp", DBLP],
  ])
    describe(`answers as the files do, on ${name}`, () => {
      let remote;
      let files;
      before(async () => {
        remote = await open({ server: urlOf(relay.port, name) }, { tah: HIERARCHIES });
        files = await open(inputs[name], { tah: HIERARCHIES });
      });
      for (const { name: construct, query } of CONSTRUCTS.filter(({ file }) => file === corpus))
        it(construct, async () => {
          relay.reading();
          expectSame(await remote.query(query), await files.query(query));
          expect(relay.reading().data).to.be.at.most(10);
        });
    });

  it("answers as the files do with namespaces, several documents and every kind of node", async () => {
    const server = urlOf(relay.port, "odd");
    // BaseX keeps the documents of a folder in the order in which the system lists them.
    const uris = await new BaseXClient(server).query("collection()/document-uri(.)", NEVER);
    const files = await open(uris.map((uri) => uri.replace("/odd", inputs.odd)));
    const options = { variables, explain: true, limit: 20 };
    for (const query of QUERIES) {
      const remote = await open({ server });
      expectSame(await remote.query(query, options), await files.query(query, options), query);
    }
  });

  it("escapes bytes, and sends empty, large and failing replies, as the client expects", async () => {
    const client = new BaseXClient(urlOf(basex.port, "odd"));
    const query = (xquery) => client.query(xquery, NEVER);
    expect(await query('xs:hexBinary("4100FF42"), "next"')).to.eql(["A\0\ufffdB", "next"]);
    expect(await query("()")).to.eql([]);
    expect(await query('for $i in 1 to 200000 return "é"')).to.have.length(200_000);
    const late = await failureOf(query("for $i in 1 to 99999 return 1 idiv (99999 - $i)"));
    expect(late.message).to.include("FOAR0001");
    expect((await failureOf(query("delete node collection()//note"))).message).to.match(
      /permission/i,
    );
  });

  it("says so if the password is wrong or the database is missing", async () => {
    const refusal = (...parts: [string, string?]) =>
      failureOf(open({ server: urlOf(basex.port, ...parts) }));
    expect((await refusal("odd", "wrong")).message).to.match(/refused the user reader\.$/);
    const { message } = await refusal("absent");
    expect(message).to.include("Cannot open the database absent").and.not.include(PASSWORD);
  });

  it("gives no result if the connection is lost midway or time runs out", async () => {
    const remote = await open({ server: urlOf(relay.port, "mondial") });
    const query = '//city[name = "Pariss"]/@id/string()';
    relay.cutAfter = 20_000;
    expect((await failureOf(remote.query(query))).message).to.include("was lost");
    relay.cutAfter = Infinity;
    expect((await failureOf(remote.query(query, { timeout: 20 }))).code).to.equal("RLX_TIMEOUT");
    expect((await remote.query(query)).answers[0].items[0].text).to.equal("cty-France-Paris");
  });
});

// Whole processes that start from XML.
import { dblp, EXACT_QUERY, REAL_DBLP, RELAXED_QUERY } from "../data/files.js";
import { RARE_AUTHOR } from "../data/dblp.js";
import { saxon, SAXON_JAR } from "../peers/java.js";
import {
  beside,
  firstMissing,
  inTurn,
  memoryRow,
  requireAgreement,
  rlxquery,
  run,
  TIME,
  timeRow,
} from "../processes.js";
import { settings } from "../settings.js";
import type { Group } from "../table.js";

const MISTAKEN =
  'for $p in //paper where $p/writer = "Wesly Chu" and $p/year = 2003 return $p/title';
const SAXON = "Saxon-HE";

export const fromXml: Group = {
  name: "xml",
  lacks: () => firstMissing(TIME, SAXON_JAR),
  *rows() {
    const file = dblp();
    const { exact, relaxed, peer } = inTurn({
      exact: () => run(rlxquery(EXACT_QUERY, file)),
      relaxed: () => run(rlxquery(RELAXED_QUERY, file)),
      peer: () => run(saxon(EXACT_QUERY, file)),
    });
    requireAgreement(EXACT_QUERY, exact[0].output, peer[0].output);
    const size = `${settings.size} MB`;
    yield timeRow(`Exact query from XML, ${size}`, exact, SAXON, peer, 0.6);
    yield memoryRow("… its peak memory", exact, SAXON, peer, 1);
    yield timeRow(`Relaxed query from XML, ${size}`, relaxed, `${SAXON}, exact`, peer, 1);

    if (firstMissing(REAL_DBLP))
      return console.error("Skipping real DBLP: it needs RLXQUERY_DATA.");
    const query = `${MISTAKEN} AT-LEAST 5`;
    const real = inTurn({
      bare: () => run(rlxquery(query, REAL_DBLP)),
      helped: () => run(rlxquery("--tah", beside("../../tah"), query, REAL_DBLP)),
      peer: () => run(saxon(MISTAKEN, REAL_DBLP)),
    });
    const empty = `${SAXON}, finding nothing`;
    yield timeRow("Relaxed query from XML, real DBLP, 21 MB", real.bare, empty, real.peer, 1);
    yield timeRow("… with the shipped hierarchies", real.helped, empty, real.peer, 1);
  },
};

const XPATH = `count(//article[author = "${RARE_AUTHOR}"])`;
const nodeXpath = (library: string) => (file: string) => [
  ...[process.execPath, beside("peers/node-xpath.js")],
  ...[library, XPATH, file],
];

/** Each at a size that it finishes in seconds. */
const XPATH_PEERS = [
  {
    name: "xmllint",
    share: 1,
    command: (file) => ["xmllint", "--loaddtd", "--noent", "--huge", "--xpath", XPATH, file],
  },
  { name: "fontoxpath, slimdom", share: 0.1, command: nodeXpath("fontoxpath") },
  { name: "xpath, xmldom", share: 0.01, command: nodeXpath("xpath") },
];

export const otherPeers: Group = {
  name: "xpath",
  lacks: () => firstMissing(TIME, "/usr/bin/xmllint"),
  *rows() {
    for (const { name, share, command } of XPATH_PEERS) {
      const size = Math.ceil(settings.size * share);
      const file = dblp(size);
      const { ours, peer } = inTurn(
        { ours: () => run(rlxquery(XPATH, file)), peer: () => run(command(file)) },
        Math.min(settings.runs, 3),
      );
      requireAgreement(`${XPATH} by ${name}`, ours[0].output, peer[0].output);
      yield timeRow(`XPath from XML, ${size} MB`, ours, name, peer);
    }
  },
};

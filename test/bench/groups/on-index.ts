// Building an index, and whole processes that query it.
import { statSync } from "node:fs";
import { buildIndex, dblp, EXACT_QUERY, indexOf, RELAXED_QUERY } from "../data/files.js";
import { BASEX_JAR, basexCreate, basexMegabytes, basexQuery } from "../peers/java.js";
import {
  cpuRow,
  firstMissing,
  inTurn,
  requireAgreement,
  rlxquery,
  run,
  TIME,
  timeRow,
} from "../processes.js";
import { settings } from "../settings.js";
import type { Group } from "../table.js";

const TASKSET = "/usr/bin/taskset";

export const onIndex: Group = {
  name: "index",
  lacks: () => firstMissing(TIME, BASEX_JAR),
  *rows() {
    const file = dblp();
    const built = inTurn(
      { ours: () => buildIndex(file), peer: () => run(basexCreate(file)) },
      Math.min(settings.runs, 3),
    );
    const create = "BaseX `CREATE DB`";
    yield timeRow(`Building the index, ${settings.size} MB`, built.ours, create, built.peer, 0.5);
    yield cpuRow("… its CPU time", built.ours, create, built.peer);
    if (!firstMissing(TASKSET)) {
      const alone = [buildIndex(file, TASKSET, "-c", "0")];
      yield timeRow("… on all cores", built.ours.slice(-1), "rlxquery, one core", alone);
    }
    const index = indexOf(file);
    const [ours, theirs] = [[statSync(index).size / 1e6], [basexMegabytes(file)]];
    yield { measure: "… its size on disk", unit: "MB", ours, peer: "BaseX", theirs, target: 1 };

    const { exact, relaxed, peer } = inTurn({
      exact: () => run(rlxquery(EXACT_QUERY, index)),
      relaxed: () => run(rlxquery(RELAXED_QUERY, index)),
      peer: () => run(basexQuery(EXACT_QUERY, file)),
    });
    requireAgreement(EXACT_QUERY, exact[0].output, peer[0].output);
    yield timeRow("Exact query on the index", exact, "BaseX", peer, 0.3);
    yield timeRow("Relaxed query on the index", relaxed, "BaseX, exact", peer, 0.6);
  },
};

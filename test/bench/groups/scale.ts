// How time and memory grow. The large files are deleted afterwards.
import { rmSync, statfsSync, statSync } from "node:fs";
import { buildIndex, dblp, EXACT_QUERY, indexName, indexOf, RELAXED_QUERY } from "../data/files.js";
import {
  cpuRow,
  firstMissing,
  inTurn,
  memoryRow,
  rlxquery,
  run,
  TIME,
  timeRow,
} from "../processes.js";
import { settings } from "../settings.js";
import type { Group, Row } from "../table.js";

const SMALL = `rlxquery, ${settings.size} MB`;
/** The document, its index, and some to spare. */
const DISK_NEEDED = 3.5;

function scaled(
  times: number,
  rows: (file: string, megabytes: number) => Iterable<Row>,
): Omit<Group, "name"> {
  const megabytes = settings.size * times;
  return {
    lacks() {
      const { bavail, bsize } = statfsSync(settings.cache);
      const needed = megabytes * DISK_NEEDED;
      return bavail * bsize < needed * 1e6 ? `${needed} MB of free disk` : firstMissing(TIME);
    },
    *rows() {
      const file = dblp(megabytes);
      try {
        yield* rows(file, megabytes);
      } finally {
        for (const each of [file, indexName(file)]) rmSync(each, { force: true });
      }
    },
  };
}

export const scale: Group = {
  name: "scale",
  ...scaled(10, function* (file, megabytes) {
    const { small, large } = inTurn(
      {
        small: () => run(rlxquery(EXACT_QUERY, dblp())),
        large: () => run(rlxquery(EXACT_QUERY, file)),
      },
      Math.min(settings.runs, 2),
    );
    yield timeRow(`Exact query from XML, ${megabytes} MB`, large, SMALL, small, 12);
    yield memoryRow("… its peak memory", large, SMALL, small, 12);
  }),
};

export const huge: Group = {
  name: "huge",
  isOptional: true,
  ...scaled(50, function* (file, megabytes) {
    const [smallBuild, build] = [buildIndex(dblp()), buildIndex(file)];
    const byDocument = { unit: "MB", peer: "the document", theirs: [megabytes] } as const;
    yield cpuRow(`Building the index, ${megabytes} MB, CPU time`, [build], SMALL, [smallBuild]);
    yield { ...byDocument, measure: "… its peak memory", ours: [build.megabytes], target: 2 };
    yield {
      ...byDocument,
      measure: "… its size on disk",
      ours: [statSync(indexOf(file)).size / 1e6],
    };
    const { small, large } = inTurn({
      small: () => run(rlxquery(RELAXED_QUERY, indexOf(dblp()))),
      large: () => run(rlxquery(RELAXED_QUERY, indexOf(file))),
    });
    yield timeRow(`Relaxed query on the index, ${megabytes} MB`, large, SMALL, small, 10);
  }),
};

import type { Warn } from "../../errors/error.js";
import { choicesHint } from "../../hierarchy/hints.js";
import { stepLabel } from "../../tree/summary.js";
import type { Experiment } from "../config/read.js";
import type { Case, Generation } from "../config/schema.js";
import type { Dataset } from "../dataset.js";
import { Random } from "../random.js";
import { absentCase } from "./absent.js";
import { knownItemCase } from "./known-item.js";
import { MISTAKE_KINDS } from "./mistakes.js";
import { recordTypes, type RecordType } from "./records.js";
import { Source } from "./source.js";

/** After this many fruitless attempts in a row, the data has no more to give. */
const PATIENCE = 1000;

/** The same cases for the same documents, settings and seed. */
export function generateCases(
  dataset: Dataset,
  { count, absent, records, mistakes = MISTAKE_KINDS }: Generation,
  { seed, blame }: Pick<Experiment, "seed" | "blame">,
  warn: Warn,
): Case[] {
  const types = chosenTypes(recordTypes(dataset.collection), records, blame);
  const series = (
    name: string,
    size: number,
    attempt: (source: Source) => Omit<Case, "id"> | undefined,
  ): Case[] => {
    // Each series starts from the seed, so that the size of one does not change the other.
    const source = new Source(dataset, types, new Random(seed));
    const cases = new Map<string, Case>();
    for (let fruitless = 0; cases.size < size && fruitless < PATIENCE; fruitless++) {
      const made = attempt(source);
      if (!made || cases.has(made.query)) continue;
      cases.set(made.query, { id: `${name}-${cases.size + 1}`, ...made });
      fruitless = 0;
    }
    if (cases.size < size)
      warn(`The documents gave only ${cases.size} of the ${size} ${name} queries asked for.`);
    return [...cases.values()];
  };
  const cases = [
    ...series("mistaken", count, (source) => knownItemCase(source, mistakes)),
    ...series("absent", absent, absentCase),
  ];
  if (cases.length > 0 || count + absent === 0) return cases;
  throw blame(
    ["generate"],
    "No query could be generated from these documents.",
    'Records need two fields that tell them apart. Allow more "records" or "mistakes", or write "queries".',
  );
}

function chosenTypes(
  types: readonly RecordType[],
  chosen: readonly string[] | undefined,
  blame: Experiment["blame"],
): readonly RecordType[] {
  if (types.length === 0) {
    throw blame(
      ["generate"],
      "The documents have no records to generate queries about.",
      'A record is an element that repeats and holds two fields or more. Write "queries" instead.',
    );
  }
  if (!chosen) return types;
  const labels = types.map(({ paths }) => stepLabel(paths[0]));
  for (const [index, label] of chosen.entries()) {
    if (labels.includes(label)) continue;
    throw blame(
      ["generate", "records", index],
      `There are no records named "${label}".`,
      choicesHint(label, labels, "records"),
    );
  }
  return types.filter((_, index) => chosen.includes(labels[index]));
}

// Statistics look at nodes from all over a document, which on an index means reading most of it.
// So an index keeps the answers for the nodes that they are known to pick. Others are read as usual.
import { cached } from "../collections/maps.js";
import { localLabel } from "../hierarchy/endings.js";
import { samplesOf, spreadPlaces } from "../hierarchy/learn/sample.js";
import { sampleOf, tagsOf } from "../hierarchy/learn/tag-profile.js";
import { sampledPlaces } from "../relax/values/field.js";
import { IndexedCollection } from "../store/collection.js";
import { derived, type Derivation } from "../tree/derived.js";
import type { Samples } from "../tree/remote.js";
import { isNamed } from "../tree/summary.js";
import type { Collection, SummaryPath } from "../tree/tree.js";
import { asBuffer } from "../xml/bytes.js";

/** As many as `holdsText` looks at. */
const PLACES_FOR_TEXT = 8;
const LONGEST_KEPT = 1000;
/** The value of a larger element is not even put together. */
const MOST_NODES_IN_A_VALUE = 100;

interface Answers {
  readonly value?: string;
  readonly hasText: boolean;
  readonly siblings?: readonly string[];
}

type AnswersByPlace = Readonly<Record<number, Answers | undefined>>;

export function samplesPart(path: SummaryPath): Derivation<{ json: Uint8Array }> {
  return {
    name: `samples/${path.id}`,
    build: () => ({ json: Buffer.from(JSON.stringify(answersAt(path))) }),
  };
}

function answersAt(path: SummaryPath): AnswersByPlace {
  const { collection, count } = path;
  const samples = samplesOf(collection);
  const tag = isNamed(path) ? tagsOf(collection).get(localLabel(path)) : undefined;
  const forTag = (tag ? sampleOf(tag) : []).flatMap((each) =>
    each.path === path ? each.place : [],
  );
  const answersFor = (place: number): Answers => {
    const node = collection.nodesAt(path)[place];
    const isSmall = collection.end(node) - node <= MOST_NODES_IN_A_VALUE;
    const value = isSmall ? samples.value(path, place) : undefined;
    return {
      value: value !== undefined && value.length <= LONGEST_KEPT ? value : undefined,
      hasText: samples.hasText(path, place),
      siblings: forTag.includes(place) ? [...samples.siblings(path, place)] : undefined,
    };
  };
  const places = [...sampledPlaces(path), ...spreadPlaces(count, PLACES_FOR_TEXT), ...forTag];
  return Object.fromEntries(places.map((place) => [place, answersFor(place)]));
}

/** If `collection` is a saved index, the same, but looking first among the answers kept there. */
export function withSavedSamples(collection: Collection): Collection {
  if (!(collection instanceof IndexedCollection && collection.saved)) return collection;
  const { contents, saved, paths } = collection;
  const plain = samplesOf(collection);
  const known = new Map<number, AnswersByPlace>();
  const kept = ({ id }: SummaryPath): AnswersByPlace =>
    cached(known, id, () => {
      const part = samplesPart(paths[id]);
      if (!saved.has(part.name)) return {};
      return JSON.parse(
        asBuffer(derived(collection, part).json.all()).toString(),
      ) as AnswersByPlace;
    });
  const samples: Samples = {
    value: (path, place) => kept(path)[place]?.value ?? plain.value(paths[path.id], place),
    hasText: (path, place) => kept(path)[place]?.hasText ?? plain.hasText(paths[path.id], place),
    siblings: (path, place) =>
      new Set(kept(path)[place]?.siblings ?? plain.siblings(paths[path.id], place)),
  };
  return new IndexedCollection(contents, saved, samples);
}

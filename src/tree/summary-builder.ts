import type { QName } from "../model/names.js";
import type { NodeKind } from "../model/types.js";
import type { Collection, SummaryPath } from "./tree.js";

export const DOCUMENT_PATH = 0;

/** A summary path as plain data. */
export interface PathRecord {
  readonly kind: NodeKind;
  readonly name: QName | undefined;
  readonly parent: number;
  count: number;
}

/** Numbers and counts the distinct paths of a collection while it is loaded. */
export class SummaryBuilder {
  readonly paths: PathRecord[] = [{ kind: "document", name: undefined, parent: -1, count: 0 }];
  private readonly ids = new Map<string, number>();

  /** The number of a path, which is added if it is new. */
  childOf(parent: number, kind: NodeKind, name?: QName): number {
    const key = keyOf(parent, kind, name);
    let id = this.ids.get(key);
    if (id === undefined) {
      id = this.paths.push({ kind, name, parent, count: 0 }) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  /** Forgets every path but the first `length`. */
  truncate(length: number): void {
    for (const { parent, kind, name } of this.paths.splice(length)) {
      this.ids.delete(keyOf(parent, kind, name));
    }
  }

  /** The finished paths, by their numbers. */
  link(collection: Collection): SummaryPath[] {
    const linked: (SummaryPath & { children: SummaryPath[] })[] = [];
    for (const [id, { kind, name, count, parent: parentId }] of this.paths.entries()) {
      const parent = id === DOCUMENT_PATH ? undefined : linked[parentId];
      const depth = parent ? parent.depth + 1 : 0;
      linked.push({ collection, id, kind, name, parent, depth, children: [], count });
      parent?.children.push(linked[id]);
    }
    return linked;
  }
}

function keyOf(parent: number, kind: NodeKind, name: QName | undefined): string {
  return name ? `${parent} ${kind} ${name.prefix}:${name.local} ${name.uri}` : `${parent} ${kind}`;
}

// The paths of the summary, each with what has been fetched of it so far.
import type { QName } from "../model/names.js";
import type { NodeKind } from "../model/types.js";
import type { Samples } from "../tree/remote.js";
import type { KnownNode } from "./nodes.js";

export type SampleKind = keyof Samples;

/** Values of so few characters in all cost less than a round trip to ask for some of them. */
const CHEAP_VALUES = 16_000;

export class RemotePath {
  readonly kind: NodeKind;
  readonly name: QName | undefined;
  readonly children = new Map<string, RemotePath>();
  /** The same as in the summary of the files. */
  id = 0;
  /** Its column: all its nodes, in document order. */
  nodes: readonly KnownNode[] | undefined;
  hasValues = false;
  /** The server's replies, by the place of the node. */
  readonly samples: Record<SampleKind, Map<number, string>> = {
    value: new Map(),
    hasText: new Map(),
    siblings: new Map(),
  };
  /** What searches have found, by `keyOf` them. */
  readonly passing = new Map<string, ReadonlyMap<string, number>>();
  readonly containing = new Map<string, readonly KnownNode[]>();

  /**
   * `step` is its last step as the server writes it: `name uri`, `@name uri`, `?target `, `!` for
   * a comment, and nothing for text. `width` is the length of its values, going by the first few.
   */
  constructor(
    readonly parent: RemotePath | undefined,
    readonly step: string,
    readonly count: number,
    private readonly width: number,
  ) {
    const [, mark, prefix = "", local, uri] =
      /^([@?!]?)(?:([^: ]+):)?([^ ]*) ?(.*)$/s.exec(step) ?? [];
    this.name = local ? { prefix, local, uri } : undefined;
    this.kind = !parent ? "document" : (KIND_BY_MARK[mark] ?? (local ? "element" : "text"));
    parent?.children.set(step, this);
  }

  /** Roughly how many characters its values have in all; infinite if they hold elements. */
  get size(): number {
    return this.count * (this.width + 1);
  }

  get isCheap(): boolean {
    return this.size <= CHEAP_VALUES;
  }

  get holdsNodes(): boolean {
    return this.kind === "element" || this.kind === "document";
  }
}

const KIND_BY_MARK: Partial<Record<string, NodeKind>> = {
  "@": "attribute",
  "?": "processing-instruction",
  "!": "comment",
};

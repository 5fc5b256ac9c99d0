// A node has up to three identifiers: `file#path`, `path`, and its `id`. Lists and judgments meet on one.
import { relative, sep } from "node:path";
import { lexicalName } from "../model/names.js";
import { documentOf, nodePath, positionAmongLike } from "../tree/location.js";
import { lowerBound } from "../tree/sorted.js";
import { pathsUnder, stepLabel } from "../tree/summary.js";
import type { Collection, NodeId, SourceDocument, SummaryPath } from "../tree/tree.js";

const PLACE = /^(?:(.*)#)?(\/.*)$/s;
const STEP = /^(.*?)(?:\[(\d+)\])?$/s;

export class Identifiers {
  private readonly idPaths: readonly SummaryPath[];

  /** Files are named from `folder`, so that identifiers do not depend on where the command runs. */
  constructor(
    private readonly collection: Collection,
    private readonly folder: string,
  ) {
    this.idPaths = pathsUnder(collection.summary).filter(
      ({ kind, name }) =>
        kind === "attribute" && name && ["id", "xml:id"].includes(lexicalName(name)),
    );
  }

  /** The path alone with one document, otherwise `file#path`. */
  of(node: NodeId): string {
    const { collection } = this;
    const path = nodePath(collection, node);
    if (collection.documents.length === 1) return path;
    return `${this.fileOf(documentOf(collection, node))}#${path}`;
  }

  /** Every node that `identifier` could mean. */
  find(identifier: string): NodeId[] {
    const { collection } = this;
    const byId = this.idPaths.flatMap((path) => {
      const values = collection.valuesAt(path);
      const value = values.find(identifier);
      return value < 0 ? [] : Array.from(values.nodes(value), (node) => collection.parent(node));
    });
    const place = PLACE.exec(identifier);
    if (byId.length > 0 || !place) return byId;
    const steps = place[2].split("/").filter((step) => step !== "");
    return steps.reduce(
      (nodes, step) => nodes.flatMap((node) => this.childrenAt(node, step)),
      this.documentsNamed(place[1]).map(({ node }) => node),
    );
  }

  private fileOf({ file = "" }: SourceDocument): string {
    return relative(this.folder, file).replaceAll(sep, "/");
  }

  /** By the whole name, or else by its last parts. */
  private documentsNamed(name: string | undefined): readonly SourceDocument[] {
    const { documents } = this.collection;
    if (name === undefined) return documents;
    const named = documents.filter((each) => this.fileOf(each) === name || each.file === name);
    return named.length > 0
      ? named
      : documents.filter((each) => this.fileOf(each).endsWith(`/${name}`));
  }

  private childrenAt(parent: NodeId, step: string): NodeId[] {
    const { collection } = this;
    const [, label, position = "1"] = STEP.exec(step) ?? [];
    return collection
      .pathOf(parent)
      .children.filter((path) => stepLabel(path) === label)
      .flatMap((path) => {
        const nodes = collection.nodesAt(path);
        const start = lowerBound(nodes, parent);
        const end = lowerBound(nodes, collection.end(parent));
        const isAt = (node: NodeId): boolean =>
          positionAmongLike(collection, node) === Number(position);
        // Siblings with another prefix for the same name count too, and can only move it forward.
        return nodes.subarray(start, Math.min(end, start + Number(position))).findLast(isAt) ?? [];
      });
  }
}

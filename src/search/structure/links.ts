// The links in a collection: XLink and other `href`s, and references to identifiers.
import { basename, dirname, resolve } from "node:path";
import { cached, oncePer } from "../../collections/maps.js";
import { namedPaths } from "../../hierarchy/endings.js";
import { spread } from "../../hierarchy/learn/sample.js";
import { documentOf } from "../../tree/location.js";
import { ANY_NAME } from "../../tree/node-tests.js";
import type { Collection, NodeId, SourceDocument, SummaryPath } from "../../tree/tree.js";

const SAMPLE_SIZE = 64;
const ID = /^id$/i;
const SAYS_REFERENCE = /ref|^rid$|^target$/i;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
/** `xpointer(id("x"))`, `xpointer(//entry[@id="x"])` and `element(x)`. */
const POINTER = /(?:\bid\(|@id\s*=\s*)["']([^"']*)["']|^element\(([^/)]+)\)$/;

/** Between two elements. */
export interface Link {
  readonly source: NodeId;
  readonly target: NodeId;
}

export const linksIn = oncePer((collection: Collection): Link[] => new Links(collection).all());

class Links {
  private readonly paths: readonly SummaryPath[];
  /** By the document's node, a space and the identifier. */
  private readonly identified = new Map<string, NodeId>();
  private readonly byPath = new Map<string, SourceDocument>();
  private readonly byName = new Map<string, SourceDocument[]>();

  constructor(private readonly collection: Collection) {
    this.paths = namedPaths(collection);
    for (const document of collection.documents) {
      if (document.file === undefined) continue;
      this.byPath.set(resolve(document.file), document);
      cached(this.byName, basename(document.file), () => []).push(document);
    }
  }

  all(): Link[] {
    const { collection, paths } = this;
    const keys = this.identify();
    const links: Link[] = [];
    for (const path of paths) {
      const isHref = path.kind === "attribute" && path.name?.local === "href";
      if (!isHref && (keys.has(path) || !this.refers(path))) continue;
      for (const node of collection.nodesAt(path)) {
        const source = path.kind === "attribute" ? collection.parent(node) : node;
        const targets = isHref ? this.followed(node) : this.referredTo(node);
        for (const target of targets) if (target !== source) links.push({ source, target });
      }
    }
    return links;
  }

  /**
   * Notes the identifiers, and returns their paths. The tree keeps no attribute types, so beside
   * `id` these are the attributes that all elements of a path have, each with a name of its own.
   */
  private identify(): Set<SummaryPath> {
    const { collection } = this;
    const attributes = this.paths.filter(({ kind }) => kind === "attribute");
    const isNamedId = (path: SummaryPath): boolean => ID.test(path.name?.local ?? "");
    const keys = new Set<SummaryPath>();
    const add = (path: SummaryPath): void => {
      keys.add(path);
      for (const node of collection.nodesAt(path)) {
        const key = this.keyOf(node, collection.stringValue(node).trim());
        if (!this.identified.has(key)) this.identified.set(key, collection.parent(node));
      }
    };
    attributes.filter(isNamedId).forEach(add);
    // The most numerous first: a reference that happens to be unique has fewer values than its key.
    for (const path of attributes.toSorted((a, b) => b.count - a.count)) {
      if (path.parent?.children.some((each) => keys.has(each))) continue;
      if (this.couldBeKey(path) && !this.refers(path)) add(path);
    }
    return keys;
  }

  private couldBeKey(path: SummaryPath): boolean {
    const name = path.name?.local ?? "";
    if (path.count !== path.parent?.count || SAYS_REFERENCE.test(name)) return false;
    const isName = (node: NodeId): boolean => /^\p{L}\S*$/u.test(this.collection.stringValue(node));
    return this.sampleOf(path).every(isName) && this.collection.valuesAt(path).size === path.count;
  }

  /** By its name, or because its values are identifiers, and not merely numbers, often enough. */
  private refers(path: SummaryPath): boolean {
    if (path.children.some(({ kind }) => kind === "element")) return false;
    if (path.kind === "attribute" && SAYS_REFERENCE.test(path.name?.local ?? "")) return true;
    const sample = this.sampleOf(path);
    const resolved = sample.filter(
      (node) =>
        /\p{L}/u.test(this.collection.stringValue(node)) && this.referredTo(node).length > 0,
    );
    return resolved.length * 4 >= sample.length;
  }

  private sampleOf(path: SummaryPath): NodeId[] {
    return spread(this.collection.nodesAt(path), SAMPLE_SIZE);
  }

  private keyOf(node: NodeId, id: string): string {
    return `${documentOf(this.collection, node).node} ${id}`;
  }

  /** An attribute may list several identifiers; an element's text is just one. */
  private referredTo(node: NodeId): NodeId[] {
    const value = this.collection.stringValue(node).trim();
    const ids = this.collection.kind(node) === "attribute" ? value.split(/\s+/) : [value];
    return ids.flatMap((id) => this.identified.get(this.keyOf(node, id.replace(/^#/, ""))) ?? []);
  }

  private followed(href: NodeId): NodeId[] {
    const { collection } = this;
    const address = collection.stringValue(href).trim();
    if (SCHEME.test(address)) return [];
    const [file, fragment = ""] = address.split("#").map(unescaped);
    const from = documentOf(collection, href);
    const document = file === "" ? from : this.documentAt(file, from);
    if (!document) return [];
    const id = POINTER.exec(fragment)?.slice(1).join("") ?? fragment;
    const target = this.identified.get(this.keyOf(document.node, id));
    if (target !== undefined) return [target];
    return document === from ? [] : collection.step(document.node, "child", ANY_NAME);
  }

  /** Where folders have been flattened, a file's name is enough if no other has it. */
  private documentAt(file: string, from: SourceDocument): SourceDocument | undefined {
    const namesakes = this.byName.get(basename(file));
    const byPath = this.byPath.get(resolve(dirname(from.file ?? "."), file));
    return byPath ?? (namesakes?.length === 1 ? namesakes[0] : undefined);
  }
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

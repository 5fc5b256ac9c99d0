// The statements in RDF/XML, in whichever of its styles they are written.
import { cached } from "../../collections/maps.js";
import { XML_NAMESPACE } from "../../model/names.js";
import type { XmlElement } from "../../xml/elements.js";
import { elementsIn, ownText } from "../content.js";
import { tidyTerm } from "../hierarchy.js";

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

export interface Literal {
  readonly text: string;
  /** In lower case; "" if it has none. */
  readonly language: string;
}

/** All that is said of one subject, by the URI of the property. */
export class Resource {
  readonly links = new Map<string, Resource[]>();
  readonly literals = new Map<string, Literal[]>();

  constructor(readonly uri: string) {}

  linked(property: string): readonly Resource[] {
    return this.links.get(property) ?? [];
  }

  texts(property: string): readonly Literal[] {
    return this.literals.get(property) ?? [];
  }
}

interface Scope {
  readonly base: string;
  readonly language: string;
}

/** Every resource that the document mentions. */
export function readResources(root: XmlElement): Resource[] {
  const resources = new Map<string, Resource>();
  const resourceAt = (uri: string): Resource => cached(resources, uri, () => new Resource(uri));
  const pending: { element: XmlElement; subject: Resource; scope: Scope }[] = [];

  const link = (subject: Resource, property: string, object: Resource): void => {
    cached(subject.links, property, () => []).push(object);
  };
  const say = (subject: Resource, property: string, text: string, { language }: Scope): void => {
    const literal = { text: tidyTerm(text), language };
    if (literal.text) cached(subject.literals, property, () => []).push(literal);
  };
  const identified = (element: XmlElement, by: string, { base }: Scope): Resource => {
    const [id, nodeId] = [attribute(element, RDF, "ID"), attribute(element, RDF, "nodeID")];
    const reference = attribute(element, RDF, by) ?? (by === "about" && id ? `#${id}` : undefined);
    if (reference !== undefined) return resourceAt(resolved(reference, base));
    return resourceAt(nodeId === undefined ? `_:${resources.size} ` : `_:${nodeId}`);
  };
  const describe = (element: XmlElement, outer: Scope): Resource => {
    const scope = scopeOf(element, outer);
    const subject = identified(element, "about", scope);
    link(subject, `${RDF}type`, resourceAt(uriOf(element)));
    for (const each of element.attributes) say(subject, uriOf(each), each.value, scope);
    pending.push({ element, subject, scope });
    return subject;
  };

  const top = scopeOf(root, { base: "", language: "" });
  for (const element of uriOf(root) === `${RDF}RDF` ? elementsIn(root) : [root])
    describe(element, top);
  for (const { element, subject, scope: outer } of pending) {
    for (const property of elementsIn(element)) {
      const [uri, scope] = [uriOf(property), scopeOf(property, outer)];
      const parseType = attribute(property, RDF, "parseType");
      const reference = attribute(property, RDF, "resource") ?? attribute(property, RDF, "nodeID");
      if (reference !== undefined || parseType === "Resource") {
        const object = identified(property, "resource", scope);
        link(subject, uri, object);
        pending.push({ element: property, subject: object, scope });
      } else if (parseType !== "Literal" && elementsIn(property).length > 0) {
        for (const nested of elementsIn(property)) link(subject, uri, describe(nested, scope));
      } else say(subject, uri, ownText(property), scope);
    }
  }
  return [...resources.values()];
}

function scopeOf(element: XmlElement, outer: Scope): Scope {
  const base = attribute(element, XML_NAMESPACE, "base");
  return {
    base: base === undefined ? outer.base : resolved(base, outer.base),
    language: attribute(element, XML_NAMESPACE, "lang")?.toLowerCase() ?? outer.language,
  };
}

function resolved(reference: string, base: string): string {
  return base && URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

function uriOf({ name }: Pick<XmlElement, "name">): string {
  return name.uri + name.local;
}

function attribute(element: XmlElement, uri: string, local: string): string | undefined {
  return element.attributes.find(({ name }) => name.local === local && name.uri === uri)?.value;
}

import { RlxError, type Warn } from "../../errors/error.js";
import type { XmlElement } from "../../xml/elements.js";
import type { Concept } from "../hierarchy.js";
import { choicesHint } from "../hints.js";
import { addTo, heaviest, type Vector } from "../vectors.js";
import { type OpenConcept, topConcepts } from "./graph.js";
import { type Literal, RDF, readResources, type Resource } from "./rdf.js";

const SKOS = "http://www.w3.org/2004/02/skos/core#";
const SKOS_XL = "http://www.w3.org/2008/05/skos-xl#";
const RDFS_LABEL = "http://www.w3.org/2000/01/rdf-schema#label";
const DEPRECATED = "http://www.w3.org/2002/07/owl#deprecated";

/**
 * The concepts of a SKOS vocabulary. The preferred label in the first of `languages` names each,
 * and its other labels become its values. With no languages, all count, the commonest first.
 */
export function importSkos(root: XmlElement, languages: readonly string[], warn: Warn): Concept[] {
  const all = conceptsAmong(readResources(root));
  const resources = all.filter((resource) => !isDeprecated(resource));
  if (resources.length === 0) {
    throw new RlxError("RLX_IMPORT", "This file has no SKOS concept.", {
      position: root.position,
      hint: "Give SKOS in RDF/XML, or a table saved as CSV.",
    });
  }
  const wanted = chosenLanguages(resources, languages);
  const concepts = new Map(resources.map((resource) => [resource, labelled(resource, wanted)]));
  for (const [resource, concept] of concepts) {
    for (const narrower of resource.linked(`${SKOS}narrower`)) {
      const child = concepts.get(narrower);
      if (child) concept.children.push(child);
    }
    for (const broader of resource.linked(`${SKOS}broader`)) {
      concepts.get(broader)?.children.push(concept);
    }
  }

  const deprecated = all.length - resources.length;
  if (deprecated > 0) warn(`Deprecated concepts left out: ${deprecated}.`);
  const unlabelled = resources.filter((each) => inLanguages(namesOf(each), wanted).length === 0);
  if (unlabelled.length > 0) {
    const label = languages.length > 0 ? `label in ${languages.join(" or ")}` : "label";
    warn(`Concepts with no ${label}, named by what else they have: ${unlabelled.length}.`);
  }
  return topConcepts([...concepts.values()], warn);
}

/** Those declared as concepts, and those that are linked as only concepts can be. */
function conceptsAmong(resources: readonly Resource[]): Resource[] {
  const linked = new Set<Resource>();
  for (const resource of resources) {
    for (const property of ["broader", "narrower"]) {
      for (const other of resource.linked(SKOS + property)) linked.add(resource).add(other);
    }
  }
  return resources.filter(
    (resource) =>
      linked.has(resource) ||
      resource.linked(`${RDF}type`).some(({ uri }) => uri === `${SKOS}Concept`),
  );
}

function isDeprecated(resource: Resource): boolean {
  return resource.texts(DEPRECATED).some(({ text }) => text === "true" || text === "1");
}

function labelsOf(resource: Resource, property: string): Literal[] {
  const extended = resource.linked(SKOS_XL + property);
  return [
    ...resource.texts(SKOS + property),
    ...extended.flatMap((label) => label.texts(`${SKOS_XL}literalForm`)),
  ];
}

function namesOf(resource: Resource): readonly Literal[] {
  const preferred = labelsOf(resource, "prefLabel");
  return preferred.length > 0 ? preferred : resource.texts(RDFS_LABEL);
}

function aliasesOf(resource: Resource): Literal[] {
  return [...labelsOf(resource, "altLabel"), ...labelsOf(resource, "hiddenLabel")];
}

/** In order of preference. A label without a language suits any. */
function chosenLanguages(resources: readonly Resource[], asked: readonly string[]): string[] {
  const counts: Vector<string> = new Map();
  for (const { language } of resources.flatMap(namesOf)) addTo(counts, language);
  for (const { language } of resources.flatMap(aliasesOf)) addTo(counts, language, 0);
  const present = heaviest(counts).map(([language]) => language);
  if (asked.length === 0) return present;

  const chosen = asked.flatMap((tag) => {
    const wanted = tag.toLowerCase();
    const related = present.filter(
      (each) => each.startsWith(`${wanted}-`) || wanted.startsWith(`${each}-`),
    );
    if (present.includes(wanted) || related.length > 0) return [wanted, ...related];
    const hint = choicesHint(wanted, present.filter(Boolean), "languages");
    throw new RlxError("RLX_IMPORT", `No label is in the language "${tag}".`, { hint });
  });
  return [...chosen, ""];
}

function inLanguages(labels: readonly Literal[], languages: readonly string[]): string[] {
  return labels
    .filter(({ language }) => languages.includes(language))
    .sort((a, b) => languages.indexOf(a.language) - languages.indexOf(b.language))
    .map(({ text }) => text);
}

function labelled(resource: Resource, languages: readonly string[]): OpenConcept {
  const [names, aliases] = [namesOf(resource), aliasesOf(resource)];
  const labels = [...inLanguages(names, languages), ...inLanguages(aliases, languages)];
  const lastOfUri = resource.uri.split(/[/#\s]+/).findLast(Boolean) ?? "unnamed";
  const name = labels.at(0) ?? names.at(0)?.text ?? lastOfUri;
  return { name, members: [...new Set(labels)].filter((label) => label !== name), children: [] };
}

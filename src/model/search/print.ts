// Writes a search as text: NEXI as NEXI, and the other languages as XOR.
import {
  isJunction,
  isNegation,
  type Filter,
  type Junction,
  type Negation,
  type Qualified,
  type Ranges,
  type Request,
  type SearchLanguage,
  type SearchQuery,
  type Step,
  type Term,
} from "./query.js";

function qualifiersOf({ qualifiers }: Qualified): string {
  return qualifiers ? `{${qualifiers.map(({ key, value }) => `${key}:${value}`).join(",")}}` : "";
}

function printTerm(term: Term): string {
  const body = term.kind === "word" ? term.text : `"${printTerms(term.words)}"`;
  // Without the space, an unwanted 12 would read as the number -12.
  const sign = term.sign === "-" && /^\d/.test(body) ? "- " : (term.sign ?? "");
  return sign + body + qualifiersOf(term);
}

function printTerms(terms: readonly Term[]): string {
  return terms.map(printTerm).join(" ");
}

function printJunction<Part extends { readonly kind: string }>(
  junction: Junction<Part>,
  print: (part: Part) => string,
): string {
  const operand = (part: Part | Negation<Part>): string => {
    if (isNegation(part)) return `NOT ${operand(part.operand)}`;
    return isJunction(part) ? `(${print(part)})` : print(part);
  };
  const operator = ` ${junction.kind.toUpperCase()}${qualifiersOf(junction)} `;
  return junction.operands.map(operand).join(operator);
}

class SearchPrinter {
  constructor(private readonly language: SearchLanguage) {}

  body(body: SearchQuery["body"]): string {
    if (body.kind === "content") return printTerms(body.terms);
    return body.kind === "path"
      ? this.steps(body.steps)
      : printJunction(body, (part: Request) => this.body(part));
  }

  steps(steps: readonly Step[]): string {
    return steps.map((step) => this.step(step)).join("");
  }

  filter(filter: Filter): string {
    switch (filter.kind) {
      case "call":
        return `${filter.name}(.${this.steps(filter.path)}, ${printTerms(filter.terms)})`;
      case "comparison": {
        const { path, operator, value } = filter;
        const quote = value.includes('"') ? "'" : '"';
        const shown = /^-?\d+(?:\.\d+)?$/.test(value) ? value : quote + value + quote;
        return `.${this.steps(path)} ${operator} ${shown}${qualifiersOf(filter)}`;
      }
      case "ranges":
        return this.ranges(filter);
      case "exists":
        return `.${this.steps(filter.path)}`;
      default:
        return printJunction(filter, (part: Filter) => this.filter(part));
    }
  }

  private step(step: Step): string {
    const { axis, node, names, filter } = step;
    const test = names.length > 1 ? `(${names.join("|")})` : names[0];
    const isAnyBelow = axis === "descendant" && node === "element" && test === "*";
    const edge = axis === "child" || (isAnyBelow && this.language !== "nexi") ? "/" : "//";
    const predicate = filter ? `[${this.filter(filter)}]` : "";
    return `${edge}${node === "attribute" ? "@" : ""}${test}${qualifiersOf(step)}${predicate}`;
  }

  private ranges({ path, ranges }: Ranges): string {
    const test = (operator: string, bound: number | undefined): string[] =>
      bound === undefined ? [] : [`.${this.steps(path)} ${operator} ${bound}`];
    const choices = ranges.map(({ from, to }) =>
      (from === to ? test("=", from) : [...test(">=", from), ...test("<=", to)]).join(" AND "),
    );
    return choices.length > 1 ? `(${choices.join(" OR ")})` : choices[0];
  }
}

export function printSearch({ language, body }: SearchQuery): string {
  return new SearchPrinter(language).body(body);
}

/** XOR's postfix form: one simple request or operator a line, the right operand first. */
export function postfixLines({ language, body }: SearchQuery): string[] {
  const printer = new SearchPrinter(language);
  if (body.kind === "content") return [printer.body(body)];
  const pathLines = (steps: readonly Step[]): string[] => {
    const parts = steps.flatMap(({ filter }, index) => {
      if (!filter && index < steps.length - 1) return [];
      const path = steps.slice(0, index + 1).map((step) => ({ ...step, filter: undefined }));
      const context = printer.steps(path);
      const request = (leaf: Filter): string[] => [`${context}[${printer.filter(leaf)}]`];
      return [filter ? postfix(filter, request) : [context]];
    });
    return [...parts.toReversed().flat(), ...parts.slice(1).map(() => "SUPPORT")];
  };
  return postfix<Request>(body, (leaf) => (leaf.kind === "path" ? pathLines(leaf.steps) : []));
}

function postfix<Part extends { readonly kind: string }>(
  part: Part | Negation<Part>,
  leafLines: (leaf: Part) => string[],
): string[] {
  if (isNegation(part)) return [...postfix(part.operand, leafLines), "NOT"];
  if (!isJunction<Part>(part)) return leafLines(part);
  const [first, ...rest] = part.operands;
  const joined = rest.map((operand) =>
    part.kind === "and" && isNegation(operand)
      ? { operand: operand.operand, operator: "ANDNOT" }
      : { operand, operator: part.kind.toUpperCase() },
  );
  return [
    ...joined.toReversed().flatMap(({ operand }) => postfix(operand, leafLines)),
    ...postfix(first, leafLines),
    ...joined.map(({ operator }) => operator + qualifiersOf(part)),
  ];
}

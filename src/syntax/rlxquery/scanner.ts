// Settles the few tokens whose meaning depends on what the parser wants or on what follows, as
// XQuery's "extra-grammatical constraints" do. With these the grammar is unambiguous.
import { type Position, RlxError } from "../../errors/error.js";
import type { Token } from "../derivation.js";
import { type Expects, type Source, tooDeep } from "../driver.js";
import type { TerminalTests } from "../rules.js";
import { lexer, NAME_START, QNAME, STRING } from "./lexer.js";

const KIND_TESTS = "attribute|comment|document-node|element|node|processing-instruction|text";
const NOT_FUNCTIONS = new Set(
  `${KIND_TESTS}|empty-sequence|if|item|schema-attribute|schema-element|typeswitch`.split("|"),
);

export const terminals: TerminalTests = {
  functionName: ({ type, text }) =>
    type === "name" && !NOT_FUNCTIONS.has(text) && text.toUpperCase() !== "PREFER",
};

/** What makes a `/` before it the start of a longer path. */
const STEP_START = new RegExp(`[${NAME_START}*@.$("'0-9]|<(?![<=])|!(?!=)`, "y");
const NAME = new RegExp(QNAME, "y");
const KIND_TEST = new RegExp(`^(?:${KIND_TESTS})$`);
/** A quoted name that a path goes on from, or that is compared with a constant. */
const QUOTED_STEP = new RegExp(
  `(?:${STRING})\\s*(?:\\[|!?/|similar-?to|(?:!?=|[<>]=?)\\s*(?:[-~#["'0-9]|![-["'0-9]|prefer\\s*\\())`,
  "iy",
);

/** The offset of the first character from `offset` on that is no white space or comment. */
function skipBlanks(text: string, offset: number): number {
  for (let depth = 0; offset < text.length; offset++) {
    if (text.startsWith("(:", offset) || (depth > 0 && text.startsWith(":)", offset))) {
      depth += text[offset++] === "(" ? 1 : -1;
    } else if (depth === 0 && !" \t\n".includes(text[offset])) break;
  }
  return offset;
}

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** Whether a `!` before `offset` fixes one step's name, rather than a whole value or path. */
function startsStep(text: string, offset: number): boolean {
  const name = matchAt(NAME, text, offset);
  if (name) return text[skipBlanks(text, offset + name.length)] !== "(" || KIND_TEST.test(name);
  return (
    /^(?:[@*]|\.\.)/.test(text.slice(offset, offset + 2)) || !!matchAt(QUOTED_STEP, text, offset)
  );
}

function startsNamedContent(text: string, offset: number): boolean {
  const name = matchAt(NAME, text, offset);
  return !!name && text[skipBlanks(text, offset + name.length)] === "{";
}

function settle(token: Token, text: string, expects: Expects): Token {
  const next = (): number => skipBlanks(text, token.offset + token.value.length);
  if (token.type !== "symbol" && token.type !== "name") return token;
  switch (token.text) {
    case "/":
      return expects("root") && !matchAt(STEP_START, text, next())
        ? { ...token, type: "root" }
        : token;
    case "*":
    case "+":
    case "?":
      return expects("occurrence") ? { ...token, type: "occurrence", text: "" } : token;
    case "!":
      return expects("!") && !startsStep(text, next())
        ? token
        : { ...token, type: "fixName", text: "" };
    case "element":
    case "attribute":
    case "processing-instruction":
      // `element relax-order {a}` is a constructor, not a path with a trailing clause.
      return expects("ordered") && startsNamedContent(text, next())
        ? { ...token, type: "keyword" }
        : token;
    default:
      return token;
  }
}

const NESTING = new Map([
  ["(", 1],
  [")", -1],
]);

export function scan({ text, file, limits }: Source, expects: Expects): () => Token | undefined {
  const tokens = lexer.clone().reset(text);
  const openComments: Position[] = [];
  // Parentheses leave no node whose depth could be checked later.
  let parentheses = 0;
  let numberEnd = -1;

  return () => {
    for (let raw = tokens.next(); raw; raw = tokens.next()) {
      const { type = "", text: value, offset, line, col: column } = raw;
      if (type === "space") continue;
      const at = file === undefined ? { line, column } : { line, column, file };
      if (type === "commentOpen") openComments.push(at);
      else if (type === "commentClose") openComments.pop();
      else {
        if (type === "tagOpen") {
          if (!expects(type)) return { type: "symbol", text: value, value, offset, at };
          tokens.pushState("tag");
        }
        if (type === "symbol") parentheses += NESTING.get(value) ?? 0;
        if (parentheses > limits.queryDepth) throw tooDeep(limits, at);
        if (type === "number") numberEnd = offset + value.length;
        if (type === "name" && offset === numberEnd) throw joinedToNumber(at);
        return settle({ type, text: value, value, offset, at }, text, expects);
      }
    }
    if (openComments.length > 0) throw unclosedComment(openComments[0]);
    return undefined;
  };
}

function joinedToNumber(position: Position): RlxError {
  return new RlxError("XPST0003", "A number runs into a name.", {
    position,
    hint: "Put a space between them or, if this is text, put it in quotes.",
  });
}

function unclosedComment(position: Position): RlxError {
  return new RlxError("XPST0003", "This comment is never closed.", {
    position,
    hint: "End it with `:)`. Comments nest, so each `(:` needs its own.",
  });
}

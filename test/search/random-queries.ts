import fc from "fast-check";

const one = fc.constantFrom;
const joined = (gap, ...parts) => fc.tuple(...parts).map((all) => all.join(gap));
const glued = (...parts) =>
  joined("", ...parts.map((part) => (typeof part === "string" ? one(part) : part)));
const several = (part, gap, maxLength = 3) =>
  fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(gap));

const word = one("fox", "owl", "red", "foxes", "the", "7", "and");
const terms = several(
  glued(one("", "", "", "+", "- "), fc.oneof(word, word, glued('"', joined(" ", word, word), '"'))),
  " ",
  4,
);
const name = one("a", "b", "title", "n");

function junction(leaf, operators, depth = 2) {
  if (depth === 0) return leaf;
  const inner = junction(leaf, operators, depth - 1);
  return fc.oneof(leaf, joined(" ", inner, one(...operators), leaf), glued("(", inner, ")"));
}

const nexiPath = several(glued("//", fc.oneof(name, one("*", "(a|b)"))), "", 2);
const relative = glued(".", fc.oneof(one("", "", "//@k"), nexiPath));
const nexiTest = fc.oneof(
  { weight: 3, arbitrary: glued("about(", relative, ",", terms, ")") },
  glued(relative, one("=", "<", ">="), one("7", "-1", "3")),
);
const nexiFilter = glued("[", junction(nexiTest, ["and", "OR"]), "]");
export const nexi = fc.oneof(
  terms,
  glued(nexiPath, nexiFilter),
  glued(nexiPath, nexiFilter, nexiPath, fc.oneof(one(""), nexiFilter)),
);

const XOR_OPERATORS = ["AND", "OR", "AND NOT", "AND{mode:strict}", "AND{mode:overlap}"];
const xorTest = fc.oneof(
  nexiTest,
  glued(
    one("about", "contains", "gt", "LinkTo", "LinkFrom"),
    "(",
    relative,
    ",",
    terms,
    one("", "{CASE:lower}"),
    ")",
  ),
  glued(".//", name, nexiFilter),
);
const xorStep = glued(
  one("/", "//", "//"),
  fc.oneof(name, one("*", "t*")),
  one("", "", "{match:vague}"),
  fc.oneof(one(""), glued("[", junction(xorTest, XOR_OPERATORS), "]")),
);
export const xor = junction(several(xorStep, ""), XOR_OPERATORS, 1);

const text = glued(
  one("", "", "~"),
  fc.oneof(terms, glued("(", terms, "|", terms, ")")),
  one("", "", ":b", ":a/b,title"),
);
const about = glued("(", several(text, " & ", 2), ")");
const path = several(glued(name, one("", "", "[n 3..7]", "[@k ..2, 7]")), "/", 2);
export const simple = fc.oneof(
  about,
  glued(path, one("", "/*"), about),
  glued(path, fc.oneof(one(" "), about), path, about),
);

function element(depth) {
  const content =
    depth === 0
      ? several(word, " ", 9)
      : fc.oneof(several(word, " ", 9), element(depth - 1), element(depth - 1));
  return fc
    .tuple(
      name,
      one("", "", ' k="7"', ' k="red fox"', ' id="x"', ' ref="x"'),
      fc.array(content, { minLength: 1, maxLength: 5 }),
    )
    .map(([tag, attribute, children]) => `<${tag}${attribute}>${children.join(" ")}</${tag}>`);
}

export const document = several(element(2), "", 9).map((records) => `<a>${records}<n>3</n></a>`);

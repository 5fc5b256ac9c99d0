import type { Expr } from "../expressions.js";
import type {
  Annotated,
  Controlled,
  Label,
  OrderList,
  RankBy,
  Relaxation,
  SideControls,
  SimilarTo,
} from "../relaxations.js";
import { quote, word } from "./atoms.js";
import { argumentList, layOut, leftOfComparison, parenthesised } from "./expressions.js";
import { bracketed, commas, group, type Layout, LINE, render } from "./layout.js";
import { Level, unwrapped } from "./precedence.js";

/** Before a path a `!` would fix only its first step, so other kinds get parentheses. */
const FIXED_WITHOUT_PARENTHESES = new Set<Expr["kind"]>([
  "literal",
  "variable",
  "unary",
  "call",
  "interval",
  "concept",
  "prefer",
]);

const ORDER_BRACKETS = { "in-sequence": "[]", "by-turns": "()", together: "{}" };

export function relaxation(expr: Relaxation): Layout {
  switch (expr.kind) {
    case "approximate":
      return ["~", layOut(expr.operand, Level.Operand)];
    case "fixed":
      return FIXED_WITHOUT_PARENTHESES.has(unwrapped(expr.operand).kind)
        ? ["!", layOut(expr.operand, Level.Operand)]
        : ["!", parenthesised(expr.operand)];
    case "concept":
      return `#${quote(expr.name)}`;
    case "interval":
      return ["[", layOut(expr.low, Level.Single), ", ", layOut(expr.high, Level.Single), "]"];
    case "prefer":
      return ["PREFER", argumentList(expr.values)];
    case "similar-to":
      return similarTo(expr);
    case "but-not":
      return [layOut(expr.left, Level.ButNot), " not ", layOut(expr.right, Level.Annotated)];
    case "annotated":
      return annotated(expr);
    case "controlled":
      return controlled(expr);
  }
}

function similarTo({ paths, values, basedOn }: SimilarTo): Layout {
  const pairs = basedOn.map(({ path, weight }) => ["(", layOut(path, Level.Whole), `, ${weight})`]);
  return [
    paths.length === 1 ? leftOfComparison(paths[0]) : argumentList(paths),
    " SIMILAR-TO ",
    values.length === 1 ? layOut(values[0], Level.Operand) : argumentList(values),
    pairs.length > 0 ? [" BASED-ON ", bracketed("(", commas(pairs), ")")] : "",
  ];
}

function annotated({ operand, reject = [], value, path }: Annotated): Layout {
  return [
    layOut(operand, Level.Comparison),
    reject.length > 0 ? [" REJECT", argumentList(reject)] : "",
    side("USE-TAH", "V", value),
    side("USE-XTAH", "S", path),
  ];
}

function side(
  use: string,
  letter: string,
  { hierarchy, label, maxLevel }: SideControls = {},
): Layout {
  return [
    hierarchy === undefined ? "" : ` ${use} ${word(hierarchy)}`,
    label === undefined ? "" : ` LABEL-${letter} ${word(label)}`,
    maxLevel === undefined ? "" : ` RELAX-LEVEL-${letter} ${maxLevel}`,
  ];
}

function controlled({ body, atLeast, relaxOrder, rankBy }: Controlled): Layout {
  const plain = layOut(body, Level.Single);
  // `element RELAX-ORDER {a}` would be read as a constructor.
  const misread =
    relaxOrder?.kind === "together" &&
    /(element|attribute|processing-instruction)$/.test(render(plain));
  return group(
    misread ? parenthesised(body) : plain,
    atLeast === undefined ? "" : [LINE, `AT-LEAST ${atLeast}`],
    relaxOrder ? [LINE, `RELAX-ORDER ${orderMember(relaxOrder)}`] : "",
    rankBy ? [LINE, ranking(rankBy)] : "",
  );
}

function orderMember(member: Label | OrderList): string {
  if (member.kind === "label") return word(member.name);
  const [open, close] = ORDER_BRACKETS[member.kind];
  return open + member.members.map(orderMember).join(", ") + close;
}

function ranking({ weights, method }: RankBy): string {
  const items = weights.map(({ label, weight }) =>
    weight === undefined ? `(${word(label.name)})` : `(${word(label.name)}, ${weight})`,
  );
  return `RANK-BY [${items.join(", ")}]${method ? ` METHOD ${quote(method)}` : ""}`;
}

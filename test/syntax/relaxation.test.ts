// The titles name the productions of RLXQuery's published grammar that each group covers.
import { examples } from "./check.js";
import * as t from "./trees.js";

const [a, b] = [t.child("a"), t.child("b")];
const equals = (right) => t.compare(a, "=", right);
const isOne = equals(t.integer(1));
const loop = (name, result = t.variable(name)) => t.flwor([t.clause("for", name, a)], result);
const atLeast = (body, count) => t.controlled(body, { atLeast: count });
const similarTo = (paths, values, basedOn = []) => ({ kind: "similar-to", paths, values, basedOn });

examples("RLXQuery, RLXQuerySpecification, RLXQuerySpecItem", [
  [
    "declare function local:f() {1} declare function local:g() {2} for $x in a return $x",
    loop("x"),
  ],
  ["for $x in a return $x union for $y in a return $y", t.set(loop("x"), "union", loop("y"))],
  [
    "for $x in a return $x AT-LEAST 2 except for $y in a return $y AT-LEAST 3",
    t.set(atLeast(loop("x"), 2), "except", atLeast(loop("y"), 3)),
  ],
  ["for $x in a return $x union $y", loop("x", t.set(t.variable("x"), "union", t.variable("y")))],
  [
    "(for $x in a return $x) intersect for $y in a return $y",
    t.set(loop("x"), "intersect", loop("y")),
  ],
  [
    "a AT-LEAST 1 union b intersect for $y in a return $y",
    "(a AT-LEAST 1) union (b intersect (for $y in a return $y))",
  ],
  ["a AT-LEAST 1 intersect (b) union (c)", "((a AT-LEAST 1) intersect b) union c"],
  ["a AT-LEAST 1 intersect (b union c)", "(a AT-LEAST 1) intersect (b union c)"],
]);

examples("RLXFLWORExpr, AtLeastClause", [
  ["for $x in a return for $y in a return $y AT-LEAST 5", atLeast(loop("x", loop("y")), 5)],
  ["for $x in a return (for $y in a return $y at-least 5)", loop("x", atLeast(loop("y"), 5))],
  ["a AT-LEAST 3", atLeast(a, 3)],
  ["(a union b) AT-LEAST 3", atLeast(t.set(a, "union", b), 3)],
  ["count(a AT-LEAST 3)", t.call("count", atLeast(a, 3))],
  ["<r>{a AT-LEAST 3, b}</r>", t.element("r", [t.sequence(atLeast(a, 3), b)])],
  [
    "if (a) then b else for $x in a return $x AT-LEAST 2",
    "if (a) then b else (for $x in a return $x AT-LEAST 2)",
  ],
  "declare variable $v := a AT-LEAST 2; declare function local:f() { a AT-LEAST 3 }; 1",
]);

examples("RLXForClause, RLXLetClause, BExpr, PreferTagClause, RejectTagClause", [
  ["for $y in for $x in a return $x return b", t.flwor([t.clause("for", "y", loop("x"))], b)],
  [
    'for $x in a PREFER-TAG("p", "q") REJECT-TAG("r"), $y in b let $z := a reject-tag(s) return b',
    t.flwor(
      [
        t.clause("for", "x", a, { preferTags: ["p", "q"], rejectTags: ["r"] }),
        t.clause("for", "y", b),
        t.clause("let", "z", a, { rejectTags: ["s"] }),
      ],
      b,
    ),
  ],
]);

examples("RLXWhereClause, CooperativeSearchCondition and its terms, factors and primaries", [
  ["a not b", { kind: "but-not", left: a, right: b }],
  ["a or b and a = 1 not b LABEL-S x NOT c", "a or (b and (((a = 1) not (b LABEL-S x)) not c))"],
  ["a and not(b)", t.and(a, t.call("not", b))],
  ["(a and b) USE-TAH h", t.annotated(t.and(a, b), { value: { hierarchy: "h" } })],
  ["a and b USE-XTAH h", t.and(a, t.annotated(b, { path: { hierarchy: "h" } }))],
  "for $x in a where ($x/b = 1 LABEL-V p or $x/c) RELAX-LEVEL-S 1 order by $x return $x",
]);

examples("TahAliasLevelClause, XTahAliasLevelClause and their parts, ValueRejectionList", [
  [
    'a = 1 relax-level-s 0 LABEL-V v USE-XTAH "x y" REJECT(2, [3, 4]) RELAX-LEVEL-V 2 Use-Tah h LABEL-S "s"',
    t.annotated(isOne, {
      reject: [t.integer(2), t.interval(3, 4)],
      value: { hierarchy: "h", label: "v", maxLevel: 2 },
      path: { hierarchy: "x y", label: "s", maxLevel: 0 },
    }),
  ],
  [
    "b[a = 1 LABEL-V v]",
    t.path(t.context, t.step("b", { predicates: [t.annotated(isOne, { value: { label: "v" } })] })),
  ],
]);

const pair = similarTo(
  [a, b],
  [t.string("x"), t.interval(1, 2)],
  [
    { path: a, weight: 2 },
    { path: b, weight: 0.5 },
  ],
);
examples("SingleSimilarToElem, MultipleSimilarToPredicate, GeneralValueList, BasedOnClause", [
  ["a SIMILAR-TO 1", similarTo([a], [t.integer(1)])],
  ["(a) similarto (1)", "a SIMILAR-TO 1"],
  ['(a, b) SIMILARTO ("x", [1, 2]) BASED-ON ((a, 2), (b, 0.5))', pair],
  ['(a, b) SIMILAR-TO ("x", [1, 2]) BASED-ON (((a, 2), (b, .5)))', pair],
  ['(a, b) SIMILAR-TO ("x", [1, 2]) BASED-ON (((a, 2)), ((b, .5)))', pair],
  ["a SIMILAR-TO 1 BASED-ON (b, 2)", similarTo([a], [t.integer(1)], [{ path: b, weight: 2 }])],
  ["a SIMILAR-TO 1 BASED-ON (b, c)", "a SIMILAR-TO 1 BASED-ON ((b, 1), (c, 1))"],
]);

examples("CompOpElem, CooperativeValueElem and its kinds, GeneralNumericElem, PredicateValue", [
  ["a>!2002", t.compare(a, ">", t.fixed(t.integer(2002)))],
  ["a<!50", t.compare(a, "<", t.fixed(t.integer(50)))],
  ['a=!"x"', equals(t.fixed(t.string("x")))],
  ["a!=1", t.compare(a, "!=", t.integer(1))],
  ["a = ~-5", equals(t.approximate({ kind: "unary", operator: "-", operand: t.integer(5) }))],
  ["a = ~[1, 5]", equals(t.approximate(t.interval(1, 5)))],
  ["a = ![1, 5]", equals(t.fixed(t.interval(1, 5)))],
  ["a = !$v", equals(t.fixed(t.variable("v")))],
  ["a = ~1 + 2 * 3 div 4", "a = ~(1 + ((2 * 3) div 4))"],
  ['a = (#"cheap")', equals({ kind: "concept", name: "cheap" })],
  ["a = prefer(1, [2, 3])", equals({ kind: "prefer", values: [t.integer(1), t.interval(2, 3)] })],
  ['!"x" = a', t.compare(t.fixed(t.string("x")), "=", a)],
]);

const fixedName = { fixedName: true };
const fixedEdge = { fixedEdge: true };
examples("CooperativePathExpr, SpecialPathExpr, PredicatePathExpr, NonRelaxableNode", [
  ["~($b/a) = 1", t.compare(t.approximate(t.field("b", "a")), "=", t.integer(1))],
  ["~$b/a[1]", "~($b/a[1])"],
  ["!(a)", t.fixed(a)],
  ["!$b/a", t.fixed(t.field("b", "a"))],
  ["$b/!a", t.path(t.variable("b"), t.step("a", fixedName))],
  ['$b/!"a"/!"@c"', "$b/!a/!@c"],
  ["$b!/a!//c", t.path(t.variable("b"), t.step("a", fixedEdge), t.below("c", fixedEdge))],
  ["!//!a", t.path(t.root, t.below("a", { ...fixedEdge, ...fixedName }))],
  ["!a/b", t.path(t.context, t.step("a", fixedName), t.step("b"))],
  ['b[!"a" = 1 and !"c"/d]', "b[!a = 1 and !c/d]"],
  '/a/../@b/text()/*/./$v/"s"',
]);

examples("SpecialPredicateTerm, SpecialFunctionCall", [
  ['contains(~a, !"x")', t.call("contains", t.approximate(a), t.fixed(t.string("x")))],
  ['~contains(a, "x")', t.approximate(t.call("contains", a, t.string("x")))],
  ['!contains(a, ~"x")', t.fixed(t.call("contains", a, t.approximate(t.string("x"))))],
  'count(document("d")//a[contains(., "x") and not(contains(!/b, "y")) and c > ~1]) > 2',
]);

const [x, y, z] = ["x", "y", "z"].map(t.label);
examples("RelaxationOrderClause, RankMethodClause", [
  [
    'a RELAX-ORDER [x, ("y", {z, x})]',
    t.controlled(a, {
      relaxOrder: {
        kind: "in-sequence",
        members: [x, { kind: "by-turns", members: [y, { kind: "together", members: [z, x] }] }],
      },
    }),
  ],
  [
    'a RANK-BY [("x", 0.4), (y), z] METHOD "min"',
    t.controlled(a, {
      rankBy: { weights: [{ label: x, weight: 0.4 }, { label: y }, { label: z }], method: "min" },
    }),
  ],
  [
    "a RANK-BY [x] method Product AT-LEAST 2 RELAX-ORDER {x}",
    'a AT-LEAST 2 RELAX-ORDER {x} RANK-BY [x] METHOD "product"',
  ],
  "(//element) RELAX-ORDER {x}",
]);

const FIRST = `for $d in document("dblp.xml")/dblp
  let $b := $d/paper PREFER-TAG("article", "proceedings")
  where $b/tile = PREFER("XML", "semi-structured data") and $b/year >!2002 return $b`;
const first = t.flwor(
  [
    t.clause("for", "d", t.path(t.call("doc", t.string("dblp.xml")), t.step("dblp"))),
    t.clause("let", "b", t.field("d", "paper"), { preferTags: ["article", "proceedings"] }),
  ],
  t.variable("b"),
  {
    where: t.and(
      t.compare(t.field("b", "tile"), "=", {
        kind: "prefer",
        values: ["XML", "semi-structured data"].map(t.string),
      }),
      t.compare(t.field("b", "year"), ">", t.fixed(t.integer(2002))),
    ),
  },
);

const SECOND = `for $b in document("bib.xml")//book
  where ~$b/title[contains(., "XML")] USE-XTAH t1 and $b//year > 2001 USE-TAH t2
  and $b/price < !50 LABEL-V t3 return $b AT-LEAST 5`;
const title = t.step("title", { predicates: [t.call("contains", t.context, t.string("XML"))] });
const second = t.flwor(
  [t.clause("for", "b", t.path(t.call("doc", t.string("bib.xml")), t.below("book")))],
  t.variable("b"),
  {
    where: t.and(
      t.annotated(t.approximate(t.path(t.variable("b"), title)), { path: { hierarchy: "t1" } }),
      t.annotated(t.compare(t.path(t.variable("b"), t.below("year")), ">", t.integer(2001)), {
        value: { hierarchy: "t2" },
      }),
      t.annotated(t.compare(t.field("b", "price"), "<", t.fixed(t.integer(50))), {
        value: { label: "t3" },
      }),
    ),
  },
);
const [t1, t2, t3] = ["t1", "t2", "t3"].map(t.label);

examples("the published example queries", [
  [FIRST, first],
  [SECOND, atLeast(second, 5)],
  [
    `${SECOND} RELAX-ORDER [(t1, t2), t3] RANK-BY [(t2, 0.4), (t3, 0.5), (t1, 0.6)]`,
    t.controlled(second, {
      atLeast: 5,
      relaxOrder: { kind: "in-sequence", members: [{ kind: "by-turns", members: [t1, t2] }, t3] },
      rankBy: {
        weights: [
          { label: t2, weight: 0.4 },
          { label: t3, weight: 0.5 },
          { label: t1, weight: 0.6 },
        ],
      },
    }),
  ],
]);

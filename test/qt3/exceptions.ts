// The cases that apply by their dependencies and do not pass. The run fails if one starts to.

const because = (reason, ...names) => names.map((name) => [name, reason]);

/** Where rlxquery differs from XQuery 1.0 on purpose. */
export const EXCLUDED = Object.fromEntries([
  ...because(
    "expects the error that the numeric leniency replaces",
    "K-GenCompEq-51",
    "K-GenCompEq-57",
    "K-GenCompNE-31",
    "K-GenCompNE-32",
  ),
  ...because(
    "expects a static error for RLXQuery's ! or document()",
    "K2-CondExpr-5",
    "K2-NodeTest-10",
  ),
]);

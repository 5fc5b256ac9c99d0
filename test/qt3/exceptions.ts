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

export const KNOWN_FAILURES = Object.fromEntries([
  ...because(
    "XQuery 3 syntax is refused with RLX_UNSUPPORTED, not XPST0003",
    "K2-DirectConElem-53",
    "WhereExpr020",
    "K2-WhereExpr-1",
  ),
  ...because(
    "a schema test is refused with XPST0008 before its prefix is found unbound",
    "K2-NameTest-35",
    "K2-NameTest-36",
    "K2-NodeTest-25",
    "K2-NodeTest-26",
    "K2-NodeTest-27",
  ),
]);

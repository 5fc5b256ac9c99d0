const PLAIN = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\s*$/;
const LONGEST = 64;
const DECADE = /^\d{3}0s$/;

// What stands before the digits, the digits with their separators, and what follows.
const PARTS = /^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?)([eE][+-]?\d+)?(?:[.,]--?)? ?(\D*|\p{L}{1,2}[23])$/u;
const LEAD = /^[~≈]? ?([+-]?) ?(?:((?:[A-Z]{1,3} ?)?\p{Sc}|[A-Z]{3}) ?([+-]?))?$/u;
// A sign, a lower-case word or a symbol such as GHz; a capitalised word is rather part of a name.
const UNIT =
  /^(?:[%‰]|\p{Sc}|° ?[CF]?|(?:\p{Ll}\p{L}*|\p{Lu}{2,3}\p{Ll}?|\p{Lu}\p{Ll})(?:\/\p{L}+)?[23]?)$/u;
const CAPITAL_UNIT = /\d [AJKLNVW]$/;

const GROUPED = /^[1-9]\d{0,2}(?:([.,' ])\d{3})(?:\1\d{3})*(?:(?!\1)[.,](\d+))?$/;
const GROUPED_IN_LAKHS = /^[1-9]\d?(?:(,)\d\d)+,\d{3}(?:\.(\d+))?$/;
const UNGROUPED = /^\d*[.,]?\d+$/;

const SCALE = /^(thousand|million|billion|trillion|bn|k|M)\b ?/;
const EXPONENTS: Readonly<Record<string, number>> = {
  thousand: 3, k: 3, million: 6, M: 6, billion: 9, bn: 9, trillion: 12,
}; // prettier-ignore

let currencyCodes: ReadonlySet<string> | undefined;

/**
 * A finite number as people write it: `2000,`, `$1,200.50`, `1.200,50 €`, `12 kg`, `45%`.
 * A lone dot is a decimal point, as in XQuery. Text that merely holds digits is no number.
 */
export function readNumber(text: string): number | undefined {
  const number = PLAIN.test(text) ? Number(text) : readDecorated(text.trim());
  return Number.isFinite(number) ? number : undefined;
}

function readDecorated(text: string): number | undefined {
  if (text.length > LONGEST || !/\p{Nd}/u.test(text) || DECADE.test(text)) return undefined;
  const unpunctuated = tidy(text).replace(/ ?[.,;:]$/, "");
  const bare = unpunctuated.replace(/^\((.*)\)$|^\[(.*)\]$/, "$1$2");
  const [, before, digits, exponent = "", after] = PARTS.exec(bare) ?? [];
  const lead = digits ? LEAD.exec(before) : null;
  if (!lead) return undefined;

  const [, outerSign, currency, innerSign] = lead;
  if ((currency && !isCurrency(currency)) || (outerSign && innerSign)) return undefined;
  const scale = exponent ? null : SCALE.exec(after);
  const unit = after.slice(scale?.[0].length);
  if (unit && !UNIT.test(unit) && !CAPITAL_UNIT.test(bare)) return undefined;

  const size = Number(plainDigits(digits) + (scale ? `e${EXPONENTS[scale[1]]}` : exponent));
  // Accountants put a debt in parentheses; others put a year there.
  const isDebt = unpunctuated.startsWith("(") && /\p{Sc}/u.test(bare);
  return isDebt || outerSign === "-" || innerSign === "-" ? -size : size;
}

function tidy(text: string): string {
  return text.normalize("NFKC").replace(/\s+/g, " ").replace(/[−–]/g, "-").replaceAll("’", "'");
}

function isCurrency(mark: string): boolean {
  if (/\p{Sc}/u.test(mark)) return true;
  currencyCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return currencyCodes.has(mark);
}

function plainDigits(digits: string): string {
  if (PLAIN.test(digits)) return digits;
  const grouped = GROUPED.exec(digits) ?? GROUPED_IN_LAKHS.exec(digits);
  if (grouped) return digits.replaceAll(grouped[1], "").replace(",", ".");
  return UNGROUPED.test(digits) ? digits.replace(",", ".") : "NaN";
}

const MILLISECONDS_A_DAY = 86_400_000;
const MINUTES_A_DAY = 1440;
const LONGEST = 64;

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
// The zones that RFC 822 names. It has any other name read as UTC.
const ZONE_HOURS: Readonly<Record<string, number>> = {
  est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
}; // prettier-ignore

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)? ?([a-z]{1,4})?(?:([+-])(\d\d):?(\d\d)?)?(?: \([a-z ]+\))?$/;

const YEAR = String.raw`(?<year>\d{4})`;
const ANY_YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const MONTH_NAME = String.raw`(?<month>[a-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const GAP = "(?:, ?|[ /-])";
const FORMS = [
  String.raw`${YEAR}-(?<month>\d\d)(?:-(?<day>\d\d)(?:z|[+-]\d\d:\d\d)?)?`,
  String.raw`${YEAR}(?<gap>[-/.])(?<month>\d\d?)\k<gap>(?<day>\d\d?)`,
  String.raw`${YEAR}年(?<month>\d\d?)月(?:(?<day>\d\d?)日)?`,
  `${DAY}${GAP}(?:of )?${MONTH_NAME}${GAP}${ANY_YEAR}`,
  `${MONTH_NAME}${GAP}${DAY}${GAP}${ANY_YEAR}`,
  `${MONTH_NAME}${GAP}${YEAR}`,
  `${YEAR}${GAP}${MONTH_NAME}(?:${GAP}${DAY})?`,
].map((form) => new RegExp(`^${form}$`));
const EITHER_ORDER = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;

/**
 * Days since 1970 in UTC, with a fraction for a time of day. A month stands for its first day.
 * A bare number is no date, and neither is `01/02/2024`, which could be two.
 */
export function readDate(text: string): number | undefined {
  const trimmed = text.trim();
  if (trimmed.length < 7 || trimmed.length > LONGEST || !/\d\d/.test(trimmed)) return undefined;
  const tidy = trimmed.toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const time = TIME.exec(tidy);
  const day = readDay(time ? tidy.slice(0, time.index) : tidy.replace(/[.,;]$/, ""));
  const days = time ? day + readTime(time) : day;
  return Number.isNaN(days) ? undefined : days;
}

/** `2003-05-01`, or `2003-05-01T12:30:00Z` when there is a time of day. */
export function formatDate(days: number): string {
  const date = new Date(Math.round(days * MILLISECONDS_A_DAY));
  if (Number.isNaN(date.getTime())) return String(days);
  return date.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, "");
}

function readDay(text: string): number {
  for (const form of FORMS) {
    const parts = form.exec(text)?.groups;
    if (parts)
      return daysOf(fullYear(parts.year), monthNumber(parts.month), Number(parts.day ?? 1));
  }
  const [, first, , second, year] = (EITHER_ORDER.exec(text) ?? []).map(Number);
  if (first > 12 || first === second) return daysOf(year, second, first);
  return second > 12 ? daysOf(year, first, second) : NaN;
}

// Two digits are read as RFC 2822 reads them.
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 50 ? 2000 : 1900);
}

function monthNumber(month: string): number {
  return Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
}

function daysOf(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() / MILLISECONDS_A_DAY : NaN;
}

function readTime(time: RegExpExecArray): number {
  const [, hours, minutes, seconds = "0", half, zone, sign, zoneHours, zoneMinutes = "0"] = time;
  if (+hours > (half ? 12 : 24) || +minutes > 59 || +seconds >= 61) return NaN;
  const hour = half ? (+hours % 12) + (half === "p" ? 12 : 0) : +hours;
  const offset = sign
    ? (sign === "-" ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes)
    : (ZONE_HOURS[zone] ?? 0) * 60;
  return (hour * 60 + +minutes + +seconds / 60 - offset) / MINUTES_A_DAY;
}

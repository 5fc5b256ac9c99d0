import { fail } from "../fail.js";

export const DURATION_TYPES = ["duration", "yearMonthDuration", "dayTimeDuration"] as const;
export type DurationType = (typeof DURATION_TYPES)[number];

/** Both parts have the same sign. */
export interface Duration {
  readonly months: number;
  readonly seconds: number;
}

export const SECONDS_PER_DAY = 86_400;

/** Times are exact to the microsecond. */
export function roundSeconds(seconds: number): number {
  const whole = Math.trunc(seconds);
  return whole + Math.round((seconds - whole) * 1e6) / 1e6;
}

/** Seconds below a minute, without an exponent or trailing zeros. */
export function formatSeconds(seconds: number): string {
  return seconds.toFixed(6).replace(/\.?0+$/, "");
}

/** The parts of a duration that `type` has. */
export function durationOf(type: DurationType, months: number, seconds: number): Duration {
  if (Math.max(Math.abs(months), Math.abs(seconds)) > Number.MAX_SAFE_INTEGER) {
    fail("FODT0002", "The duration is too long.");
  }
  return {
    months: type === "dayTimeDuration" ? 0 : Math.round(months) + 0,
    seconds: type === "yearMonthDuration" ? 0 : roundSeconds(seconds) + 0,
  };
}

const DURATION =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function parseDuration(type: DurationType, text: string): Duration | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  if (type === "yearMonthDuration" && /[DT]/.test(text)) return undefined;
  if (type === "dayTimeDuration" && (match[2] || match[3])) return undefined;
  const [years, months, days, hours, minutes, seconds] = match.slice(2).map((n) => Number(n ?? 0));
  const sign = match[1] ? -1 : 1;
  const time = days * SECONDS_PER_DAY + hours * 3600 + minutes * 60 + seconds;
  return durationOf(type, sign * (years * 12 + months), sign * time);
}

type DurationField = "years" | "months" | "days" | "hours" | "minutes" | "seconds";

export function durationFields({ months, seconds }: Duration): Record<DurationField, number> {
  return {
    years: Math.trunc(months / 12),
    months: months % 12,
    days: Math.trunc(seconds / SECONDS_PER_DAY),
    hours: Math.trunc(seconds / 3600) % 24,
    minutes: Math.trunc(seconds / 60) % 60,
    seconds: roundSeconds(seconds % 60),
  };
}

export function formatDuration(type: DurationType, duration: Duration): string {
  const { years, months, days, hours, minutes, seconds } = durationFields(duration);
  const part = (count: number, unit: string): string => (count ? Math.abs(count) + unit : "");
  const date = part(years, "Y") + part(months, "M") + part(days, "D");
  const time =
    part(hours, "H") + part(minutes, "M") + (seconds ? `${formatSeconds(Math.abs(seconds))}S` : "");
  if (!date && !time) return type === "yearMonthDuration" ? "P0M" : "PT0S";
  return `${duration.months < 0 || duration.seconds < 0 ? "-" : ""}P${date}${time && `T${time}`}`;
}

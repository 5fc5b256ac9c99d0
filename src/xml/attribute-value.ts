// Attribute-value normalisation: section 3.3.3 of the XML recommendation.
import type { ByteList } from "./bytes.js";
import {
  AMPERSAND,
  checkCharacter,
  isSpace,
  LESS_THAN,
  SEMICOLON,
  SPACE,
  stopBytes,
} from "./characters.js";
import type { Entities } from "./entities.js";
import { expected, Fault } from "./fault.js";

const VALUE_STOPS = stopBytes("<&\"'\t\n\r");

/** Appends the value that runs from `at` to the byte `closer`, and returns the closer's offset. */
export function appendValue(
  value: ByteList,
  bytes: Buffer,
  at: number,
  closer: number,
  entities: Entities,
): number {
  for (; ; at++) {
    const start = at;
    while (VALUE_STOPS[bytes[at]] === 0) at++;
    value.append(bytes, start, at);
    if (bytes[at] === closer) return at;
    at = appendAwkward(value, bytes, at, entities);
  }
}

/** Appends one byte or reference, and returns the offset of its last byte. */
function appendAwkward(value: ByteList, bytes: Buffer, at: number, entities: Entities): number {
  const byte = bytes[at];
  if (byte === AMPERSAND) {
    const entity = entities.referredTo(bytes, at);
    const { replacement } = entity;
    if (entity.isCharacter) value.append(replacement, 0, replacement.length - 1);
    else entities.within(entity, at, () => appendValue(value, replacement, 0, 0, entities));
    return bytes.indexOf(SEMICOLON, at);
  }
  if (byte === LESS_THAN) {
    const hint = "Write it as &lt;, or add the closing quote if that is missing.";
    throw new Fault('An attribute value cannot contain "<".', at, hint);
  }
  if (at === bytes.length - 1) throw expected("the closing quote", bytes, at);
  checkCharacter(bytes, at);
  value.push(isSpace(byte) ? SPACE : byte);
  return at;
}

/** Trims the value that begins at `start`, and makes single its runs of spaces. */
export function collapseSpaces(value: ByteList, start: number): void {
  const { bytes } = value;
  let end = start;
  for (let at = start; at < value.length; at++) {
    if (bytes[at] !== SPACE || (end > start && bytes[end - 1] !== SPACE)) bytes[end++] = bytes[at];
  }
  value.length = end > start && bytes[end - 1] === SPACE ? end - 1 : end;
}

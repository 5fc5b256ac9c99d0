/** Computes `make()` on the first call only. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What `cache` holds for `key`, made and stored if it holds nothing yet. */
export function cached<Key, Value>(
  cache: Cache<Key, Value>,
  key: Key,
  make: (key: Key) => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = make(key);
  cache.set(key, value);
  return value;
}

export function groupBy<Key, Value>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) cached(groups, keyOf(value), (): Value[] => []).push(value);
  return groups;
}

export function sum<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** The largest amount, or 0. Unlike `Math.max(...)`, safe for any number of values. */
export function largest<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let most = 0;
  for (const value of values) most = Math.max(most, amountOf(value));
  return most;
}

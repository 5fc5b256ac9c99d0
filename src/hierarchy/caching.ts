/** `build`, run once for each object for as long as that object lives. */
export function oncePer<Key extends object, Value>(
  build: (key: Key) => Value,
): (key: Key) => Value {
  const built = new WeakMap<Key, Value>();
  return (key) => built.get(key) ?? entryOf(built, key, () => build(key));
}

/** The entry for `key`, made if there is none yet. */
export function entryOf<Key, Value>(
  map: {
    get(key: Key): Value | undefined;
    has(key: Key): boolean;
    set(key: Key, value: Value): unknown;
  },
  key: Key,
  make: () => Value,
): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

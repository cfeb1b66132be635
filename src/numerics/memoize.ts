interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Calls `make` once for each key. Give it a WeakMap to forget each result with its key. */
export function memoize<Key, Value>(
  make: (key: Key) => Value,
  known: Store<Key, NoInfer<Value>> = new Map(),
) {
  return (key: Key): Value => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = make(key)));
    return value;
  };
}

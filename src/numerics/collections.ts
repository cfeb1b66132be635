export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const largest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const least = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);

/** Whether `value` is less than `factor` times above or below `of`. */
export const isWithin = (value: number, of: number, factor: number) =>
  value < of * factor && value > of / factor;

/** At most `size` of the items, evenly spaced from the first. */
export function evenSample<Item>(items: readonly Item[], size: number): Item[] {
  const stride = Math.ceil(items.length / size);
  return items.filter((_, index) => index % stride === 0);
}

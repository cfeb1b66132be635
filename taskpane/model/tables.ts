import type { Result } from "../../src/sheet/job";

type Values = Readonly<Record<string, number | string>>;

/** A table's rows, keyed by its header. */
export function records(result: Result): Values[] {
  const [header = [], ...rows] = typeof result === "number" ? [] : result;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

/** A `name`, `value` table as one object. */
export function named(result: Result): Values {
  return Object.fromEntries(records(result).map(({ name, value }) => [name, value]));
}

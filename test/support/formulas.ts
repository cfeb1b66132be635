import { evaluate } from "../../src/sheet/evaluate";

/** Calls a formula in this thread, as the library would. */
export const call = (formula, ...args) => evaluate({ formula, args });

export async function value(formula, ...args) {
  const result = await call(formula, ...args);
  if (typeof result !== "number") throw new Error(`${formula} gave a table, not a number`);
  return result;
}

/** A table's rows as objects keyed by its header. */
export function records(table) {
  const [header, ...rows] = table;
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

/** A `name`, `value` table as one object. */
export const named = (table) => Object.fromEntries(table.slice(1));

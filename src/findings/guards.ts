/** Checks of what a program passes in. Types do not stop NaN, nor a caller in JavaScript. */
import { refusal } from "./error";
import { cellOf, placeOf, type Where } from "./finding";
import { toGiven } from "./format";
import { nearest } from "./nearest";

/** A field of one row of an array, or else an argument of its own. */
export const fieldOf = (row: Where | undefined, key: string): Where => (row ? { ...placeOf(row), key } : key);

const SIGNS = {
  any: { limits: "a finite number", holds: () => true },
  "not negative": { limits: "a number of 0 or more", holds: (value: number) => value >= 0 },
  positive: { limits: "a number above 0", holds: (value: number) => value > 0 },
};

export function checkedNumber(value: unknown, where: Where, sign: keyof typeof SIGNS = "any"): number {
  if (Number.isFinite(value) && SIGNS[sign].holds(value as number)) return value as number;
  throw refusal("out-of-range", where, { given: toGiven(value), limits: SIGNS[sign].limits });
}

/** With `length`, the array must have just so many. */
export function checkedArray<Item>(items: readonly Item[], where: Where, length?: number): readonly Item[] {
  if (Array.isArray(items) && items.length === (length ?? items.length)) return items;
  const limits = length === undefined ? "an array" : `an array of ${length}`;
  throw refusal("out-of-range", where, {
    given: Array.isArray(items) ? items.length : toGiven(items),
    limits,
  });
}

export function checkedNumbers(
  values: readonly number[],
  argument: string,
  sign?: keyof typeof SIGNS,
): number[] {
  return Array.from(checkedArray(values, argument), (value, index) =>
    checkedNumber(value, cellOf(argument, index + 1), sign),
  );
}

export function checkedChoice<Choice extends string>(
  value: unknown,
  where: Where,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw refusal("out-of-range", where, { given: toGiven(value), choices });
}

/** From these sizes on, a bare number is more likely a percentage, in a cell as in a program. */
export const RATE_LIMIT = 1;
export const VOLATILITY_LIMIT = 5;
export const VARIATION_LIMIT = 5;

/** From `limit` on, a number is more likely a percentage. */
export function checkedDecimal(value: unknown, where: Where, limit: number, sign?: "not negative"): number {
  const number = checkedNumber(value, where, sign);
  if (Math.abs(number) < limit) return number;
  throw refusal("not-a-decimal", where, { given: number });
}

/** The `volatility` of a row that may have none. */
export function optionalVolatility(value: unknown, row: Where): number | undefined {
  if (value === undefined) return undefined;
  return checkedDecimal(value, fieldOf(row, "volatility"), VOLATILITY_LIMIT, "not negative");
}

/** Each object with its place. With `fields`, one that has any other is refused, since it would be passed over. */
export function rowsOf<Row>(
  rows: readonly Row[],
  argument: string,
  fields?: readonly string[],
): [Row, Where][] {
  if (
    !Array.isArray(rows) ||
    !rows.every((row) => typeof row === "object" && row !== null && !Array.isArray(row))
  )
    throw refusal("not-objects", argument);
  return rows.map((row, index) => {
    const place = cellOf(argument, index + 1);
    const key = fields && Object.keys(row).find((field) => !fields.includes(field));
    if (key) throw refusal("unknown-key", place, { key, nearest: nearest(key, fields) });
    return [row, place];
  });
}

/** The one place where cells become numbers and words. */
import { AmerboundError, brief } from "../errors";
import type { Argument, Cell, Range } from "./job";
import { numeralValue, parseNumeral } from "./reader/numerals";

export function isRange(argument: Argument): argument is Range {
  return Array.isArray(argument);
}

export function isOmitted(argument: Argument): argument is null | undefined {
  return argument === null || argument === undefined;
}

/** Desktop Excel sends a blank cell as 0 and the web sends null, so the two must mean the same. */
export function isBlank(cell: Cell | undefined): boolean {
  return (
    cell === null || cell === undefined || cell === 0 || (typeof cell === "string" && cell.trim() === "")
  );
}

export function toRange(argument: Argument): Range {
  return isRange(argument) ? argument : [[argument ?? null]];
}

export function isSingle(argument: Argument): boolean {
  return !isRange(argument) || (argument.length === 1 && argument[0].length === 1);
}

export function singleCell(argument: Argument, name: string): Cell {
  if (!isSingle(argument))
    throw new AmerboundError(
      `${name}: expected one value but got a range. Select one cell, or check the order of the arguments.`,
    );
  return toRange(argument)[0][0] ?? null;
}

/** A cell as a message shows it. */
export function shown(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return "a blank";
  if (typeof cell !== "string") return String(cell);
  return `"${cell.length > 30 ? `${cell.slice(0, 29)}…` : cell}"`;
}

/** An error cell, or a feed's way of saying that it has no value. */
export function isMissing(cell: Cell | undefined): boolean {
  return (
    typeof cell === "string" &&
    /^(?:#[a-z].*|[-–—.?*]+|<?n[./]?a\.?>?|nan|nat|null|none|nil|<empty>|no (?:bid|ask|quote|data))$/i.test(
      cell.trim(),
    )
  );
}

/** The number that a cell holds or spells, with "5%" as 0.05 and "1,234" as 1234. */
export function parseNumber(cell: Cell | undefined): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : undefined;
  const numeral = typeof cell === "string" ? parseNumeral(cell) : undefined;
  return numeral && numeralValue(numeral, numeral.mark ?? ".");
}

/** Text that ends in % is taken as typed, whatever its size or its header. */
export function isPercentText(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.trimEnd().endsWith("%");
}

/** A number, with a blank as 0. `name` opens the message, as in "strike, row 3". */
export function readNumber(cell: Cell | undefined, name: string): number {
  const value = isBlank(cell) ? 0 : parseNumber(cell);
  if (value !== undefined) return value;
  const remedy = /^#[a-z]/i.test(String(cell)) ? "Correct the error in that cell" : "Enter a number";
  throw new AmerboundError(`${name}: ${shown(cell)} is not a number. ${remedy}.`);
}

export function readPositive(cell: Cell | undefined, name: string): number {
  const value = readNumber(cell, name);
  if (value <= 0)
    throw new AmerboundError(`${name}: ${shown(cell)} is not positive. Enter a number above 0.`);
  return value;
}

/** A rate or volatility. A bare number of `limit` or more is a probable percentage; text ending in % stands. */
export function readFraction(cell: Cell | undefined, name: string, limit: number): number {
  const value = readNumber(cell, name);
  if (Math.abs(value) >= limit && !isPercentText(cell)) {
    throw new AmerboundError(
      `${name}: ${value} looks like a percentage. Enter ${value}%, or the text "${brief(value * 100)}%" if you mean it.`,
    );
  }
  return value;
}

/** A bare volatility of this size is a probable percentage. */
export const VOLATILITY_LIMIT = 5;

export function readVolatility(cell: Cell | undefined, name: string): number {
  return readFraction(cell, name, VOLATILITY_LIMIT);
}

/** What follows the # in book.xlsx#Sheet!A1:K40: a sheet, some cells, or both. */
import { AmerboundError } from "../errors";
import { shown } from "../sheet/cells";
import type { Range } from "../sheet/job";

/** From 0, with the ends left out. */
export interface Area {
  readonly rows: readonly [number, number];
  readonly columns: readonly [number, number];
}

const CORNER = "\\$?([A-Z]{1,3})?\\$?([1-9]\\d{0,6})?";
const AREA = new RegExp(`^${CORNER}(?::${CORNER})?$`, "i");

const columnNumber = (letters: string) =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

function span(
  first: string | undefined,
  last: string | undefined,
  numberOf: (text: string) => number,
): [number, number] {
  if (!first || !last) return [0, Infinity];
  const ends = [numberOf(first), numberOf(last)];
  return [Math.min(...ends) - 1, Math.max(...ends)];
}

/** A1:K40, B2, A:F or 3:40. */
function parseArea(text: string): Area | undefined {
  const match = AREA.exec(text);
  if (!match) return undefined;
  const [, left, top] = match;
  const [right, bottom] = text.includes(":") ? match.slice(3) : [left, top];
  const isWhole = text.includes(":") ? !left === !right && !top === !bottom && (left || top) : left && top;
  return isWhole ? { rows: span(top, bottom, Number), columns: span(left, right, columnNumber) } : undefined;
}

export function parseReference(fragment: string | undefined, name: string): { sheet?: string; area?: Area } {
  if (fragment === undefined) return {};
  const unquoted = (sheet: string) => sheet.replace(/^'(.*)'$/, "$1").replaceAll("''", "'");
  const mark = fragment.lastIndexOf("!");
  // A sheet may be named Q1, and no sheet's name has a colon.
  if (mark < 0 && !fragment.includes(":")) return { sheet: unquoted(fragment) };
  const area = parseArea(fragment.slice(mark + 1));
  if (!area)
    throw new AmerboundError(
      `${name}: ${shown(fragment)} is not a range of cells. Write, say, Sheet1!A1:K40.`,
    );
  return { sheet: mark > 0 ? unquoted(fragment.slice(0, mark)) : undefined, area };
}

export function cut(rows: Range, area: Area | undefined): Range {
  return area ? rows.slice(...area.rows).map((cells) => cells.slice(...area.columns)) : rows;
}

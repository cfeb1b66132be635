/** Finds a grid among its titles and notes, and decides which edge holds prices and which holds times. */
import { refusal, type AmerboundError } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { median } from "../../numerics/median";
import { FIRST_SERIAL } from "../cells/dates";
import { wordsOf } from "../cells/labels";
import type { Cell, Range } from "../cells/range";
import { leadingRows, place } from "../cells/tidy";
import { parseTime } from "../cells/times";
import { isMissing, isPercentText, parseNumber } from "../cells/values";
import { englishWords } from "../vocabulary/translate";

export interface GridFrame {
  readonly headerRow: number;
  readonly edgeColumn: number;
  readonly corner: Cell;
}

/** A row or a column of a grid. */
export interface Line {
  /** Its cell on the edge or in the header. */
  readonly label: Cell;
  readonly index: number;
  /** Of the label, from 0. */
  readonly row: number;
  readonly column: number;
}

export type Axis = "strike" | "expiry";

const STRIKE_WORD = /^(?:strikes?|k|levels?)$/;
const EXPIRY_WORD =
  /^(?:exp|expiry|expiries|expirations?|maturity|maturities|tenors?|terms?|t|ttm|times?|dates?|years?|months?|days?|dte)$/;

/** Lines that a grid may carry beside its quotes. */
const ASIDE =
  /^(?:forwards?|fwd|ifwd|imp|atmf?|spot|rates?|yields?|div\w*|discount|df|days|dte|years|t|tenor|exp\w*|date|valuation|asof|as|moneyness|vol|volatility|total|sum|average|mean|min|max|notes?|source)$/;

export const isAxisCell = (cell: Cell | undefined) =>
  parseNumber(cell) !== undefined || parseTime(cell) !== undefined;
export const isAside = (label: Cell) =>
  [...wordsOf(label), ...englishWords(label)].some((word) => ASIDE.test(word));
const countAxisCells = (cells: readonly Cell[], from: number) => cells.slice(from).filter(isAxisCell).length;

/** A label and its value, such as "Expiry" and a date. */
export function isCaption(cells: readonly Cell[]): boolean {
  const first = cells.findIndex((cell) => cell !== null);
  return first === cells.length - 2 && !/\d/.test(String(cells[first])) && isAside(cells[first]);
}

export function relativeStrikesError(where: Where): AmerboundError {
  return refusal("relative-strikes", where);
}

/** The axes that a label names, in its order. */
export function axesNamed(label: Cell | undefined): Axis[] {
  if (isAxisCell(label) || /valuation|as ?of|quote/i.test(String(label))) return [];
  const axes = englishWords(label).flatMap((word): Axis[] =>
    STRIKE_WORD.test(word) ? ["strike"] : EXPIRY_WORD.test(word) ? ["expiry"] : [],
  );
  return [...new Set(axes)];
}

function frameAbove(
  rows: Range,
  above: readonly number[],
  bodyRow: number,
  edgeColumn: number,
): GridFrame | undefined {
  const cornerOf = (row: number) => rows[row][edgeColumn] ?? null;
  const widthOf = (row: number) => countAxisCells(rows[row], edgeColumn + 1);
  const widest = Math.max(...[...above, bodyRow].map(widthOf));
  if (widest === 0) return undefined;
  // A title such as "Spot, 100" is narrower than the grid.
  const wide = above.filter(
    (row) =>
      2 * widthOf(row) > widest ||
      (2 * widthOf(row) === widest && (cornerOf(row) === null || axesNamed(cornerOf(row)).length > 0)),
  );
  // "Vol" or "Spot" labels an input where it has one value, and the grid where it has a full row of them.
  const isTitledHeader = (row: number) =>
    widest > 1 &&
    /vol|^spot$/i.test(String(cornerOf(row))) &&
    rows[row].slice(edgeColumn + 1).every((cell) => cell === null || isAxisCell(cell));
  const headerRow =
    wide.findLast((row) => axesNamed(cornerOf(row)).includes("strike")) ??
    wide.findLast((row) => /^exp|^mat/i.test(String(cornerOf(row)))) ??
    wide.findLast((row) => axesNamed(cornerOf(row)).length > 0) ??
    wide.find((row) => cornerOf(row) === null) ??
    wide.findLast((row) => !isAside(cornerOf(row)) || isTitledHeader(row));
  if (headerRow === undefined) return undefined;
  // In "Expiry, 0.5, 1" above a lone "Strike", the lower label is the one for the first column.
  const lower = above.find(
    (row) => row > headerRow && widthOf(row) === 0 && axesNamed(cornerOf(row)).length > 0,
  );
  return { headerRow, edgeColumn, corner: cornerOf(lower ?? headerRow) };
}

function frameAt(rows: Range, leading: readonly number[], edgeColumn: number): GridFrame | undefined {
  let above: number[] = [];
  for (const row of leading) {
    if (!isAxisCell(rows[row][edgeColumn])) above.push(row);
    else {
      const frame = frameAbove(rows, above, row, edgeColumn);
      if (frame) return frame;
      above = [];
    }
  }
  return undefined;
}

/** The edge is the first column of numbers or dates, unless a corner label stands over a later one. */
export function findGridFrame(rows: Range): GridFrame | undefined {
  const leading = leadingRows(rows);
  const votes = new Map<number, number>();
  const labelled = new Set<number>();
  for (const row of leading) {
    const first = rows[row].findIndex(isAxisCell);
    if (first < 0) continue;
    votes.set(first, (votes.get(first) ?? 0) + countAxisCells(rows[row], first));
    const label = rows[row].slice(0, first).findIndex((cell) => axesNamed(cell).length > 0);
    if (label >= 0) labelled.add(label);
  }
  for (const column of labelled) {
    const frame = frameAt(rows, leading, column);
    if (frame && axesNamed(frame.corner).length > 0) return frame;
  }
  const [commonest] = [...votes].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return commonest && frameAt(rows, leading, commonest[0]);
}

/** The grid's rows and columns, without those that are empty or that repeat the header. */
export function linesOf(rows: Range, { headerRow, edgeColumn }: GridFrame): { down: Line[]; across: Line[] } {
  const header = rows[headerRow];
  const isRepeat = (cells: readonly Cell[]) =>
    header.every((cell, index) => index < edgeColumn || cell === (cells[index] ?? null));
  const body = rows
    .map((_, row) => row)
    .filter((row) => row > headerRow && rows[row].length > edgeColumn && !isRepeat(rows[row]));
  const isFilled = (column: number) => body.some((row) => (rows[row][column] ?? null) !== null);
  // What stands past the header and an empty column is no part of the grid.
  let end = header.length;
  while (isFilled(end)) end++;
  const across: Line[] = [];
  for (let column = edgeColumn + 1; column < end; column++) {
    const label = header[column] ?? null;
    if (label !== null || isFilled(column)) across.push({ label, index: column, row: headerRow, column });
  }
  const down = body
    .filter((row) => rows[row].slice(edgeColumn, end).some((cell) => cell !== null))
    .map((row) => ({ label: rows[row][edgeColumn], index: row, row, column: edgeColumn }));
  return { down, across };
}

const axisCells = (lines: readonly Line[]) => lines.map(({ label }) => label).filter(isAxisCell);
const canBeStrikes = (cells: readonly Cell[]) =>
  cells.every((cell) => typeof cell === "number" || isPercentText(cell));
const canBeExpiries = (cells: readonly Cell[]) => cells.every((cell) => parseTime(cell) !== undefined);

/** Longer expiries are rare enough to settle a grid's way round when there is no spot to do it. */
const USUAL_YEARS = 10;

function likelyStrikes(
  strikes: readonly Cell[],
  expiries: readonly Cell[],
  spot: number | undefined,
): boolean {
  const levels = strikes.filter((cell) => typeof cell === "number");
  if (spot !== undefined) return Math.abs(Math.log(median(levels) / spot)) < Math.log(3);
  const isUsualExpiry = (cell: Cell) =>
    typeof cell !== "number" || cell <= USUAL_YEARS || cell >= FIRST_SERIAL;
  return expiries.every(isUsualExpiry);
}

/** What the first column holds, or undefined where nothing settles it. */
export function firstColumnAxis(
  corner: Cell,
  lines: { down: Line[]; across: Line[] },
  spot: number | undefined,
): Axis | undefined {
  const named = axesNamed(corner);
  if (named.length === 1 && !/^(?:days?|months?|years?|dte)$/i.test(String(corner))) return named[0];
  const [down, across] = [axisCells(lines.down), axisCells(lines.across)];
  const edges = { strike: [down, across], expiry: [across, down] };
  const tests: ((strikes: Cell[], expiries: Cell[]) => boolean)[] = [
    (strikes) => canBeStrikes(strikes),
    (_, expiries) => named.length > 0 || canBeExpiries(expiries),
    (strikes, expiries) => likelyStrikes(strikes, expiries, spot),
  ];
  let axes: Axis[] = ["strike", "expiry"];
  for (const test of tests) {
    const passing = axes.filter((axis) => test(edges[axis][0], edges[axis][1]));
    if (passing.length > 0) axes = passing;
  }
  return axes.length === 1 ? axes[0] : named[0];
}

/** Whether the edge that the corner calls expiries is near the spot, while the one that it calls strikes is not. */
export function seemsMislabelled(strikes: readonly Line[], expiries: readonly Line[], spot: number): boolean {
  const [named, other] = [axisCells(strikes), axisCells(expiries)];
  return (
    !likelyStrikes(named, other, spot) &&
    canBeStrikes(other) &&
    likelyStrikes(other, named, spot) &&
    canBeExpiries(named)
  );
}

/** Refuses a line that holds numbers under a label that is neither a number, a date nor a known aside. */
export function checkLabel(line: Line, where: Where): void {
  if (isMissing(line.label) || isAside(line.label)) return;
  throw refusal("unknown-edge-label", place(where, line.row, line.column), { given: line.label });
}

function isRising(cells: readonly Cell[]): boolean {
  const values = cells.map((cell) => {
    const time = parseNumber(cell) ?? parseTime(cell);
    return typeof time === "object" ? time.day : (time ?? NaN);
  });
  return values.every((value, index) => value > (values[index - 1] ?? -Infinity));
}

/** For a range in which no grid was found: the error, if it has a grid's top row and nothing down its side. */
export function missingEdgeError(rows: Range, where: Where): AmerboundError | undefined {
  const leading = leadingRows(rows);
  for (const [order, row] of leading.slice(0, -1).entries()) {
    const start = rows[row].findIndex(isAxisCell);
    const below = rows[leading[order + 1]];
    if (start < 0 || below.findIndex((cell) => cell !== null) !== start || !isAxisCell(below[start]))
      continue;
    const labels = rows[row].slice(start).filter((cell) => cell !== null);
    const isLabelled = axesNamed(rows[row][start - 1]).length > 0;
    if (!isLabelled && (labels.length < 2 || !isRising(labels))) return undefined;
    return start > 0
      ? refusal("empty-grid-edge", place(where, leading[order + 1], start - 1))
      : refusal("no-grid-edge", place(where, row));
  }
  return undefined;
}

/** A1 addresses as Excel's invariant formulas spell them, for the command, the pane and the workbench. */
import type { Origin } from "../findings/finding";
import { columnName } from "../findings/format";

export const EXCEL_ROWS = 1_048_576;
export const EXCEL_COLUMNS = 16_384;

/** A rectangle of cells, counted from 0, with both ends in it. Whole columns or rows end at Infinity. */
export interface Block {
  readonly startRow: number;
  readonly startColumn: number;
  readonly endRow: number;
  readonly endColumn: number;
}

export interface Address {
  /** The sheet's own name, without the quotes of an address. */
  readonly sheet?: string;
  readonly block: Block;
}

const COLUMN = String.raw`\$?[A-Z]{1,3}`;
const ROW = String.raw`\$?[1-9]\d{0,6}`;
const BLOCK = new RegExp(`^(?:${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})$`, "i");
/** Stricter than `splitSheet`, so that an expression such as 2*Quotes!B5 is no address. */
const SHEET = String.raw`(?:(?:'(?:[^']|'')+'|[\p{L}\p{N}_.]+)!)?`;
const ADDRESS = new RegExp(`^${SHEET}[^!]+$`, "u");
const NAME = new RegExp(String.raw`^${SHEET}[\p{L}_\\][\p{L}\p{N}_.]*$`, "u");
const PLAIN_SHEET = /^[\p{L}_][\p{L}\p{N}_.]*$/u;
const SHEET_LIKE_A_CELL = /^(?:[A-Z]{1,3}\d+|R\d*(?:C\d*)?|C\d*)$/i;

const columnIndex = (letters: string) =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;

export function blockAt(row: number, column: number, rows = 1, columns = 1): Block {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function overlap(a: Block, b: Block): boolean {
  const shareRows = a.startRow <= b.endRow && b.startRow <= a.endRow;
  return shareRows && a.startColumn <= b.endColumn && b.startColumn <= a.endColumn;
}

export function contains(outer: Block, inner: Block): boolean {
  const hasRows = outer.startRow <= inner.startRow && inner.endRow <= outer.endRow;
  return hasRows && outer.startColumn <= inner.startColumn && inner.endColumn <= outer.endColumn;
}

/** What is left of a block, in up to four pieces. */
export function without(block: Block, other: Block): Block[] {
  if (!overlap(block, other)) return [block];
  const beside = {
    ...block,
    startRow: Math.max(block.startRow, other.startRow),
    endRow: Math.min(block.endRow, other.endRow),
  };
  return [
    { ...block, endRow: other.startRow - 1 },
    { ...block, startRow: other.endRow + 1 },
    { ...beside, endColumn: other.startColumn - 1 },
    { ...beside, startColumn: other.endColumn + 1 },
  ].filter(({ startRow, endRow, startColumn, endColumn }) => startRow <= endRow && startColumn <= endColumn);
}

/** Excel ignores case in the names of sheets and ranges. */
export function sameName(first = "", second = ""): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

export function unquoteSheet(text: string): string {
  return /^'(.*)'$/s.exec(text)?.[1].replaceAll("''", "'") ?? text;
}

/** Takes any text before the last ! for the sheet, quoted or not. */
export function splitSheet(reference: string): { sheet?: string; cells: string } {
  const mark = reference.lastIndexOf("!");
  const cells = reference.slice(mark + 1);
  return mark > 0 ? { sheet: unquoteSheet(reference.slice(0, mark)), cells } : { cells };
}

/** B2, A1:K40, A:F or 3:40. It may lie beyond Excel's grid, as the cells of a text file can. */
export function parseBlock(text: string): Block | undefined {
  if (!BLOCK.test(text)) return undefined;
  const rows = text.match(/\d+/g)?.map((digits) => Number(digits) - 1) ?? [0, Infinity];
  const columns = text.match(/[A-Z]+/gi)?.map(columnIndex) ?? [0, Infinity];
  return {
    startRow: Math.min(...rows),
    startColumn: Math.min(...columns),
    endRow: Math.max(...rows),
    endColumn: Math.max(...columns),
  };
}

/** Undefined for anything but one block of Excel's grid, with or without its sheet. */
export function parseAddress(text: string): Address | undefined {
  const { sheet, cells } = splitSheet(text);
  const block = ADDRESS.test(text) ? parseBlock(cells) : undefined;
  const isPast = (end: number, size: number) => end >= size && end !== Infinity;
  if (!block || isPast(block.endRow, EXCEL_ROWS) || isPast(block.endColumn, EXCEL_COLUMNS)) return undefined;
  return { sheet, block };
}

export function isDefinedName(text: string): boolean {
  return NAME.test(text) && !parseAddress(text);
}

export function sheetPrefix(sheet: string | undefined): string {
  if (sheet === undefined) return "";
  const isPlain = PLAIN_SHEET.test(sheet) && !SHEET_LIKE_A_CELL.test(sheet);
  return isPlain ? `${sheet}!` : `'${sheet.replaceAll("'", "''")}'!`;
}

/** An `anchored` address stays put when its formula is copied. */
export function formatAddress({ sheet, block }: Address, { anchored = false } = {}): string {
  const { startRow, startColumn, endRow, endColumn } = block;
  const mark = anchored ? "$" : "";
  const corner = (row: number, column: number) =>
    (endColumn === Infinity ? "" : mark + columnName(column)) + (endRow === Infinity ? "" : mark + (row + 1));
  const first = sheetPrefix(sheet) + corner(startRow, startColumn);
  return startRow === endRow && startColumn === endColumn ? first : `${first}:${corner(endRow, endColumn)}`;
}

export function originAt({ sheet, block: { startRow, startColumn } }: Address): Origin {
  const address = formatAddress({ sheet, block: blockAt(startRow, startColumn) });
  return { address, rowsAbove: startRow, columnsBefore: startColumn };
}

/** Undefined for anything but an address. Excel does not always quote a sheet's name in one. */
export function originOf(address: string | null | undefined): Origin | undefined {
  const { sheet, cells } = splitSheet(address ?? "");
  const block = parseBlock(cells);
  return block && originAt({ sheet, block });
}

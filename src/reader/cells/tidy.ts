/** The first pass over a range: padding goes, blanks become null, and numbers typed as text become numbers. */
import { refusal } from "../../findings/error";
import { cellOf, type Place, type Where } from "../../findings/finding";
import { numeralValue, parseNumeral, plainDigits, type DecimalMark, type Numeral } from "./numerals";
import type { At, Cell, CellRow, Range } from "./range";
import { isBlank } from "./values";

interface TidyRange {
  /** Every cell keeps its place. Text is trimmed, and a percentage stays text. */
  readonly rows: Range;
  /** The currency signs that its numbers carried. */
  readonly currencies: ReadonlySet<string>;
}

const NO_CELLS: CellRow = [];

/** A cell, or a whole row. `row` and `column` count from 0. */
export function place(where: Where, row: number, column?: number): Place {
  return cellOf(where, row + 1, column === undefined ? undefined : column + 1);
}

export const placeAt = (where: Where, { row, column }: At) => place(where, row, column);

function filledLength(cells: CellRow): number {
  let length = cells.length;
  while (length > 0 && isBlank(cells[length - 1])) length--;
  return length;
}

/** Without the blank rows that end a whole-column reference. */
export function usedRows(range: Range): Range {
  return range.slice(0, range.findLastIndex((cells) => filledLength(cells) > 0) + 1);
}

/** A header is looked for among this many filled rows. */
export const MOST_TITLE_ROWS = 100;

/** The indexes of the rows that may be a header. */
export function leadingRows(rows: Range): number[] {
  const indexes: number[] = [];
  for (let row = 0; row < rows.length && indexes.length < MOST_TITLE_ROWS; row++) {
    if (!rows[row].every(isBlank)) indexes.push(row);
  }
  return indexes;
}

export function transposed(rows: Range): Range {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, column) => rows.map((cells) => cells[column] ?? null));
}

function numeralCell(numeral: Numeral, mark: DecimalMark): Cell {
  if (numeral.isPercent) return `${plainDigits(numeral, mark)}%`;
  return (numeralValue(numeral, mark) ?? numeral.digits) || null;
}

/**
 * "1,234" and "1.234" follow the decimal mark of the range's other numbers, or else are read with a decimal point.
 * `distrustCommas` refuses "1,234" when nothing settles it, for a source where a decimal comma is likely.
 */
export function tidy(range: Range, where: Where, distrustCommas = false): TidyRange {
  const marks = new Set<DecimalMark>();
  const currencies = new Set<string>();
  const doubtful: { row: number; column: number; numeral: Numeral }[] = [];
  const words = new Set<string>();

  const tidyText = (text: string, row: number, column: number): Cell => {
    if (words.has(text)) return text;
    const numeral = parseNumeral(text);
    if (!numeral) {
      // Dates and types repeat down a column, and are worth remembering. Symbols do not.
      if (words.size < 1000) words.add(text);
      return text;
    }
    if (numeral.mark) marks.add(numeral.mark);
    if (numeral.currency) currencies.add(numeral.currency);
    if (numeral.isAmbiguous) doubtful.push({ row, column, numeral });
    return numeralCell(numeral, numeral.mark ?? ".");
  };

  const rows = usedRows(range).map((cells, row) => {
    const tidied = cells.slice(0, filledLength(cells));
    for (let column = 0; column < tidied.length; column++) {
      const cell = tidied[column];
      if (isBlank(cell)) tidied[column] = null;
      else if (typeof cell === "string") tidied[column] = tidyText(cell.trim(), row, column);
      else if (typeof cell === "number" ? !Number.isFinite(cell) : typeof cell !== "boolean") {
        tidied[column] = typeof cell === "number" ? "#NUM!" : JSON.stringify(cell);
      }
    }
    return tidied;
  });

  for (const { row, column, numeral } of doubtful) {
    const hasComma = numeral.digits.includes(",");
    if (marks.size === 2 || (marks.size === 0 && distrustCommas && hasComma)) {
      throw refusal("ambiguous-separator", place(where, row, column), { given: numeral.digits });
    }
    if (marks.has(",")) rows[row][column] = numeralCell(numeral, ",");
  }
  return { rows: rows.map((cells) => (cells.length === 0 ? NO_CELLS : cells)), currencies };
}

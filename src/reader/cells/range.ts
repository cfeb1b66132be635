/** What a formula is given. */

/** A blank cell is null or 0. An error cell is its text, such as "#N/A". */
export type Cell = number | string | boolean | null;
export type CellRow = readonly Cell[];
export type Range = readonly CellRow[];

/** null or undefined omits an argument. A range of one cell means the same as that cell. */
export type Argument = Cell | Range | undefined;

/** A position in a range, from 0. */
export interface At {
  readonly row: number;
  readonly column: number;
}

/** A cell that knows its position, so that an error can name it. */
export interface PlacedCell extends At {
  readonly cell: Cell;
}

export function cellAt(rows: Range, row: number, column: number): PlacedCell {
  return { row, column, cell: rows[row]?.[column] ?? null };
}

export const sameRow = (a: CellRow, b: CellRow) =>
  a.length === b.length && a.every((cell, column) => cell === b[column]);

export const sameCells = (a: Range, b: Range) =>
  a === b || (a.length === b.length && a.every((cells, row) => sameRow(cells, b[row])));

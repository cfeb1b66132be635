/** Between the add-in's cells and Univer's. */
import { BooleanNumber, CellValueType, HorizontalAlign, VerticalAlign } from "@univerjs/presets";
import type { ICellData, IStyleData, IWorksheetData, Nullable } from "@univerjs/presets";
import { DATE_FORMAT, FIGURE_FORMAT } from "../../functions/host";
import {
  widthOf,
  type CellFormat,
  type Rows,
  type SheetContent,
  type WrittenCell,
} from "../../functions/workbook";
import type { Cell } from "../../src/reader/cells/range";

export type CellMatrix = Record<number, Record<number, ICellData>>;
export type SheetData = Partial<IWorksheetData>;
type Widths = readonly (number | undefined)[];

const SMALLEST_SHEET = { rows: 1000, columns: 40 };
/** Beyond the data, for the user's own formulas. */
const SPARE = { rows: 100, columns: 15 };

const STYLES = {
  date: { n: { pattern: DATE_FORMAT } },
  percent: { n: { pattern: "0.00%" } },
  price: { n: { pattern: "[>=1]#,##0.00;[<=-1]-#,##0.00;0.00##" } },
  figure: { n: { pattern: FIGURE_FORMAT } },
  heading: { bl: BooleanNumber.TRUE },
} satisfies Record<CellFormat, IStyleData>;

/** The size of a sheet with room for that much data. */
export function sheetSizeFor(rows: number, columns: number): { rowCount: number; columnCount: number } {
  return {
    rowCount: Math.max(rows + SPARE.rows, SMALLEST_SHEET.rows),
    columnCount: Math.max(columns + SPARE.columns, SMALLEST_SHEET.columns),
  };
}

/** The type is always stated, or Univer would guess it from the text. */
export function toCellData(cell: WrittenCell): ICellData {
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "string") {
    if (cell === "") return {};
    // Editing a cell enters its text again, and only a forced string is then safe from being reinterpreted.
    return { v: cell, t: /^[='#+\-\d]/.test(cell) ? CellValueType.FORCE_STRING : CellValueType.STRING };
  }
  const content = "formula" in cell ? { f: cell.formula } : toCellData(cell.value);
  return cell.format ? { ...content, s: STYLES[cell.format] } : content;
}

/** Each cell is laid over `base`, with the block's corner at `top` and `left`. */
export function toCellMatrix(rows: Rows, top = 0, left = 0, base: ICellData = {}): CellMatrix {
  const matrix: CellMatrix = {};
  rows.forEach((cells, row) => {
    const line: Record<number, ICellData> = (matrix[top + row] = {});
    cells.forEach((cell, column) => (line[left + column] = { ...base, ...toCellData(cell) }));
  });
  return matrix;
}

function isNumeric(cell: WrittenCell | undefined): boolean {
  if (typeof cell !== "object") return typeof cell === "number";
  return cell.format !== undefined && cell.format !== "heading";
}

/** An empty sheet with room for `rows`. */
export function sheetFor(name: string, rows: readonly (readonly unknown[])[], widths: Widths): SheetData {
  return {
    name,
    ...sheetSizeFor(rows.length, widthOf(rows)),
    defaultRowHeight: 22,
    defaultStyle: { fs: 10, vt: VerticalAlign.MIDDLE, pd: { l: 6, r: 6 } },
    columnData: Object.fromEntries(widths.flatMap((w, column) => (w ? [[column, { w }]] : []))),
  };
}

export function toSheetData({ name, rows, columnWidths = [] }: SheetContent): SheetData {
  const cellData = toCellMatrix(rows);
  // A column's heading lines up with its numbers.
  rows.forEach((cells, row) =>
    cells.forEach((_, column) => {
      const cell = cellData[row][column];
      if (cell.s === STYLES.heading && cells.length > 1 && isNumeric(rows[row + 1]?.[column]))
        cell.s = { ...STYLES.heading, ht: HorizontalAlign.RIGHT };
    }),
  );
  return { ...sheetFor(name, rows, columnWidths), cellData };
}

export function valueOf(cell: Nullable<ICellData>): Cell {
  if (cell?.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, "") || null;
  const value = cell?.v ?? null;
  if (value === null || value === "") return null;
  return cell?.t === CellValueType.BOOLEAN ? Boolean(value) : value;
}

/** Reading and writing blocks of cells through Excel's API. */
import type { Cell } from "../../src/reader/cells/range";
import { columnWidths } from "../column-widths";
import { DATE_FORMAT, FIGURE_FORMAT } from "../host";
import {
  DAYS_LATE_IN_1904,
  widthOf,
  type CellFormat,
  type RangeContent,
  type Rows,
  type Selection,
  type WrittenCell,
} from "../workbook";

/** Keeps each request and response under Excel's cap of 5 MB. */
const CELLS_A_REQUEST = 50_000;
const NUMBER_FORMATS = {
  date: DATE_FORMAT,
  percent: "0.00%",
  price: "#,##0.00##",
  figure: FIGURE_FORMAT,
  heading: null,
};
export const POINTS_A_PIXEL = 0.75;
const TEXT_FORMAT = "@";
const SERIAL_OF_2000 = 36_526;

/** A block in bands of rows that each fit one request, with these properties loaded. */
async function* bands(corner: Excel.Range, rows: number, columns: number, properties: string) {
  const most = Math.ceil(CELLS_A_REQUEST / columns);
  for (let first = 0; first < rows; first += most) {
    const height = Math.min(most, rows - first);
    const band = corner.getCell(first, 0).getAbsoluteResizedRange(height, columns).load(properties);
    await corner.context.sync();
    yield { band, first, height };
  }
}

/** Without its values, which may be a whole chain. It also sends whatever else is waiting to be loaded. */
export async function describeRange(range: Excel.Range): Promise<Selection> {
  range.load("address");
  const corner = range.getCell(0, 0).load("formulas, values");
  await range.context.sync();
  // Text that starts with "=" is also its own value, which a formula is not.
  const [[formula]] = corner.formulas;
  const isFormula = typeof formula === "string" && formula.startsWith("=") && formula !== corner.values[0][0];
  return { address: range.address, ...(isFormula ? { formula } : {}) };
}

export async function readRange(range: Excel.Range): Promise<RangeContent> {
  range.load("rowIndex, columnIndex");
  const sheet = range.worksheet.load("id");
  const used = range.getUsedRangeOrNullObject(true).load("rowIndex, columnIndex, rowCount, columnCount");
  const description = await describeRange(range);

  const rows = used.isNullObject ? 1 : used.rowIndex + used.rowCount - range.rowIndex;
  const columns = used.isNullObject ? 1 : used.columnIndex + used.columnCount - range.columnIndex;
  const values: Cell[][] = [];
  for await (const { band } of bands(range, rows, columns, "values"))
    for (const row of band.values) values.push(row.map((cell) => (cell === "" ? null : cell)));
  return { ...description, sheetId: sheet.id, values };
}

export async function isRangeEmpty(range: Excel.Range): Promise<boolean> {
  await range.load("rowCount, columnCount").context.sync();
  // A spill's cells have values but no formula, and a formula may have empty text for its value.
  for await (const { band } of bands(range, range.rowCount, range.columnCount, "formulas, values"))
    if ([...band.formulas, ...band.values].flat().some((cell) => cell !== "")) return false;
  return true;
}

/** Excel's own DATE reveals it, where no property does on every platform. */
export async function uses1904(context: Excel.RequestContext): Promise<boolean> {
  const serial = context.workbook.functions.date(2000, 1, 1).load("value");
  await context.sync();
  return serial.value === SERIAL_OF_2000 - DAYS_LATE_IN_1904;
}

/** What a user would type. The apostrophe keeps text from becoming a formula, a number or a date. */
function entryOf(cell: WrittenCell, daysLate: number): number | string {
  if (typeof cell === "object") {
    if ("formula" in cell) return cell.formula;
    const { value, format } = cell;
    return format === "date" && typeof value === "number" ? value - daysLate : entryOf(value, daysLate);
  }
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

function formatOf(cell: WrittenCell | undefined): CellFormat | undefined {
  return typeof cell === "object" ? cell.format : undefined;
}

/** A cell formatted as text would show a formula and not run it. */
function numberFormatOf(cell: WrittenCell, present: string): string | null {
  const format = formatOf(cell);
  return (format && NUMBER_FORMATS[format]) ?? (present === TEXT_FORMAT ? "General" : null);
}

export async function writeBlock(corner: Excel.Range, rows: Rows): Promise<void> {
  const width = widthOf(rows);
  if (width === 0) return;
  const daysLate = (await uses1904(corner.context)) ? DAYS_LATE_IN_1904 : 0;
  for await (const { band, first, height } of bands(corner, rows.length, width, "numberFormat")) {
    const cells = rows.slice(first, first + height);
    // Excel leaves a cell as it is where it is given null.
    const fill = <Entry>(entry: (cell: WrittenCell, row: number, column: number) => Entry) =>
      cells.map((line, row) =>
        Array.from({ length: width }, (_, column) =>
          column < line.length ? entry(line[column], row, column) : null,
        ),
      );
    band.numberFormat = fill((cell, row, column) => numberFormatOf(cell, band.numberFormat[row][column]));
    band.formulas = fill((cell) => entryOf(cell, daysLate));
    cells.forEach((line, row) =>
      line.forEach((cell, column) => {
        if (formatOf(cell) === "heading") band.getCell(row, column).format.font.bold = true;
      }),
    );
    await corner.context.sync();
  }
}

export async function fitBlock(corner: Excel.Range, rows: Rows): Promise<void> {
  const { context } = corner;
  const widths = columnWidths(rows).map((pixels) => pixels * POINTS_A_PIXEL);
  const columns = widths.map((_, column) => corner.getCell(0, column).format.load("columnWidth"));
  await context.sync();
  // A hidden column has no width, and stays hidden.
  columns.forEach((format, column) => {
    if (format.columnWidth > 0 && format.columnWidth < widths[column]) format.columnWidth = widths[column];
  });
  for await (const { band, first } of bands(corner, rows.length, widths.length, "numberFormat")) {
    band.numberFormat = band.numberFormat.map((formats, row) =>
      formats.map((present, column) =>
        present === "General" ? numberFormatOf(rows[first + row][column], present) : null,
      ),
    );
  }
  await context.sync();
}

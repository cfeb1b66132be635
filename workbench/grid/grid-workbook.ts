/** The add-in's view of the Univer grid. */
import { ScrollToCellCommand, type FWorksheet } from "@univerjs/preset-sheets-core";
import { RANGE_TYPE, type ICellData, type Nullable } from "@univerjs/presets";
import { columnWidths } from "../../functions/column-widths";
import { checkNamesAreFree, widthOf, type Selection, type Workbook } from "../../functions/workbook";
import type { Cell } from "../../src/reader/cells/range";
import { blockAt, formatAddress, parseAddress, sameName, type Block } from "../../src/text/address";
import { toCellMatrix, toSheetData, valueOf } from "./cell-data";
import { onCellsChanged } from "./changes";
import { onCellsMoved } from "./moves";
import { insertSheets, makeRoom, setCells, sheetNamed, widenColumns } from "./sheets";
import { spilledCells, spillFrom } from "./spills";
import type { UniverGrid } from "./univer";

interface Area {
  readonly sheet: FWorksheet;
  readonly block: Block;
}

/** A written cell replaces the old one's content and keeps its format. */
const CLEARED: ICellData = { v: null, f: null, si: null, p: null };

const span = (first: number, last: number) =>
  Array.from({ length: Math.max(last - first + 1, 1) }, (_, offset) => first + offset);

function find(grid: UniverGrid, reference: string): Area {
  const { book } = grid;
  const defined = book.getDefinedNames().find((name) => sameName(name.getName(), reference.trim()));
  const address = parseAddress(defined?.getFormulaOrRefString().replace(/^=/, "") ?? reference.trim());
  if (!address)
    throw new Error(`"${reference}" is not a range or the name of one. Write it as Quotes!A1:E40.`);
  const sheet = address.sheet === undefined ? book.getActiveSheet() : sheetNamed(grid, address.sheet);
  if (!sheet) throw new Error(`There is no sheet named "${address.sheet}".`);
  return { sheet, block: address.block };
}

/** Up to the sheet's last row and column. Univer keeps spilled cells apart from the rest. */
function mapCells<Value>(
  grid: UniverGrid,
  { sheet, block }: Area,
  read: (cell: Nullable<ICellData>) => Value,
) {
  const entered = sheet.getSheet().getCellMatrix();
  const spilled = spilledCells(grid, sheet.getSheetId());
  const columns = span(block.startColumn, Math.min(block.endColumn, sheet.getMaxColumns() - 1));
  return span(block.startRow, Math.min(block.endRow, sheet.getMaxRows() - 1)).map((row) =>
    columns.map((column) => {
      const cell = entered.getValue(row, column);
      return read(spilled[row]?.[column] ? { ...cell, ...spilled[row][column] } : cell);
    }),
  );
}

function describe({ formulas, book }: UniverGrid, { sheet, block }: Area): Selection {
  const { startRow, startColumn } = block;
  const formula = formulas.getFormulaStringByCell(startRow, startColumn, sheet.getSheetId(), book.getId());
  return { address: formatAddress({ sheet: sheet.getSheetName(), block }), ...(formula ? { formula } : {}) };
}

function read(grid: UniverGrid, area: Area) {
  const values = mapCells(grid, area, valueOf);
  const isUsed = (value: Cell) => value !== null;
  const rows = values.slice(0, Math.max(values.findLastIndex((row) => row.some(isUsed)) + 1, 1));
  const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(isUsed) + 1), 1);
  const used = rows.map((row) => row.slice(0, width));
  return { ...describe(grid, area), sheetId: area.sheet.getSheetId(), values: used };
}

const isBlank = (cell: Nullable<ICellData>) => valueOf(cell) === null && !cell?.f && !cell?.si;

export function gridWorkbook(
  grid: UniverGrid,
): Omit<Workbook, "loadSettings" | "saveSettings" | "recalculate"> {
  const { api, book } = grid;
  const sheetNames = async () => book.getSheets().map((sheet) => sheet.getSheetName());
  return {
    sheetNames,
    read: async (reference) => read(grid, find(grid, reference)),
    isEmpty: async (address) =>
      mapCells(grid, find(grid, address), isBlank).every((row) => row.every(Boolean)),
    onCellsChanged: (listener) => onCellsChanged(grid, listener),
    onCellsMoved: (listener) => onCellsMoved(grid, listener),

    async selection() {
      const sheet = book.getActiveSheet();
      const range = book.getActiveRange()?.getRange();
      if (!range) return describe(grid, { sheet, block: blockAt(0, 0) });
      const isWholeColumns = range.rangeType === RANGE_TYPE.COLUMN || range.rangeType === RANGE_TYPE.ALL;
      const endRow = isWholeColumns ? Infinity : range.endRow;
      const endColumn = range.rangeType === RANGE_TYPE.ROW ? Infinity : range.endColumn;
      return describe(grid, { sheet, block: { ...range, endRow, endColumn } });
    },

    onSelectionChanged(listener) {
      // Univer announces a change before all of it is in place.
      const notify = () => queueMicrotask(listener);
      const subscriptions = [
        api.addEvent(api.Event.SelectionChanged, notify),
        api.addEvent(api.Event.ActiveSheetChanged, notify),
      ];
      return () => subscriptions.forEach((subscription) => subscription.dispose());
    },

    async spillOf(address) {
      const { sheet, block } = find(grid, address);
      const { startRow: row, startColumn: column } = block;
      const spill = spillFrom(grid, { sheetId: sheet.getSheetId(), row, column });
      const { formula, values } = read(grid, { sheet, block });
      if (!spill || !formula || values[0][0] === "#SPILL!") return undefined;
      return formatAddress({ sheet: sheet.getSheetName(), block: spill });
    },

    /** A result brings its own formats here. */
    async fit(address, rows) {
      const { sheet, block } = find(grid, address);
      makeRoom(grid, sheet, block.startRow + 1, block.startColumn + widthOf(rows));
      widenColumns(grid, sheet, block.startColumn, columnWidths(rows));
    },

    async write(address, rows) {
      const { sheet, block } = find(grid, address);
      const { startRow, startColumn } = block;
      const width = widthOf(rows);
      if (width === 0) return;
      makeRoom(grid, sheet, startRow + rows.length, startColumn + width);
      setCells(grid, sheet, toCellMatrix(rows, startRow, startColumn, CLEARED));
    },

    async select(address) {
      const { sheet, block } = find(grid, address);
      makeRoom(grid, sheet, block.startRow + 1, block.startColumn + 1);
      const range = {
        ...block,
        endRow: Math.min(block.endRow, sheet.getMaxRows() - 1),
        endColumn: Math.min(block.endColumn, sheet.getMaxColumns() - 1),
      };
      sheet.activate().getRange(range).activate();
      api.syncExecuteCommand(ScrollToCellCommand.id, { range: blockAt(block.startRow, block.startColumn) });
    },

    async addSheets(sheets) {
      checkNamesAreFree(sheets, await sheetNames());
      insertSheets(grid, sheets.map(toSheetData), []);
    },
  };
}

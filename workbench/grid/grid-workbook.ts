/** The add-in's view of the Univer grid. */
import { FormulaDataModel, ScrollToCellCommand, type FWorksheet } from "@univerjs/preset-sheets-core";
import { RANGE_TYPE, type ICellData } from "@univerjs/presets";
import type { RangeContent, SheetContent, Workbook } from "../../functions/workbook";
import type { Cell } from "../../src/sheet/job";
import {
  blockAt,
  EXCEL_COLUMNS,
  EXCEL_ROWS,
  formatAddress,
  parseAddress,
  type Block,
  type Place,
} from "./addresses";
import { toCellMatrix, toSheetData, valueOf, widthOf } from "./cell-data";
import { makeRoom, setCells, type Grid } from "./univer";

export type WorkbookServices = Pick<Workbook, "loadSettings" | "saveSettings" | "recalculate">;

interface Area {
  readonly sheet: FWorksheet;
  readonly block: Block;
}

/** A written cell replaces the old one's content and keeps its format. */
const CLEARED: ICellData = { v: null, f: null, si: null, p: null };

const span = (first: number, last: number) =>
  Array.from({ length: Math.max(last - first + 1, 1) }, (_, offset) => first + offset);

export class GridWorkbook implements Workbook {
  readonly loadSettings;
  readonly saveSettings;
  readonly recalculate;

  constructor(
    private readonly grid: Grid,
    services: WorkbookServices,
  ) {
    this.loadSettings = services.loadSettings;
    this.saveSettings = services.saveSettings;
    this.recalculate = services.recalculate;
  }

  activePlace(): Place | undefined {
    const cell = this.grid.book.getActiveCell();
    return cell ? { sheetId: cell.getSheetId(), row: cell.getRow(), column: cell.getColumn() } : undefined;
  }

  async selection(): Promise<RangeContent> {
    const sheet = this.grid.book.getActiveSheet();
    const range = this.grid.book.getActiveRange()?.getRange();
    if (!range) return this.contentOf({ sheet, block: blockAt(0, 0) });
    const spans = (type: RANGE_TYPE) => range.rangeType === type || range.rangeType === RANGE_TYPE.ALL;
    const endRow = spans(RANGE_TYPE.COLUMN) ? EXCEL_ROWS - 1 : range.endRow;
    const endColumn = range.rangeType === RANGE_TYPE.ROW ? EXCEL_COLUMNS - 1 : range.endColumn;
    return this.contentOf({ sheet, block: { ...range, endRow, endColumn } });
  }

  onSelectionChanged(listener: () => void): () => void {
    const { api } = this.grid;
    // Univer announces a change before all of it is in place.
    const notify = () => queueMicrotask(listener);
    const subscriptions = [
      api.addEvent(api.Event.SelectionChanged, notify),
      api.addEvent(api.Event.ActiveSheetChanged, notify),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  async read(reference: string): Promise<RangeContent> {
    return this.contentOf(this.find(reference));
  }

  async isEmpty(address: string, rows: number, columns: number): Promise<boolean> {
    const { sheet, block } = this.find(address);
    const wanted = blockAt(block.startRow, block.startColumn, rows, columns);
    return this.cellsOf({ sheet, block: wanted }).every((cells) =>
      cells.every((cell) => valueOf(cell) === null && !cell.f && !cell.si),
    );
  }

  async write(address: string, rows: SheetContent["rows"]): Promise<void> {
    const { sheet, block } = this.find(address);
    const { startRow, startColumn } = block;
    const width = widthOf(rows);
    if (width === 0) return;
    makeRoom(this.grid, sheet, startRow + rows.length, startColumn + width);
    setCells(this.grid, sheet, toCellMatrix(rows, startRow, startColumn, CLEARED));
  }

  async select(address: string): Promise<void> {
    const { sheet, block } = this.find(address);
    makeRoom(this.grid, sheet, block.startRow + 1, block.startColumn + 1);
    const range = {
      ...block,
      endRow: Math.min(block.endRow, sheet.getMaxRows() - 1),
      endColumn: Math.min(block.endColumn, sheet.getMaxColumns() - 1),
    };
    sheet.activate().getRange(range).activate();
    this.grid.api.syncExecuteCommand(ScrollToCellCommand.id, {
      range: blockAt(block.startRow, block.startColumn),
    });
  }

  async sheetNames(): Promise<string[]> {
    return this.grid.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async addSheets(sheets: readonly SheetContent[]): Promise<void> {
    const taken = sheets.find(
      ({ name }, index) =>
        this.sheetNamed(name) ?? sheets.slice(0, index).find((other) => sameName(other.name, name)),
    );
    if (taken) throw new Error(`A sheet named "${taken.name}" already exists. Rename it and try again.`);
    const [first] = sheets.map((sheet) =>
      this.grid.book.insertSheet(sheet.name, { sheet: toSheetData(sheet) }),
    );
    first?.activate();
    this.grid.api.getFormula().executeCalculation();
  }

  private sheetNamed(name: string): FWorksheet | undefined {
    return this.grid.book.getSheets().find((sheet) => sameName(sheet.getSheetName(), name));
  }

  private find(reference: string): Area {
    const { book } = this.grid;
    const defined = book.getDefinedNames().find((name) => sameName(name.getName(), reference.trim()));
    const address = parseAddress(defined?.getFormulaOrRefString().replace(/^=/, "") ?? reference);
    if (!address)
      throw new Error(`"${reference}" is not a range or the name of one. Write it as Quotes!A1:E40.`);
    const sheet =
      address.sheetName === undefined ? book.getActiveSheet() : this.sheetNamed(address.sheetName);
    if (!sheet) throw new Error(`There is no sheet named "${address.sheetName}".`);
    return { sheet, block: address.block };
  }

  /** Without the rows and columns past the last ones used. Univer keeps spilled cells apart from the rest. */
  private cellsOf({ sheet, block }: Area): ICellData[][] {
    const entered = sheet.getSheet().getCellMatrix();
    const spills = this.grid.injector.get(FormulaDataModel).getArrayFormulaCellData();
    const spilled = spills[this.grid.book.getId()]?.[sheet.getSheetId()] ?? {};
    const columns = span(block.startColumn, Math.min(block.endColumn, sheet.getMaxColumns() - 1));
    return span(block.startRow, Math.min(block.endRow, sheet.getMaxRows() - 1)).map((row) =>
      columns.map((column) => ({ ...entered.getValue(row, column), ...spilled[row]?.[column] })),
    );
  }

  private contentOf(area: Area): RangeContent {
    const { sheet, block } = area;
    const values = this.cellsOf(area).map((cells) => cells.map(valueOf));
    const isUsed = (value: Cell) => value !== null;
    const rows = values.slice(0, Math.max(values.findLastIndex((row) => row.some(isUsed)) + 1, 1));
    const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(isUsed) + 1), 1);
    const formula = this.grid.injector
      .get(FormulaDataModel)
      .getFormulaStringByCell(block.startRow, block.startColumn, sheet.getSheetId(), this.grid.book.getId());
    return {
      address: formatAddress(sheet.getSheetName(), block),
      values: rows.map((row) => row.slice(0, width)),
      ...(formula ? { formula } : {}),
    };
  }
}

/** Excel ignores case in the names of sheets and ranges. */
function sameName(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

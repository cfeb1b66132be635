/** The add-in's view of the Univer grid. */
import {
  FormulaDataModel,
  RemoveSheetMutation,
  ScrollToCellCommand,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import {
  IUndoRedoService,
  RANGE_TYPE,
  type ICellData,
  type IWorksheetData,
  type Nullable,
} from "@univerjs/presets";
import { columnWidths } from "../../functions/column-widths";
import {
  checkNamesAreFree,
  widthOf,
  type CellChange,
  type RangeContent,
  type Selection,
  type SheetContent,
  type Workbook,
} from "../../functions/workbook";
import type { Cell } from "../../src/reader/cells/range";
import { blockAt, formatAddress, parseAddress, sameName, type Block } from "../../src/text/address";
import type { CellMove } from "../../src/text/moves";
import { toCellMatrix, toSheetData, valueOf } from "./cell-data";
import { onCellsChanged } from "./changes";
import { onCellsMoved } from "./moves";
import { spillFrom } from "./spills";
import { makeRoom, setCells, widenColumns, type Grid, type Place } from "./univer";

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
  private settingsChanged = () => {};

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

  async selection(): Promise<Selection> {
    const sheet = this.grid.book.getActiveSheet();
    const range = this.grid.book.getActiveRange()?.getRange();
    if (!range) return this.describe({ sheet, block: blockAt(0, 0) });
    const isWholeColumns = range.rangeType === RANGE_TYPE.COLUMN || range.rangeType === RANGE_TYPE.ALL;
    const endRow = isWholeColumns ? Infinity : range.endRow;
    const endColumn = range.rangeType === RANGE_TYPE.ROW ? Infinity : range.endColumn;
    return this.describe({ sheet, block: { ...range, endRow, endColumn } });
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

  onCellsChanged(listener: (change: CellChange) => void): () => void {
    return onCellsChanged(this.grid, listener);
  }

  onCellsMoved(listener: (move: CellMove) => void): () => void {
    return onCellsMoved(this.grid, listener);
  }

  async read(reference: string): Promise<RangeContent> {
    const area = this.find(reference);
    const values = this.mapCells(area, valueOf);
    const isUsed = (value: Cell) => value !== null;
    const rows = values.slice(0, Math.max(values.findLastIndex((row) => row.some(isUsed)) + 1, 1));
    const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(isUsed) + 1), 1);
    return {
      ...this.describe(area),
      sheetId: area.sheet.getSheetId(),
      values: rows.map((row) => row.slice(0, width)),
    };
  }

  async isEmpty(address: string): Promise<boolean> {
    const isBlank = (cell: Nullable<ICellData>) => valueOf(cell) === null && !cell?.f && !cell?.si;
    return this.mapCells(this.find(address), isBlank).every((row) => row.every(Boolean));
  }

  async spillOf(address: string): Promise<string | undefined> {
    const { sheet, block } = this.find(address);
    const spill = spillFrom(this.grid, {
      sheetId: sheet.getSheetId(),
      row: block.startRow,
      column: block.startColumn,
    });
    const { formula, values } = await this.read(address);
    return spill && formula && values[0][0] !== "#SPILL!"
      ? formatAddress({ sheet: sheet.getSheetName(), block: spill })
      : undefined;
  }

  /** A result brings its own formats here. */
  async fit(address: string, rows: SheetContent["rows"]): Promise<void> {
    const { sheet, block } = this.find(address);
    makeRoom(this.grid, sheet, block.startRow + 1, block.startColumn + widthOf(rows));
    widenColumns(this.grid, sheet, block.startColumn, columnWidths(rows));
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
    checkNamesAreFree(sheets, await this.sheetNames());
    this.insertSheets(sheets.map(toSheetData));
  }

  /** Formulas that name a sheet which is `replaced` go on to the new one of that name. Replacing cannot be undone. */
  insertSheets(sheets: readonly Partial<IWorksheetData>[], replaced: readonly string[] = []): void {
    const { api, book, injector } = this.grid;
    // Univer's command would turn those formulas' references into #REF!.
    const remove = (sheet: FWorksheet) =>
      api.syncExecuteCommand(RemoveSheetMutation.id, {
        unitId: book.getId(),
        subUnitId: sheet.getSheetId(),
        subUnitName: sheet.getSheetName(),
      });
    // A workbook must have a sheet at every moment.
    const spare = replaced.length > 0 ? book.insertSheet(crypto.randomUUID().slice(0, 8)) : undefined;
    replaced.flatMap((name) => this.sheetNamed(name) ?? []).forEach(remove);
    const [first] = sheets.map((sheet) => book.insertSheet(sheet.name, { sheet }));
    first?.activate();
    if (spare) {
      remove(spare);
      injector.get(IUndoRedoService).clearUndoRedo(book.getId());
    }
    api.getFormula().executeCalculation();
  }

  onSettingsChanged(listener: () => void): void {
    this.settingsChanged = listener;
  }

  /** Saves settings that did not come from the add-in, and tells it. */
  async adoptSettings(text: string): Promise<void> {
    await this.saveSettings(text);
    this.settingsChanged();
  }

  private sheetNamed(name: string): FWorksheet | undefined {
    return this.grid.book.getSheets().find((sheet) => sameName(sheet.getSheetName(), name));
  }

  private find(reference: string): Area {
    const { book } = this.grid;
    const defined = book.getDefinedNames().find((name) => sameName(name.getName(), reference.trim()));
    const address = parseAddress(defined?.getFormulaOrRefString().replace(/^=/, "") ?? reference.trim());
    if (!address)
      throw new Error(`"${reference}" is not a range or the name of one. Write it as Quotes!A1:E40.`);
    const sheet = address.sheet === undefined ? book.getActiveSheet() : this.sheetNamed(address.sheet);
    if (!sheet) throw new Error(`There is no sheet named "${address.sheet}".`);
    return { sheet, block: address.block };
  }

  /** Up to the sheet's last row and column. Univer keeps spilled cells apart from the rest. */
  private mapCells<Value>({ sheet, block }: Area, read: (cell: Nullable<ICellData>) => Value): Value[][] {
    const entered = sheet.getSheet().getCellMatrix();
    const spills = this.grid.injector.get(FormulaDataModel).getArrayFormulaCellData();
    const spilled = spills[this.grid.book.getId()]?.[sheet.getSheetId()] ?? {};
    const columns = span(block.startColumn, Math.min(block.endColumn, sheet.getMaxColumns() - 1));
    return span(block.startRow, Math.min(block.endRow, sheet.getMaxRows() - 1)).map((row) =>
      columns.map((column) => {
        const cell = entered.getValue(row, column);
        return read(spilled[row]?.[column] ? { ...cell, ...spilled[row][column] } : cell);
      }),
    );
  }

  private describe({ sheet, block }: Area): Selection {
    const formula = this.grid.injector
      .get(FormulaDataModel)
      .getFormulaStringByCell(block.startRow, block.startColumn, sheet.getSheetId(), this.grid.book.getId());
    return {
      address: formatAddress({ sheet: sheet.getSheetName(), block }),
      ...(formula ? { formula } : {}),
    };
  }
}

/** Changes to the sheets, made with the mutations under Univer's own commands. */
import {
  RemoveSheetMutation,
  SetRangeValuesMutation,
  SetRangeValuesUndoMutationFactory,
  SetWorksheetColumnCountMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { IUndoRedoService } from "@univerjs/presets";
import { blockAt, sameName } from "../../src/text/address";
import { sheetSizeFor, type CellMatrix, type SheetData } from "./cell-data";
import type { UniverGrid } from "./univer";

const idsOf = ({ book }: UniverGrid, own: FWorksheet) => ({
  unitId: book.getId(),
  subUnitId: own.getSheetId(),
});

export function sheetNamed({ book }: UniverGrid, name: string): FWorksheet | undefined {
  return book.getSheets().find((sheet) => sameName(sheet.getSheetName(), name));
}

/** Grows a sheet, if it must, to hold that many rows and columns. It is no step for Undo. */
export function makeRoom(grid: UniverGrid, sheet: FWorksheet, rows: number, columns: number): void {
  const size = { ...idsOf(grid, sheet), ...sheetSizeFor(rows, columns) };
  if (rows > sheet.getMaxRows()) grid.api.syncExecuteCommand(SetWorksheetRowCountMutation.id, size);
  if (columns > sheet.getMaxColumns()) grid.api.syncExecuteCommand(SetWorksheetColumnCountMutation.id, size);
}

/** Widens columns, from `first` on, that are narrower than `widths`. It is no edit, and no step for Undo. */
export function widenColumns(
  grid: UniverGrid,
  sheet: FWorksheet,
  first: number,
  widths: readonly number[],
): void {
  widths.forEach((colWidth, offset) => {
    if (colWidth <= sheet.getColumnWidth(first + offset)) return;
    const change = { ...idsOf(grid, sheet), ranges: [blockAt(0, first + offset)], colWidth };
    grid.api.syncExecuteCommand(SetWorksheetColWidthMutation.id, change, { onlyLocal: true });
  });
}

/** One step for Undo. Univer's own command also measures each cell's height, which is most of a large paste. */
export function setCells(grid: UniverGrid, sheet: FWorksheet, cellValue: CellMatrix): void {
  const { api, injector } = grid;
  const { id } = SetRangeValuesMutation;
  const redo = { ...idsOf(grid, sheet), cellValue };
  const undo = SetRangeValuesUndoMutationFactory(injector, redo);
  api.syncExecuteCommand(id, redo);
  injector.get(IUndoRedoService).pushUndoRedo({
    unitID: redo.unitId,
    undoMutations: [{ id, params: undo }],
    redoMutations: [{ id, params: redo }],
  });
}

/** Formulas that name a sheet which is `replaced` go on to the new one of that name. Replacing cannot be undone. */
export function insertSheets(
  grid: UniverGrid,
  sheets: readonly SheetData[],
  replaced: readonly string[],
): void {
  const { api, book, injector } = grid;
  // Univer's command would turn those formulas' references into #REF!.
  const remove = (old: FWorksheet) =>
    api.syncExecuteCommand(RemoveSheetMutation.id, { ...idsOf(grid, old), subUnitName: old.getSheetName() });
  // A workbook must have a sheet at every moment.
  const spare = replaced.length > 0 ? book.insertSheet(crypto.randomUUID().slice(0, 8)) : undefined;
  replaced.flatMap((name) => sheetNamed(grid, name) ?? []).forEach(remove);
  const [first] = sheets.map((sheet) => book.insertSheet(sheet.name, { sheet }));
  first?.activate();
  if (spare) {
    remove(spare);
    injector.get(IUndoRedoService).clearUndoRedo(book.getId());
  }
  api.getFormula().executeCalculation();
}

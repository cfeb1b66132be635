/** Starts Univer on a workbook. */
import {
  CalculationMode,
  SetRangeValuesMutation,
  SetRangeValuesUndoMutationFactory,
  SetWorksheetColumnCountMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetRowCountMutation,
  UniverSheetsCorePreset,
  type FWorkbook,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import filterWords from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsFindReplacePreset } from "@univerjs/preset-sheets-find-replace";
import findWords from "@univerjs/preset-sheets-find-replace/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import {
  createUniver,
  IUndoRedoService,
  LifecycleService,
  type ICellData,
  type IObjectMatrixPrimitiveType,
  LifecycleStages,
  LocaleType,
  mergeLocales,
  type FUniver,
  type Injector,
  type IWorkbookData,
} from "@univerjs/presets";
import type { SheetContent } from "../../functions/workbook";
import { blockAt } from "../../src/text/address";
import { sheetSizeFor, toSheetData } from "./cell-data";
import { roundNumbersToFit } from "./general-format";
import { mendReferences } from "./references";
import { showSpilledFormats } from "./spilled-formats";
import { keepFormulasAsTyped } from "./typed-formulas";

export interface Place {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export interface Grid {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
}

export function workbookOf(contents: readonly SheetContent[]): Partial<IWorkbookData> {
  const sheets = contents.map((content, index) => ({ ...toSheetData(content), id: `sheet${index + 1}` }));
  return {
    id: "workbook",
    name: "amerbound",
    locale: LocaleType.EN_US,
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
  };
}

/** Nothing is calculated until it is asked for, so that the add-in's functions can be registered first. */
export async function createGrid(container: HTMLElement, workbook: Partial<IWorkbookData>): Promise<Grid> {
  mendReferences();
  keepFormulasAsTyped();
  roundNumbersToFit();
  const darkScheme = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(english, filterWords, findWords, sortWords) },
    darkMode: darkScheme.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "classic",
        formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
        // The add-in reads numbers and dates that are stored as text, so they need no warning.
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
      }),
      UniverSheetsFilterPreset(),
      UniverSheetsFindReplacePreset(),
      UniverSheetsSortPreset(),
    ],
  });
  darkScheme.addEventListener("change", () => api.toggleDarkMode(darkScheme.matches));
  const book = api.createWorkbook(workbook);
  const injector = univer.__getInjector();
  showSpilledFormats(injector, book.getWorkbook());

  const lifecycle = injector.get(LifecycleService);
  await lifecycle.onStage(LifecycleStages.Rendered);
  // Univer would idle for three seconds before it starts the rest of its controllers.
  lifecycle.stage = LifecycleStages.Steady;
  return { api, injector, book };
}

/** Grows a sheet, if it must, to hold that many rows and columns. It is no step for Undo. */
export function makeRoom({ api, book }: Grid, sheet: FWorksheet, rows: number, columns: number): void {
  const size = { unitId: book.getId(), subUnitId: sheet.getSheetId(), ...sheetSizeFor(rows, columns) };
  if (rows > sheet.getMaxRows()) api.syncExecuteCommand(SetWorksheetRowCountMutation.id, size);
  if (columns > sheet.getMaxColumns()) api.syncExecuteCommand(SetWorksheetColumnCountMutation.id, size);
}

/** Widens columns, from `first` on, that are narrower than `widths`. It is no edit, and no step for Undo. */
export function widenColumns(
  { api, book }: Grid,
  sheet: FWorksheet,
  first: number,
  widths: readonly number[],
): void {
  widths.forEach((colWidth, offset) => {
    if (colWidth <= sheet.getColumnWidth(first + offset)) return;
    const where = {
      unitId: book.getId(),
      subUnitId: sheet.getSheetId(),
      ranges: [blockAt(0, first + offset)],
    };
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, { ...where, colWidth }, { onlyLocal: true });
  });
}

/** One step for Undo. Univer's own command also measures each cell's height, which is most of a large paste. */
export function setCells(
  { api, book, injector }: Grid,
  sheet: FWorksheet,
  cellValue: IObjectMatrixPrimitiveType<ICellData>,
): void {
  const { id } = SetRangeValuesMutation;
  const redo = { unitId: book.getId(), subUnitId: sheet.getSheetId(), cellValue };
  const undo = SetRangeValuesUndoMutationFactory(injector, redo);
  api.syncExecuteCommand(id, redo);
  injector.get(IUndoRedoService).pushUndoRedo({
    unitID: redo.unitId,
    undoMutations: [{ id, params: undo }],
    redoMutations: [{ id, params: redo }],
  });
}

/** Starts Univer on a workbook. */
import {
  CalculationMode,
  FormulaDataModel,
  IFunctionService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsFilterPreset } from "@univerjs/preset-sheets-filter";
import filterWords from "@univerjs/preset-sheets-filter/locales/en-US";
import { UniverSheetsFindReplacePreset } from "@univerjs/preset-sheets-find-replace";
import findWords from "@univerjs/preset-sheets-find-replace/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import sortWords from "@univerjs/preset-sheets-sort/locales/en-US";
import {
  createUniver,
  ICommandService,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  mergeLocales,
} from "@univerjs/presets";
import type { FUniver, Injector, IWorkbookData } from "@univerjs/presets";
import type { SheetContent } from "../../functions/workbook";
import { toSheetData } from "./cell-data";
import { keepFormulasAsTyped, mendReferences, roundNumbersToFit, showSpilledFormats } from "./mends";

export interface CellPlace {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export interface UniverGrid {
  readonly api: FUniver;
  readonly injector: Injector;
  readonly book: FWorkbook;
  readonly commands: ICommandService;
  readonly formulas: FormulaDataModel;
  readonly functions: IFunctionService;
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
export async function createGrid(
  container: HTMLElement,
  workbook: Partial<IWorkbookData>,
): Promise<UniverGrid> {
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
  const [commands, functions] = [injector.get(ICommandService), injector.get(IFunctionService)];
  return { api, injector, book, commands, functions, formulas: injector.get(FormulaDataModel) };
}

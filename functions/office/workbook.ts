/** The `Workbook` that Excel provides. */
import { refusal } from "../../src/findings/error";
import { NOWHERE } from "../../src/findings/finding";
import { checkNamesAreFree, type SheetContent, type Workbook } from "../workbook";
import { listenForChanges, listenForMoves } from "./changes";
import {
  describeRange,
  fitBlock,
  isRangeEmpty,
  POINTS_A_PIXEL,
  readRange,
  uses1904,
  writeBlock,
} from "./ranges";
import { findRange, loadSpill } from "./references";

const SETTINGS_KEY = "amerbound";
const NOT_A_RANGE = ["InvalidArgument", "InvalidOperation"];

/** Waits while the user is typing in a cell, when Excel would refuse the request. One Undo takes back all that it writes. */
function batch<Value>(action: (context: Excel.RequestContext) => Promise<Value>): Promise<Value> {
  return Excel.run({ delayForCellEdit: true, mergeUndoGroup: true }, action);
}

function onRange<Value>(reference: string, action: (range: Excel.Range) => Promise<Value>): Promise<Value> {
  return batch(async (context) => {
    try {
      return await action(await findRange(context, reference));
    } catch (error) {
      if ((error as OfficeExtension.Error).code !== "ItemNotFound") throw error;
      throw refusal("not-in-workbook", NOWHERE, { reference });
    }
  });
}

function completion(begin: (done: (result: Office.AsyncResult<unknown>) => void) => void): Promise<void> {
  return new Promise((resolve, reject) =>
    begin(({ status, error }) =>
      status === Office.AsyncResultStatus.Succeeded ? resolve() : reject(new Error(error.message)),
    ),
  );
}

async function listSheets(context: Excel.RequestContext): Promise<string[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  return sheets.items.map(({ name }) => name);
}

async function addSheets(context: Excel.RequestContext, contents: readonly SheetContent[]): Promise<void> {
  checkNamesAreFree(contents, await listSheets(context));
  // All the sheets come first, since a formula on one may refer to another.
  const sheets = contents.map(({ name }) => context.workbook.worksheets.add(name));
  for (const [index, { rows, columnWidths = [] }] of contents.entries()) {
    columnWidths.forEach((pixels, column) => {
      sheets[index].getCell(0, column).format.columnWidth = pixels * POINTS_A_PIXEL;
    });
    await writeBlock(sheets[index].getCell(0, 0), rows);
  }
  sheets[0]?.activate();
}

let hasLoadedSettings = false;

export const officeWorkbook: Workbook = {
  selection: () => batch((context) => describeRange(context.workbook.getSelectedRange())),
  onSelectionChanged(listener) {
    const event = Office.EventType.DocumentSelectionChanged;
    const handler = () => listener();
    // There is no document when the page is opened in a plain browser.
    Office.context.document?.addHandlerAsync(event, handler);
    return () => Office.context.document?.removeHandlerAsync(event, { handler });
  },
  onCellsChanged: listenForChanges,
  onCellsMoved: listenForMoves,
  read: (reference) =>
    onRange(reference, readRange).catch((error) => {
      // Excel's own message does not say what is wrong: an unknown word, or the name of a constant.
      if (!NOT_A_RANGE.includes((error as OfficeExtension.Error).code)) throw error;
      throw refusal("not-a-named-range", NOWHERE, { reference });
    }),
  isEmpty: (address) => onRange(address, isRangeEmpty),
  spillOf: (address) => onRange(address, async (range) => (await loadSpill(range))?.address),
  fit: (address, rows) => onRange(address, (range) => fitBlock(range, rows)),
  write: (address, rows) => onRange(address, (range) => writeBlock(range, rows)),
  select: (address) =>
    onRange(address, async (range) => {
      range.worksheet.activate();
      range.select();
      await range.context.sync();
    }),
  sheetNames: () => batch(listSheets),
  addSheets: (sheets) => batch((context) => addSheets(context, sheets)),

  async loadSettings() {
    const { host } = await Office.onReady();
    if (!host) throw new Error("this page is not running in Excel.");
    const { settings } = Office.context.document;
    // Office.js reads the document's settings once, as it starts.
    if (hasLoadedSettings) await completion((done) => settings.refreshAsync(done));
    hasLoadedSettings = true;
    const stored: unknown = settings.get(SETTINGS_KEY) ?? undefined;
    return stored === undefined || typeof stored === "string" ? stored : JSON.stringify(stored);
  },
  async saveSettings(text) {
    const { settings } = Office.context.document;
    settings.set(SETTINGS_KEY, text);
    await completion((done) => settings.saveAsync(done));
  },
  identity: () => Office.context.document?.url ?? "",
  onSettingsChanged(listener) {
    // Where Excel refuses, the settings are still read again as formulas run.
    void Office.onReady().then(() =>
      Office.context.document?.settings.addHandlerAsync(Office.EventType.SettingsChanged, () => listener()),
    );
  },
  uses1904: () => Office.onReady().then(() => batch(uses1904)),
  recalculate: () => batch(async (context) => context.workbook.application.calculate("Full")),
};

/** The workbench's page: a grid, the built add-in beside it, and the user's workbook kept in the browser. */
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-filter/lib/index.css";
import "@univerjs/preset-sheets-find-replace/lib/index.css";
import "@univerjs/preset-sheets-sort/lib/index.css";
import "./page/page.css";
import type { Workbook } from "../functions/workbook";
import { messageOf } from "../src/findings/error";
import { sampleWorkbook } from "../src/sample";
import { Addin, fetchFunctions } from "./addin";
import { Calculation } from "./formulas/calculation";
import { gridWorkbook } from "./grid/grid-workbook";
import { createGrid, workbookOf } from "./grid/univer";
import { ask, elements, showNotice } from "./page/elements";
import { enableFiles } from "./page/files";
import { enableSplitter } from "./page/splitter";
import { showStatus } from "./page/status";
import { Autosave, type Saver, type SaveState } from "./storage/autosave";
import { parseDocument, type SavedDocument } from "./storage/format";
import { forgetSelection, keepSelection } from "./storage/last-selection";
import { DocumentStore } from "./storage/store";
import { copySpilledCells } from "./text/copy";
import { takeOverPasting } from "./text/paste";

declare global {
  interface Window {
    /** For scripts that drive the page. Set once the add-in is running. */
    amerboundWorkbench?: { isCalculating(): boolean };
  }
}

const store = new DocumentStore();
let autosave: Autosave | undefined;

const sample = () => ({ workbook: workbookOf(sampleWorkbook()), isSample: true });

/** What cannot be read is left as it is, and the sample then opens with saving turned off. */
async function loadDocument(): Promise<SavedDocument & { isSample?: boolean; storage: Saver }> {
  let stored: unknown;
  try {
    stored = await store.load();
    return { ...(stored === undefined ? sample() : parseDocument(stored)), storage: store };
  } catch (error) {
    const problem = `${messageOf(error)} It is left as it is, and nothing is saved until you reset to the sample.`;
    showNotice(problem, typeof stored === "string" ? stored : JSON.stringify(stored));
    return { ...sample(), storage: { save: () => Promise.reject(new Error(problem)) } };
  }
}

function showSaving(state: SaveState): void {
  const labels = { saving: "Saving…", saved: "Saved in this browser" };
  elements.saving.textContent = typeof state === "string" ? labels[state] : "Not saved";
  if (typeof state !== "string" && elements.noticeText.textContent !== state.message) showNotice(state);
}

async function resetToSample(): Promise<void> {
  if ((await ask(elements.confirmReset)) !== "reset") return;
  await autosave?.abandon();
  await store.erase();
  forgetSelection();
  location.reload();
}

async function start(): Promise<void> {
  const [functions, saved] = await Promise.all([fetchFunctions(), loadDocument()]);
  const grid = await createGrid(elements.grid, saved.workbook);
  const addin = new Addin();
  const calculation = new Calculation(grid, addin, functions);
  const saver = (autosave = new Autosave(grid, saved.storage, saved.settings, showSaving));
  let settingsChanged = () => {};
  const workbook: Workbook = {
    ...gridWorkbook(grid),
    onSettingsChanged: (listener) => void (settingsChanged = listener),
    loadSettings: async () => saver.settings,
    saveSettings: (text) => saver.save(text),
    recalculate: async () => calculation.recalculate(),
  };
  calculation.onChange = showStatus(grid, workbook, calculation.board);
  copySpilledCells(grid);
  takeOverPasting(grid, workbook);
  const isUntouchedSample = () => saved.isSample === true && !saver.isEdited && saver.settings === undefined;
  const adoptSettings = (text: string) => saver.save(text).then(() => settingsChanged());
  enableFiles({ grid, workbook, adoptSettings, isUntouchedSample }, calculation);
  await keepSelection(workbook);
  addEventListener("beforeunload", (event) => {
    if (!saver.hasUnsavedEdits) return;
    void saver.save();
    event.preventDefault();
  });
  addin.load(workbook, () => {
    calculation.recalculate();
    window.amerboundWorkbench = { isCalculating: () => calculation.isBusy };
  });
}

enableSplitter();
elements.reset.onclick = () => resetToSample().catch(showNotice);
start().catch((error) => showNotice(`The workbench could not start. ${messageOf(error)}`));

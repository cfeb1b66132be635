/** The buttons that open a file and save one. The xlsx code is fetched when it is first needed. */
import type { Calculation } from "../formulas/calculation";
import { openTextFile } from "../text/rows";
import { download, elements, showNotice } from "./elements";
import { openWorkbookFile, type Desk } from "./open-workbook";

const MOST_MEGABYTES = 50;
const POLL_MS = 100;

async function open(file: File, desk: Desk): Promise<void> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`${file.name} is over ${MOST_MEGABYTES} MB. Cut it down, or use the amerbound command.`);
  }
  await (/\.xls[xm]$/i.test(file.name) ? openWorkbookFile(file, desk) : openTextFile(file, desk.workbook));
}

async function save({ grid, workbook }: Desk, calculation: Calculation): Promise<void> {
  const { writeWorkbookFile } = await import("../xlsx/write");
  const settings = await workbook.loadSettings();
  // A busy cell has no value to save.
  do await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  while (calculation.isBusy);
  download("amerbound.xlsx", new Uint8Array(await writeWorkbookFile(grid, settings)));
}

export function enableFiles(desk: Desk, calculation: Calculation): void {
  const { file } = elements;
  elements.open.disabled = elements.save.disabled = false;
  elements.open.onclick = () => file.click();
  file.onchange = () => {
    for (const chosen of file.files ?? []) open(chosen, desk).catch(showNotice);
    // Otherwise choosing the same file again would raise no event.
    file.value = "";
  };
  elements.save.onclick = async () => {
    elements.save.disabled = true;
    await save(desk, calculation).catch(showNotice);
    elements.save.disabled = false;
  };
}

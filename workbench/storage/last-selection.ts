/** The cell that was in use, which outlives a reload. It is no edit, so it is kept apart from the workbook. */
import * as z from "zod/mini";
import type { Workbook } from "../../functions/workbook";

const KEY = "amerbound-workbench/selection";
const FORMAT_VERSION = 1;
const format = z.object({ version: z.literal(FORMAT_VERSION), address: z.string() });

export async function keepSelection(workbook: Workbook): Promise<void> {
  try {
    await workbook.select(format.parse(JSON.parse(localStorage.getItem(KEY) ?? "")).address);
  } catch {
    // None is saved, its sheet is gone, or the browser denies its storage.
  }
  const save = () =>
    workbook
      .selection()
      .then(({ address }) => localStorage.setItem(KEY, JSON.stringify({ version: FORMAT_VERSION, address })))
      .catch(() => {});
  workbook.onSelectionChanged(save);
  // Its sheet may be taking another name.
  workbook.onCellsMoved(() => queueMicrotask(save));
}

export function forgetSelection(): void {
  try {
    localStorage.removeItem(KEY);
  } catch {
    // Then none was saved.
  }
}

import type { Workbook } from "../../functions/workbook";
import { parseDelimited } from "./delimited";

const LONGEST_NAME = 31;

/** A name that Excel would accept, and that needs no quotation marks in most formulas. */
function sheetNameFor(fileName: string, taken: readonly string[]): string {
  const stem = fileName.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "_") || "Chain";
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : `_${copy}`;
    const name = stem.slice(0, LONGEST_NAME - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** Loads a file of delimited text into a new sheet. */
export async function openFile(
  file: File,
  workbook: Pick<Workbook, "sheetNames" | "addSheets">,
): Promise<void> {
  const rows = parseDelimited(await file.text());
  if (rows.length === 0) throw new Error(`${file.name} is empty.`);
  await workbook.addSheets([{ name: sheetNameFor(file.name, await workbook.sheetNames()), rows }]);
}

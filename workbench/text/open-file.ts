import type { Workbook } from "../../functions/workbook";
import { sameName } from "../../src/text/address";
import { decodeText } from "../../src/text/decode";
import { columnWidthsFor, parseRows } from "./rows";

const LONGEST_NAME = 31;
const MOST_MEGABYTES = 50;

/** A name that Excel would accept, and that needs no quotation marks in most formulas. */
function sheetNameFor(fileName: string, taken: readonly string[]): string {
  const stem = fileName.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "_") || "Chain";
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : `_${copy}`;
    const name = stem.slice(0, LONGEST_NAME - suffix.length) + suffix;
    if (!taken.some((other) => sameName(other, name))) return name;
  }
}

/** Loads a file of delimited text into a new sheet. */
export async function openFile(
  file: File,
  workbook: Pick<Workbook, "sheetNames" | "addSheets">,
): Promise<void> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`${file.name} is over ${MOST_MEGABYTES} MB. Cut it down, or use the amerbound command.`);
  }
  const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
  if (text.trim() === "") throw new Error(`${file.name} is empty.`);
  const rows = parseRows(text, file.name);
  await workbook.addSheets([
    { name: sheetNameFor(file.name, await workbook.sheetNames()), rows, columnWidths: columnWidthsFor(rows) },
  ]);
}

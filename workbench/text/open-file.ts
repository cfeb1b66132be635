import type { Workbook } from "../../functions/workbook";
import { decodeText } from "./decode";
import { parseRows, type TextRows } from "./rows";

const LONGEST_NAME = 31;
const MOST_MEGABYTES = 50;
const PIXELS_A_CHARACTER = 9;
const NARROWEST_COLUMN = 88;
const WIDEST_COLUMN = 300;

/** A name that Excel would accept, and that needs no quotation marks in most formulas. */
function sheetNameFor(fileName: string, taken: readonly string[]): string {
  const stem = fileName.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "_") || "Chain";
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? "" : `_${copy}`;
    const name = stem.slice(0, LONGEST_NAME - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** In pixels, wide enough for the text of a row halfway down, which is past any title. */
function columnWidthsFor(rows: TextRows): number[] {
  const widthOf = (cell: number | string) =>
    typeof cell === "string" ? PIXELS_A_CHARACTER * cell.length : 0;
  return rows[rows.length >> 1].map((cell) =>
    Math.min(Math.max(widthOf(cell), NARROWEST_COLUMN), WIDEST_COLUMN),
  );
}

/** Loads a file of delimited text into a new sheet. */
export async function openFile(
  file: File,
  workbook: Pick<Workbook, "sheetNames" | "addSheets">,
): Promise<void> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`${file.name} is over ${MOST_MEGABYTES} MB. Cut it down, or use the amerbound command.`);
  }
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0"))
    throw new Error(`${file.name} is not a text file. Save it as CSV, or copy and paste its cells.`);
  if (text.trim() === "") throw new Error(`${file.name} is empty.`);
  const rows = parseRows(text, file.name);
  await workbook.addSheets([
    { name: sheetNameFor(file.name, await workbook.sheetNames()), rows, columnWidths: columnWidthsFor(rows) },
  ]);
}

import type { Workbook } from "../../functions/workbook";
import { decodeText } from "../../src/text/decode";
import { expiryNote } from "../../src/text/chain-file";
import { freeName } from "./free-name";
import { columnWidthsFor, parseRows } from "./rows";

/** Loads a file of delimited text into a new sheet. */
export async function openTextFile(
  file: File,
  workbook: Pick<Workbook, "sheetNames" | "addSheets">,
): Promise<void> {
  const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
  if (text.trim() === "") throw new Error(`${file.name} is empty.`);
  const own = parseRows(text, file.name);
  const rows = [...own, ...expiryNote(own, [file.name])];
  // Such a name needs no quotation marks in most formulas.
  const stem = file.name.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "_") || "Chain";
  await workbook.addSheets([
    { name: freeName(stem, await workbook.sheetNames()), rows, columnWidths: columnWidthsFor(rows) },
  ]);
}

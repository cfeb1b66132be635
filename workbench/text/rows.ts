/** Delimited text as rows of cells. Only a plain number is converted: the add-in reads the rest from its text. */
import type { Workbook } from "../../functions/workbook";
import { parseNumeral, type DecimalMark } from "../../src/reader/cells/numerals";
import { expiryNote } from "../../src/text/chain-file";
import { decodeText } from "../../src/text/decode";
import { splitDelimited } from "../../src/text/delimited";
import { freeName } from "./free-name";

export type TextRows = (number | string)[][];

const PIXELS_A_CHARACTER = 9;
const NARROWEST_COLUMN = 88;
const WIDEST_COLUMN = 300;

/** With no leading zero, since 007 is a code. */
const PLAIN_NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Where commas may be decimal marks, 1.234 may be over a thousand, and is left for the add-in to settle. */
function toCell(field: string, mayHaveDecimalCommas: boolean): number | string {
  const text = field.trim();
  if (!PLAIN_NUMBER.test(text) || (mayHaveDecimalCommas && parseNumeral(text)?.isAmbiguous)) return field;
  const value = Number(text);
  const losesDigits = /^[-+]?\d+$/.test(text) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !losesDigits ? value : field;
}

/** In pixels, wide enough for the text of a row halfway down, which is past any title. */
export function columnWidthsFor(rows: TextRows): number[] {
  const widthOf = (cell: number | string) =>
    typeof cell === "string" ? PIXELS_A_CHARACTER * cell.length : 0;
  return rows[rows.length >> 1].map((cell) =>
    Math.min(Math.max(widthOf(cell), NARROWEST_COLUMN), WIDEST_COLUMN),
  );
}

/** The delimiter is detected unless it is given. `name` starts any message. */
export function parseRows(text: string, name: string, knownDelimiter?: string): TextRows {
  const body = text.replace(/[\r\n]+$/, "");
  const { cells: rows, delimiter } = splitDelimited(body, name, knownDelimiter);
  const proves = (mark: DecimalMark) =>
    rows.some((fields) => fields.some((field) => field.includes(mark) && parseNumeral(field)?.mark === mark));
  const mayHaveDecimalCommas = proves(",") || (delimiter === ";" && !proves("."));
  return rows.map((fields) => fields.map((field) => toCell(field, mayHaveDecimalCommas)));
}

/** Loads a file of delimited text into a new sheet. */
export async function openTextFile(file: File, workbook: Workbook): Promise<void> {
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

/** Delimited text in whatever encoding and dialect it was saved. */
import iconv from "iconv-lite";
import Papa from "papaparse";
import { isUtf8 } from "node:buffer";
import { AmerboundError } from "../errors";
import { parseNumber } from "../sheet/cells";
import { namesStrike, namesValue } from "../sheet/reader/columns";
import { parseDate } from "../sheet/reader/dates";

const BYTE_ORDER_MARKS = {
  "utf-32le": "fffe0000",
  "utf-32be": "0000feff",
  "utf-16le": "fffe",
  "utf-16be": "feff",
};
const SAMPLE_LINES = 200;

function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  // Digits and separators in UTF-16 are zero in every other byte.
  const sample = bytes.subarray(0, 1000);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (Math.max(zeros(0), zeros(1)) > sample.length / 4) return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
  // Code pages agree on digits and separators, so the choice can only change the spelling of a name.
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function decode(bytes: Buffer, name: string): string {
  const text = iconv.decode(bytes, encodingOf(bytes)).replace(/\r\n?/g, "\n");
  if (text.includes("\0"))
    throw new AmerboundError(`${name}: the file is not text. Save it as .csv or .xlsx.`);
  // Old DOS programs end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** A comma also marks decimals and thousands, so any other delimiter that splits most lines beats it. */
function delimiterOf(text: string): string | undefined {
  const lines = text
    .slice(0, 2 ** 18)
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, SAMPLE_LINES);
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, "x"));
  const count = (delimiter: string) => bare.filter((line) => line.includes(delimiter)).length;
  const commas = count(",");
  const other = ["\t", ";"].find((delimiter) => count(delimiter) > 0 && count(delimiter) >= 0.6 * commas);
  if (other) return other;
  if (count("|") > commas) return "|";
  // One column of decimal commas, under a header or among whole numbers.
  if (commas < bare.length && bare.slice(1).every((line) => /^\s*-?[\d.]+(?:,\d+)?%?\s*$/.test(line)))
    return ";";
  const numbersIn = (line: string) =>
    line.split(" ").filter((word) => parseNumber(word) !== undefined).length;
  const isSpaced = bare.slice(-2).every((line) => numbersIn(line) > 1 && !parseDate(line));
  return commas === 0 && isSpaced ? undefined : ",";
}

/** Undoes the ="0123" and the spaced quotes that some exports write. */
function unwrapped(cell: string): string {
  return cell.includes('"') ? cell.replace(/^\s*=?"(.*)"\s*$/, "$1") : cell;
}

/** An unquoted 1,234.5 makes two cells, and shifts every column after it. */
function checkWidths(rows: readonly string[][], name: string): void {
  let width = Infinity;
  rows.forEach((cells, row) => {
    if (cells.length > width && parseNumber(cells[width]) !== undefined) {
      throw new AmerboundError(
        `${name}, row ${row + 1}: ${cells.length} cells under ${width} headers. Put quotes round numbers that contain the delimiter, or give every column a header.`,
      );
    }
    const isHeader =
      cells.length > 2 &&
      !cells.some((cell) => /^[\d.]+$/.test(cell)) &&
      cells.some(namesValue) &&
      cells.some(namesStrike);
    if (isHeader) width = cells.length;
  });
}

export function parseTextFile(bytes: Buffer, name: string): { cells: string[][]; delimiter: string } {
  const decoded = decode(bytes, name);
  // Excel's hint names the delimiter. Its line stays, empty, so that rows keep their numbers.
  const hint = /^"?sep=(.)"?(?=\n)/i.exec(decoded);
  const text = decoded.slice(hint?.[0].length ?? 0);
  const delimiter = hint?.[1] ?? delimiterOf(text);
  if (delimiter === undefined)
    return { cells: text.split("\n").map((line) => line.trim().split(/\s+/)), delimiter: " " };
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors.length > 0) {
    throw new AmerboundError(
      `${name}, row ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed where its cell ends. Close or remove it.`,
    );
  }
  checkWidths(data, name);
  return { cells: data.map((cells) => cells.map(unwrapped)), delimiter };
}

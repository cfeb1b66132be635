/** Splits delimited text, in whatever dialect, for the command and the workbench. */
import Papa from "papaparse";
import { refusal } from "../findings/error";
import { cellOf, type Where } from "../findings/finding";
import { parseDate } from "../reader/cells/dates";
import { parseNumeral } from "../reader/cells/numerals";
import { parseNumber } from "../reader/cells/values";
import { namesStrike, namesValue } from "../reader/tables/columns";

const SAMPLE_LINES = 200;

/** With two commas, as in 90,100,110, a line is more likely a row. */
function isOneNumber(line: string): boolean {
  return line.split(",").length <= 2 && parseNumeral(line) !== undefined;
}

/** A comma also marks decimals and thousands, so any other delimiter that splits most lines beats it. */
function delimiterOf(text: string): string {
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
  if (commas > 0) {
    // One column of numbers that hold commas, under a header or among whole numbers.
    const isColumn = commas < bare.length && bare.slice(1).every(isOneNumber);
    return isColumn ? ";" : ",";
  }
  const numbersIn = (line: string) =>
    line.split(" ").filter((word) => parseNumber(word) !== undefined).length;
  return bare.slice(-2).every((line) => numbersIn(line) > 1 && !parseDate(line)) ? " " : "\t";
}

function fieldsOf(text: string, delimiter: string, where: Where): string[][] {
  if (delimiter === " ") return text.split("\n").map((line) => line.trim().split(/\s+/));
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors.length === 0) return data;
  // Tab-separated text seldom quotes its fields, so a stray mark there is just a character.
  if (delimiter === "\t") return text.split("\n").map((line) => line.split(delimiter));
  throw refusal("unclosed-quotation", cellOf(where, (errors[0].row ?? 0) + 1));
}

/** Undoes the ="0123" and the spaced quotes that some exports write. */
function unwrapped(cell: string): string {
  return cell.includes('"') ? cell.replace(/^\s*=?"(.*)"\s*$/, "$1") : cell;
}

/** An unquoted 1,234.5 makes two cells, and shifts every column after it. */
function checkWidths(rows: readonly string[][], where: Where): void {
  let width = Infinity;
  rows.forEach((cells, row) => {
    const counts = { cells: cells.length, headers: width };
    if (cells.length > width && parseNumber(cells[width]) !== undefined)
      throw refusal("more-cells-than-headers", cellOf(where, row + 1), counts);
    const isHeader =
      cells.length > 2 &&
      !cells.some((cell) => /^[\d.]+$/.test(cell)) &&
      cells.some(namesValue) &&
      cells.some(namesStrike);
    if (isHeader) width = cells.length;
  });
}

/** Text with a `knownDelimiter` is another program's cells, and is taken as it is. A semicolon also says that commas may be decimal marks. */
export function splitDelimited(source: string, where: Where, knownDelimiter?: string) {
  const lines = source.replace(/\r\n?/g, "\n");
  if (knownDelimiter) return { cells: fieldsOf(lines, knownDelimiter, where), delimiter: knownDelimiter };
  // Excel's hint names the delimiter. Its line stays, empty, so that rows keep their numbers.
  const hint = /^"?sep=(.)"?(?=\n)/i.exec(lines);
  const text = lines.slice(hint?.[0].length ?? 0);
  const delimiter = hint?.[1] ?? delimiterOf(text);
  const rows = fieldsOf(text, delimiter, where);
  if (delimiter !== " ") checkWidths(rows, where);
  return { cells: rows.map((cells) => cells.map(unwrapped)), delimiter };
}

import Papa from "papaparse";
import type { Result, Table } from "../sheet/job";
import { isoDate } from "../sheet/reader/dates";

/** Text that a spreadsheet would run as a formula. It is written after an apostrophe. */
const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** A column of dates is always followed by `years`, which tells it from a scenario that a user named "expiry". */
function withIsoDates(table: Table): Table {
  const [header] = table;
  const column = header.findIndex((name, index) => name === "expiry" && header[index + 1] === "years");
  if (column < 0) return table;
  return table.map((row) => (typeof row[column] === "number" ? row.with(column, isoDate(row[column])) : row));
}

export function toCsv(result: Result): string {
  if (typeof result === "number") return String(result);
  return Papa.unparse(withIsoDates(result), { newline: "\n", escapeFormulae: FORMULA_START });
}

/** The library's result, one row a line. */
export function toJson(result: Result): string {
  if (typeof result === "number") return JSON.stringify(result);
  return `[\n${withIsoDates(result)
    .map((row) => `  ${JSON.stringify(row)}`)
    .join(",\n")}\n]`;
}

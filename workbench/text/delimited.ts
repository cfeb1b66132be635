/** Delimited text as rows of cells. Only a plain number is converted: the add-in reads the rest from its text. */
import Papa from "papaparse";
import { parseNumeral, type DecimalMark } from "../../src/sheet/reader/numerals";

export type TextRows = (number | string)[][];

const SAMPLE_LINES = 50;
/** With no leading zero, since 007 is a code. */
const PLAIN_NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Titles and notes aside, a table's delimiter splits most lines. Commas come last, as numbers hold them too. */
function delimiterOf(text: string): string {
  const lines = text
    .trimStart()
    .split("\n", SAMPLE_LINES)
    .map((line) => line.replace(/"[^"]*"/g, "_"))
    .filter((line) => line.trim() !== "");
  const splitsMostLines = (delimiter: string) => {
    const split = lines.filter((line) => line.includes(delimiter));
    const isColumnOfNumbers = delimiter === "," && split.every((line) => parseNumeral(line));
    return split.length * 2 >= lines.length && !isColumnOfNumbers;
  };
  return ["\t", ";", "|", ","].find(splitsMostLines) ?? "\t";
}

function fieldsOf(text: string, delimiter: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter });
  if (errors.length === 0) return data;
  // Tab-separated text seldom quotes its fields, so a stray mark there is just a character.
  if (delimiter === "\t") return text.split("\n").map((line) => line.split(delimiter));
  const line = text.slice(0, errors[0].index).split("\n").length;
  throw new Error(`Line ${line} has a quotation mark that is not closed. Correct it and try again.`);
}

/** Where commas may be decimal marks, 1.234 may be over a thousand, and is left for the add-in to settle. */
function toCell(field: string, mayHaveDecimalCommas: boolean): number | string {
  const text = field.trim();
  if (!PLAIN_NUMBER.test(text) || (mayHaveDecimalCommas && parseNumeral(text)?.isAmbiguous)) return field;
  const value = Number(text);
  const losesDigits = /^[-+]?\d+$/.test(text) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !losesDigits ? value : field;
}

/** The delimiter is detected unless it is given. */
export function parseDelimited(text: string, knownDelimiter?: string): TextRows {
  const body = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const delimiter = knownDelimiter ?? delimiterOf(body);
  const rows = fieldsOf(body, delimiter);
  const proves = (mark: DecimalMark) =>
    rows.some((fields) => fields.some((field) => field.includes(mark) && parseNumeral(field)?.mark === mark));
  const mayHaveDecimalCommas = proves(",") || (delimiter === ";" && !proves("."));
  return rows.map((fields) => fields.map((field) => toCell(field, mayHaveDecimalCommas)));
}

/** Delimited text as rows of cells. Only a plain number is converted: the add-in reads the rest from its text. */
import Papa from "papaparse";

export type TextRows = (number | string)[][];

const SAMPLE_LINES = 50;
/** With no leading zero, since 007 is a code. */
const PLAIN_NUMBER = /^[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, preview });
}

/** Titles and notes aside, a table's delimiter splits most lines. Commas come last, as numbers hold them too. */
function delimiterOf(text: string): string {
  const splitsMostLines = (delimiter: string) => {
    const lines = split(text, delimiter, SAMPLE_LINES).data.filter((fields) => fields.join("") !== "");
    return lines.filter((fields) => fields.length > 1).length * 2 >= lines.length;
  };
  return ["\t", ";", "|", ","].find(splitsMostLines) ?? "\t";
}

function toCell(field: string): number | string {
  const text = field.trim();
  const value = PLAIN_NUMBER.test(text) ? Number(text) : NaN;
  const losesDigits = /^[-+]?\d+$/.test(text) && !Number.isSafeInteger(value);
  return Number.isFinite(value) && !losesDigits ? value : field;
}

export function parseDelimited(text: string): TextRows {
  const body = text.replace(/[\r\n]+$/, "");
  return split(body, delimiterOf(body)).data.map((fields) => fields.map(toCell));
}

/** Reads and writes the text of a formula, in Excel's invariant syntax. */
import { FORMULA_NAMES, type FormulaName } from "../../src/formulas/catalog";
import type { Range } from "../../src/reader/cells/range";
import { parseNumber } from "../../src/reader/cells/values";

/** Excel refuses a longer string inside a formula. */
const LONGEST_STRING = 255;

const STRING = /^"((?:[^"]|"")*)"$/;
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'/g;
const OUR_CALL = new RegExp(String.raw`(?<![\w.])(?:_xldudf_)?(${FORMULA_NAMES.join("|")})\s*\(`, "i");

/** The same text with its strings and quoted sheet names blotted out, so that their punctuation is inert. */
function masked(text: string): string {
  return text.replace(QUOTED, (quoted) => "~".repeat(quoted.length));
}

/** Splits at `separator` outside brackets, up to the end or to a bracket that closes what came before. */
function splitVerbatim(text: string, separator: string): string[] {
  const mask = masked(text);
  const pieces: string[] = [];
  let depth = 0;
  let start = 0;
  let index = 0;
  for (; index < mask.length; index++) {
    if ("({[".includes(mask[index])) depth++;
    else if (")}]".includes(mask[index]) && --depth < 0) break;
    else if (mask[index] === separator && depth === 0) {
      pieces.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...pieces, text.slice(start, index)];
}

function split(text: string, separator: string): string[] {
  return splitVerbatim(text, separator).map((piece) => piece.trim());
}

/** The first call of one of our formulas, however deep in `text` it stands. */
export function findCall(text: string) {
  const match = OUR_CALL.exec(masked(text));
  if (!match) return undefined;
  const start = match.index + match[0].length;
  const pieces = splitVerbatim(text.slice(start), ",");
  return {
    formula: match[1].toUpperCase() as FormulaName,
    /** The source text of each argument. */
    args: pieces.map((piece) => piece.trim()),
    /** The whole text again, with `source` for the argument at `index`. */
    withArgument(index: number, source: string) {
      const changed = Object.assign([...pieces], { [index]: source });
      return text.slice(0, start) + changed.join(",") + text.slice(start + pieces.join(",").length);
    },
  };
}

/** The value of a string, or of strings joined by `&`. */
export function parseString(source: string): string | undefined {
  const pieces = split(source, "&").map((piece) => STRING.exec(piece)?.[1]);
  return pieces.includes(undefined) ? undefined : pieces.join("").replaceAll('""', '"');
}

/** `DATE(2024,6,21)` as ISO text. Months and days past their ends roll over, as in Excel. */
export function parseDateCall(source: string): string | undefined {
  const match = /^DATE\(\s*([12]\d{3})\s*,\s*(\d{1,3})\s*,\s*(\d{1,3})\s*\)$/i.exec(source);
  if (!match) return undefined;
  const [year, month, day] = match.slice(1).map(Number);
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

/** The cells of an array constant such as `{"v0",0.04;"kappa",2}`. */
export function parseArray(source: string): Range | undefined {
  if (!/^\{.*\}$/s.test(source)) return undefined;
  const rows = split(source.slice(1, -1), ";").map((row) =>
    split(row, ",").map((cell) => parseNumber(cell) ?? parseString(cell) ?? null),
  );
  return rows.some((row) => row.includes(null)) ? undefined : rows;
}

export function writeString(text: string): string {
  const pieces = text.match(new RegExp(`.{1,${LONGEST_STRING}}`, "gs")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

/** One cell as its value, and more as an array constant. A blank is 0. */
export function writeCells(cells: Range): string {
  const spelt = cells.map((row) =>
    row.map((cell) => (typeof cell === "string" ? writeString(cell) : String(cell ?? 0).toUpperCase())),
  );
  return spelt.flat().length === 1 ? spelt[0][0] : `{${spelt.map((row) => row.join(",")).join(";")}}`;
}

/** A call without its `=`. An empty source omits its argument. */
export function writeCall(formula: FormulaName, sources: readonly string[]): string {
  return `${formula}(${sources.slice(0, sources.findLastIndex(Boolean) + 1).join(",")})`;
}

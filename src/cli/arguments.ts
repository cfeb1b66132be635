/** A word of the command line becomes a formula's argument: nothing, a value, or a file's cells. */
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { AmerboundError } from "../errors";
import type { Argument, Cell, Range } from "../sheet/job";
import { tidy } from "../sheet/reader/tidy";
import { decodeText } from "../text/decode";
import { splitDelimited } from "../text/delimited";
import { cut, parseReference } from "./reference";
import { readSheetCells } from "./workbook-file";

const FILE = /^(.+?\.(?:csv|tsv|dat|txt|xlsx|xlsm|xls|xlsb|ods))(?:#(.+))?$/is;
const PLAIN_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const MOST_MEGABYTES = 256;

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist. Check its name and folder",
  ENOTDIR: "does not exist. Check its name and folder",
  EISDIR: "is a folder. Name a file",
  EACCES: "may not be read. Check its permissions",
  EBUSY: "is locked. Close it in the program that has it open",
};

async function readBytes(file: string, name: string): Promise<Buffer> {
  try {
    if ((await stat(file)).size <= MOST_MEGABYTES * 2 ** 20) return await readFile(file);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new AmerboundError(`${name}: the file ${FILE_FAULTS[code] ?? `cannot be read (${code})`}.`);
  }
  throw new AmerboundError(
    `${name}: the file is past the limit of ${MOST_MEGABYTES} MB. Keep one underlying and one day.`,
  );
}

function rectangular(rows: Range): Range {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  return rows.map((cells) =>
    cells.length === width ? cells : [...cells, ...Array<null>(width - cells.length).fill(null)],
  );
}

/** A name such as 00123 or 123E4 stays as typed. Where a number is wanted, it is read as one all the same. */
function withCodes(rows: Range, typed: Range): Range {
  const isCode = (cell: Cell) => typeof cell === "string" && /^(?:0\d+|\d+e\d+|\d{16,})$/i.test(cell);
  return rows.map((cells, row) =>
    cells.map((cell, column) => (cell !== null && isCode(typed[row][column]) ? typed[row][column] : cell)),
  );
}

async function readRangeFile(file: string, fragment: string | undefined, parameter: string): Promise<Range> {
  const name = `${parameter} (${path.basename(file).slice(-40)})`;
  const bytes = await readBytes(file, name);
  const isZip = bytes.subarray(0, 4).toString("latin1") === "PK\x03\x04";
  if (/\.(?:xls|xlsb|ods)$/i.test(file) || (/\.xls.$/i.test(file) && !isZip))
    throw new AmerboundError(
      `${name}: not an .xlsx workbook, or one with a password. Save it as .xlsx or .csv.`,
    );
  const { sheet, area } = parseReference(fragment, name);
  if (sheet !== undefined && !isZip)
    throw new AmerboundError(`${name}: a text file has no sheets. Give only cells, as in #A1:K40.`);

  const { cells, delimiter } = isZip
    ? { cells: await readSheetCells(bytes, sheet, name), delimiter: "" }
    : splitDelimited(decodeText(bytes, name), name);
  const selected = cut(cells, area);
  // Semicolons part the columns where commas mark the decimals.
  const { rows, currencies } = tidy(selected, name, delimiter === ";");
  if (
    rows.length === 0 &&
    selected.every((row) => row.every((cell) => String(cell ?? "").trim() === "")) &&
    !area
  )
    throw new AmerboundError(`${name}: the file is empty. Check that it was saved.`);
  // The formula must see mixed currency signs, to refuse them.
  if (currencies.size > 1) return rectangular(selected);
  return rows.length === 0 ? [[0]] : rectangular(withCodes(rows, selected));
}

export async function readArgument(word: string, parameter: string): Promise<Argument> {
  // Some Windows shells hand on an empty argument with its quotes.
  if (word === "" || word === '""') return null;
  if (PLAIN_NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  const file = FILE.exec(word);
  return file ? readRangeFile(file[1], file[2], parameter) : word;
}

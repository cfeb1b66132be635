/** A word of the command line becomes a formula's argument: nothing, a value, or a file's cells. */
import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { attempt, refusal } from "../findings/error";
import type { Origin, Where } from "../findings/finding";
import { locatedError } from "../findings/origins";
import { isMarkets } from "../reader/book/kind-of-market";
import { parseNumeral } from "../reader/cells/numerals";
import type { Argument, Cell, Range } from "../reader/cells/range";
import { tidy } from "../reader/cells/tidy";
import { isMoney, isRange, parseNumber } from "../reader/cells/values";
import { originAt, parseBlock, splitSheet, unquoteSheet, type Block } from "../text/address";
import { checkLineCount, expiryNote } from "../text/chain-file";
import { decodeText } from "../text/decode";
import { splitDelimited } from "../text/delimited";
import { readSheet } from "./workbook-file";

const FILE = /^(.+?\.(?:csv|tsv|dat|txt|xlsx|xlsm|xls|xlsb|ods))(?:#(.+))?$/is;
const PLAIN_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const MOST_MEGABYTES = 256;

/** What follows the # in book.xlsx#Sheet!A1:K40: a sheet, some cells, or both. */
function parseReference(fragment: string | undefined, where: Where): { sheet?: string; area?: Block } {
  if (fragment === undefined) return {};
  // A sheet may be named Q1, and no sheet's name has a colon.
  if (!/[!:]/.test(fragment)) return { sheet: unquoteSheet(fragment) };
  const { sheet, cells } = splitSheet(fragment);
  const area = parseBlock(cells);
  if (!area) throw refusal("not-an-area", where, { given: fragment });
  return { sheet, area };
}

const cut = (rows: Range, { startRow, startColumn, endRow, endColumn }: Block) =>
  rows.slice(startRow, endRow + 1).map((cells) => cells.slice(startColumn, endColumn + 1));

async function readBytes(file: string, where: Where): Promise<Buffer> {
  try {
    if ((await stat(file)).size <= MOST_MEGABYTES * 2 ** 20) return await readFile(file);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw refusal("unreadable-file", where, { reason: code });
  }
  throw refusal("file-too-large", where, { megabytes: MOST_MEGABYTES });
}

function rectangular(rows: Range): Range {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
  return rows.map((cells) =>
    cells.length === width ? cells : [...cells, ...Array<null>(width - cells.length).fill(null)],
  );
}

const CODE = /^(?:0\d+|\d+e\d+|\d{16,})$/i;

/**
 * Restores what is lost when text becomes a number. A code such as 00123 or 123E4 stays as typed, and is still read
 * as a number where one is wanted. In a book so do +1, whose sign may contradict the side, and 0, since a mark or a
 * beta of 0 is not a blank. Where a yield may stand, a cash amount keeps its currency sign.
 */
function withCodes(rows: Range, typed: Range, isBook: boolean, hasYields: boolean): Range {
  const kept = (cell: Cell, given: Cell) => {
    if (hasYields && cell !== null && isMoney(given))
      return `${parseNumeral(String(given))?.currency}${cell}`;
    if (isBook && (parseNumber(given) === 0 || /^\+\d+$/.test(String(given)))) return String(given);
    return cell !== null && typeof given === "string" && CODE.test(given) ? given : cell;
  };
  return rows.map((cells, row) =>
    (isBook ? typed[row] : cells).map((_, column) => kept(cells[column] ?? null, typed[row][column])),
  );
}

function readText(bytes: Buffer, isWholeChain: boolean, where: Where) {
  const text = decodeText(bytes, where);
  if (isWholeChain) checkLineCount(text, where);
  return splitDelimited(text, where);
}

async function readRangeFile(file: string, fragment: string | undefined, parameter: string): Promise<Range> {
  const where = `${parameter} (${path.basename(file).slice(-40)})`;
  const bytes = await readBytes(file, where);
  const isZip = bytes.subarray(0, 4).toString("latin1") === "PK\x03\x04";
  if (/\.(?:xls|xlsb|ods)$/i.test(file) || (/\.xls.$/i.test(file) && !isZip))
    throw refusal("not-xlsx", where);
  const { sheet, area } = parseReference(fragment, where);
  if (sheet !== undefined && !isZip) throw refusal("sheet-of-text-file", where);

  const isChain = parameter === "market" || parameter === "future";
  const { cells, delimiter, sheetName } = isZip
    ? { ...(await readSheet(bytes, sheet, where)), delimiter: "" }
    : { ...readText(bytes, isChain && !area, where), sheetName: "" };
  const own = area ? cut(cells, area) : cells;
  const isBook = parameter === "positions" || (isChain && isMarkets(own));
  const selected = isChain && !isBook ? [...own, ...expiryNote(own, [sheetName, path.basename(file)])] : own;
  // Semicolons part the columns where commas mark the decimals.
  const tidied = attempt(() => tidy(selected, where, delimiter === ";"));
  if (tidied instanceof Error) throw locatedError(tidied, { [where]: area && originAt({ block: area }) });
  const { rows, currencies } = tidied;
  const isEmpty = (row: Range[number]) => row.every((cell) => String(cell ?? "").trim() === "");
  if (rows.length === 0 && !area && selected.every(isEmpty)) throw refusal("empty-file", where);
  const hasYields = parameter === "dividends" || (isChain && isBook);
  // The formula must see mixed currency signs, to refuse them.
  if (currencies.size > 1) return rectangular(selected);
  return rows.length === 0 ? [[0]] : rectangular(withCodes(rows, selected, isBook, hasYields));
}

/** The file that a word names, without its sheet or cells. */
export const fileIn = (word: string) => FILE.exec(word)?.[1];

/** Where the cells that a word names start in their file. */
export function originIn(word: string): Origin | undefined {
  const { sheet, area } = parseReference(FILE.exec(word)?.[2], word);
  return area && originAt({ sheet, block: area });
}

export async function readArgument(word: string, parameter: string): Promise<Argument> {
  // Some Windows shells hand on an empty argument with its quotes.
  if (word === "" || word === '""') return null;
  if (PLAIN_NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  const file = FILE.exec(word);
  return file ? readRangeFile(file[1], file[2], parameter) : word;
}

/** What a file in a table of markets is read as, by the header of its column. */
const PARAMETERS = Object.entries({ rate: /^(?:interest )?rates?$/i, dividends: /^div[\w ]*$/i });

/**
 * The files that the cells of a table of markets name, by those cells' text. `word` named the table. Each is looked
 * for beside it, and then in the working folder.
 */
export async function readAttachments(word: string, table: Argument) {
  const paths: string[] = [];
  const files = new Map<string, Range>();
  if (!isRange(table) || !isMarkets(table)) return { files, paths };
  const folder = path.dirname(fileIn(word) ?? "");
  for (const cells of table) {
    for (const [column, cell] of cells.entries()) {
      const [name, file, fragment] = FILE.exec(String(cell)) ?? [];
      if (!name || files.has(name)) continue;
      const beside = path.resolve(folder, file);
      const heads = (header: RegExp) => table.some((row) => header.test(String(row[column])));
      const parameter = PARAMETERS.find(([, header]) => heads(header))?.[0] ?? "market";
      const found = existsSync(beside) ? beside : file;
      paths.push(found);
      files.set(name, await readRangeFile(found, fragment, parameter));
    }
  }
  return { files, paths };
}

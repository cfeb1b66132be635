/** A small table read by its headers, in any case and order, under any titles and among any other columns. */
import { AmerboundError } from "../../errors";
import { isBlank, shown } from "../cells";
import type { Cell, Range } from "../job";
import { isPercentWord, synonymIndex, withoutUnits, wordsOf } from "./labels";
import { place, tidy } from "./tidy";

export interface TableShape<Key extends string> {
  /** The spellings of each column's header, the preferred first. Case, spaces, punctuation, % and currencies do not count. */
  readonly columns: Readonly<Record<Key, readonly string[]>>;
  /** The columns that a row must name to be the header. A list among them means any one of its keys. */
  readonly required: readonly (NoInfer<Key> | readonly NoInfer<Key>[])[];
}

export interface TableColumn {
  /** From 0. */
  readonly index: number;
  readonly header: string;
  /** Whether the header says % or percent. */
  readonly isPercent: boolean;
}

export interface TableRow<Key extends string> {
  /** Its row in the range, from 1. */
  readonly row: number;
  /** null for a blank, a 0 and a column that the table lacks. A number typed as text is a number, unless it ends in %. */
  readonly cells: Readonly<Record<Key, Cell>>;
  /** Opens a message about a cell, as in "positions, row 3 column 2". */
  place(key: Key): string;
}

export interface HeaderTable<Key extends string> {
  readonly columns: Readonly<Partial<Record<Key, TableColumn>>>;
  /** The headers that no key took. */
  readonly otherHeaders: readonly string[];
  /** Without blank rows and repeats of the header. */
  readonly rows: readonly TableRow<Key>[];
}

/** A header is looked for among this many filled rows. */
export const MOST_TITLE_ROWS = 100;

/** The indexes of the rows that may be a header. */
export function leadingRows(rows: Range): number[] {
  const indexes: number[] = [];
  for (let row = 0; row < rows.length && indexes.length < MOST_TITLE_ROWS; row++) {
    if (!rows[row].every(isBlank)) indexes.push(row);
  }
  return indexes;
}

function tableUnder<Key extends string>(
  rows: Range,
  headerRow: number,
  name: string,
  columns: Partial<Record<Key, TableColumn>>,
  keys: readonly Key[],
): HeaderTable<Key> {
  const header = rows[headerRow];
  const taken = keys.flatMap((key) => columns[key]?.index ?? []);
  const body: TableRow<Key>[] = [];
  for (let row = headerRow + 1; row < rows.length; row++) {
    const line = rows[row];
    if (taken.every((index) => isBlank(line[index])) || taken.every((index) => line[index] === header[index]))
      continue;
    const cells = {} as Record<Key, Cell>;
    for (const key of keys) cells[key] = line[columns[key]?.index ?? -1] ?? null;
    body.push({
      row: row + 1,
      cells,
      place: (key) => (columns[key] ? place(name, row, columns[key].index) : `${name}, row ${row + 1}`),
    });
  }
  const otherHeaders = header.filter((cell, index) => !isBlank(cell) && !taken.includes(index)).map(String);
  return { columns, otherHeaders, rows: body };
}

/** undefined where no row has the required headers. */
export function findHeaderTable<Key extends string>(
  range: Range,
  name: string,
  shape: TableShape<Key>,
): HeaderTable<Key> | undefined {
  const { rows } = tidy(range, name);
  const synonyms = synonymIndex(shape.columns);
  for (const row of leadingRows(rows)) {
    const named = rows[row].flatMap((cell, index) => {
      const words = wordsOf(cell);
      const synonym = synonyms.get(withoutUnits(words).join(""));
      return synonym
        ? [{ ...synonym, index, header: String(cell), isPercent: words.some(isPercentWord) }]
        : [];
    });
    if (!shape.required.every((keys) => named.some(({ key }) => [keys].flat().includes(key as never))))
      continue;
    const columns: Partial<Record<Key, (typeof named)[number]>> = {};
    for (const column of named.sort((a, b) => a.rank - b.rank)) {
      if (columns[column.key]?.rank === column.rank) {
        throw new AmerboundError(
          `${place(name, row, column.index)}: the header ${shown(column.header)} appears twice. Remove or rename one.`,
        );
      }
      columns[column.key] ??= column;
    }
    return tableUnder(rows, row, name, columns, Object.keys(shape.columns) as Key[]);
  }
  return undefined;
}

export function readHeaderTable<Key extends string>(
  range: Range,
  name: string,
  shape: TableShape<Key>,
): HeaderTable<Key> {
  const table = findHeaderTable(range, name, shape);
  if (table) return table;
  const headers = shape.required.map((keys) => [keys].flat().join(" or ")).join(", ");
  throw new AmerboundError(
    `${name}: no row has the header${shape.required.length > 1 ? "s" : ""} ${headers}. Include the header row in the range, and check the order of the arguments.`,
  );
}

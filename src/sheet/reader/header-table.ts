/** A small table read by its headers, in any case and order, under any titles and among any other columns. */
import { AmerboundError } from "../../errors";
import { isBlank, shown } from "../cells";
import type { Cell, Range } from "../job";
import { isHeaderRow, isWords } from "./columns";
import { isPercentWord, synonymIndex, withoutUnits, wordsOf, type Synonym } from "./labels";
import { place, tidy } from "./tidy";
import { unitIn } from "./times";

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
  /** Without blank rows, repeats of the header, and other tables below. */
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

const spellingOf = (header: Cell | undefined) => withoutUnits(wordsOf(header)).join("");
const inPercent = (header: Cell | undefined) => wordsOf(header).some(isPercentWord);

/** Finds a shape's columns in rows that may be its header. */
class HeaderFinder<Key extends string> {
  private readonly synonyms: Map<string, Synonym<Key>>;

  constructor(
    private readonly shape: TableShape<Key>,
    private readonly name: string,
  ) {
    this.synonyms = synonymIndex(shape.columns);
  }

  /** undefined where the row lacks a required header. */
  columnsIn(cells: readonly Cell[], row: number): HeaderTable<Key>["columns"] | undefined {
    const named = cells.flatMap((cell, index) => {
      const synonym = this.synonyms.get(spellingOf(cell));
      return synonym ? [{ ...synonym, index, header: String(cell), isPercent: inPercent(cell) }] : [];
    });
    if (!this.shape.required.every((keys) => named.some(({ key }) => [keys].flat().includes(key as never))))
      return undefined;
    const columns: Partial<Record<Key, (typeof named)[number]>> = {};
    for (const column of named.sort((a, b) => a.rank - b.rank)) {
      if (columns[column.key]?.rank === column.rank) {
        throw new AmerboundError(
          `${place(this.name, row, column.index)}: the header ${shown(column.header)} appears twice. Remove or rename one.`,
        );
      }
      columns[column.key] ??= column;
    }
    return columns;
  }

  /** The rows under a header, without blanks and repeats of it. Whole columns may go on into another kind of table. */
  bodyRows(rows: Range, headerRow: number, taken: readonly number[]): number[] {
    const header = rows[headerRow];
    const body: number[] = [];
    let isOwn = true;
    for (let row = headerRow + 1; row < rows.length; row++) {
      const line = rows[row];
      if (taken.every((index) => isBlank(line[index]))) continue;
      if (isWords(line) && taken.every((index) => this.isAlike(line[index], header[index]))) isOwn = true;
      else if (body.length > 0 && isHeaderRow(line) && this.startsTable(rows, row)) {
        if (isOwn && body.at(-1) === row - 1 && isTitle(rows[row - 1])) body.pop();
        isOwn = false;
      } else if (isOwn) body.push(row);
    }
    return body;
  }

  private isAlike(a: Cell | undefined, b: Cell): boolean {
    const [first, second] = [a, b].map((cell) => this.synonyms.get(spellingOf(cell))?.key);
    return first === second && inPercent(a) === inPercent(b) && unitIn(a) === unitIn(b);
  }

  private startsTable(rows: Range, row: number): boolean {
    if (!this.columnsIn(rows[row], row)) return rows[row - 1].length === 0 || isTitle(rows[row - 1]);
    throw new AmerboundError(
      `${this.name}, row ${row + 1}: a second table starts here, under other headers. Select one, or give both the same headers.`,
    );
  }
}

const isTitle = (cells: readonly Cell[]) =>
  isWords(cells) && cells.filter((cell) => cell !== null).length === 1;

/** undefined where no row has the required headers. */
export function findHeaderTable<Key extends string>(
  range: Range,
  name: string,
  shape: TableShape<Key>,
): HeaderTable<Key> | undefined {
  const { rows } = tidy(range, name);
  const finder = new HeaderFinder(shape, name);
  const keys = Object.keys(shape.columns) as Key[];
  for (const headerRow of leadingRows(rows)) {
    const columns = finder.columnsIn(rows[headerRow], headerRow);
    if (!columns) continue;
    const taken = keys.flatMap((key) => columns[key]?.index ?? []);
    const tableRow = (row: number): TableRow<Key> => {
      const cells = {} as Record<Key, Cell>;
      for (const key of keys) cells[key] = rows[row][columns[key]?.index ?? -1] ?? null;
      return {
        row: row + 1,
        cells,
        place: (key) => (columns[key] ? place(name, row, columns[key].index) : `${name}, row ${row + 1}`),
      };
    };
    return {
      columns,
      otherHeaders: rows[headerRow].filter((cell, at) => !isBlank(cell) && !taken.includes(at)).map(String),
      rows: finder.bodyRows(rows, headerRow, taken).map(tableRow),
    };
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

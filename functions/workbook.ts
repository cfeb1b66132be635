/** What the add-in needs of its host. Excel provides it through Office.js, and the workbench through its grid. */
import { refusal } from "../src/findings/error";
import { NOWHERE } from "../src/findings/finding";
import type { Cell, Range } from "../src/reader/cells/range";
import type { CellFormat, SheetContent, WrittenCell } from "../src/sample/content";
import { sameName, type Block } from "../src/text/address";
import type { CellMove } from "../src/text/moves";

export type { CellFormat, SheetContent, WrittenCell };
export type Rows = SheetContent["rows"];

/** The 1904 date system numbers each day this much lower. */
export const DAYS_LATE_IN_1904 = 1462;

export interface Selection {
  /** With its sheet, as in `'My sheet'!A1:F40`. */
  readonly address: string;
  /** The formula in the top-left cell, if it has one. */
  readonly formula?: string;
}

export interface RangeContent extends Selection {
  /** Unlike the sheet's name, it never changes. */
  readonly sheetId: string;
  /** Trailing unused rows and columns may be cut. Blanks are null, and errors are their text. */
  readonly values: Range;
}

/** Where values may have changed. Without `blocks` that is the whole sheet, and without a sheet the workbook. */
export interface CellChange {
  readonly sheetId?: string;
  readonly blocks?: readonly Block[];
  /** Set where formulas have only given new values, and nothing was edited. */
  readonly isCalculation?: true;
}

/** What Excel and the workbench give for a cell whose formula is still at work. */
export const isBusyCell = (cell: Cell) => cell === "#BUSY!" || cell === "#GETTING_DATA";

/** A smaller one would show as 0. */
const LEAST_FIGURE = 1e-4;
/** Under these headers a whole number is a count or a label, and has no cents. */
const WHOLE: readonly unknown[] = ["quantity", "strike", "multiplier", "legs", "expiry"];

/** Whether a number in a result reads better in the `figure` format than in General. `headers` is its first row. */
export function isFigure(value: number, headers: readonly unknown[], column: number): boolean {
  if (!Number.isInteger(value)) return Math.abs(value) >= LEAST_FIGURE;
  const isOfAllKinds = headers.length === 2 && headers[0] === "name";
  return !isOfAllKinds && !WHOLE.includes(headers[column]);
}

export function widthOf(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}

export function checkNamesAreFree(sheets: readonly SheetContent[], present: readonly string[]): void {
  const taken = [...present];
  for (const { name } of sheets) {
    if (taken.some((other) => sameName(other, name))) throw refusal("sheet-exists", NOWHERE, { name });
    taken.push(name);
  }
}

export interface Workbook {
  selection(): Promise<Selection>;
  /** Returns the way to stop listening. */
  onSelectionChanged(listener: () => void): () => void;
  /** Tells of edits and of recalculated cells, as far as the host does. Returns the way to stop listening. */
  onCellsChanged(listener: (change: CellChange) => void): () => void;
  /** Tells of cells that are inserted, deleted or moved, as far as the host does. Returns the way to stop listening. */
  onCellsMoved(listener: (move: CellMove) => void): () => void;
  /** `reference` is an address with its sheet, or a defined name. Excel also takes a spill or a table. */
  read(reference: string): Promise<RangeContent>;
  /** Whether a block holds no value and no formula. */
  isEmpty(address: string): Promise<boolean>;
  /** The block that the formula in a cell spills into, if it does. */
  spillOf(address: string): Promise<string | undefined>;
  /** Readies the cells from `address` on to show these rows: wide enough, and in their formats where they have none. */
  fit(address: string, rows: Rows): Promise<void>;
  /** Writes a block at the top-left cell of `address`, over whatever is there. */
  write(address: string, rows: Rows): Promise<void>;
  select(address: string): Promise<void>;
  sheetNames(): Promise<string[]>;
  /** Adds the sheets and shows the first. Rejects, changing nothing, if a name is taken. */
  addSheets(sheets: readonly SheetContent[]): Promise<void>;
  /** The text last saved in the document, if any. */
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
  /** For a host that has many workbooks: the same text each time this one opens, or empty before it is saved. */
  identity?(): string;
  /** For a host that has co-authors. */
  onSettingsChanged?(listener: () => void): void;
  /** For a host that has both date systems. */
  uses1904?(): Promise<boolean>;
  /** Calls every formula again. */
  recalculate(): Promise<void>;
}

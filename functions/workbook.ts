/** What the add-in needs of its host. Excel provides it through Office.js, and the workbench through its grid. */
import type { Range } from "../src/sheet/job";

export type CellFormat = "date" | "percent" | "price" | "heading";

/** Text is always written as text, whatever it starts with. Only `formula` is ever entered as a formula. */
export type WrittenCell =
  | number
  | string
  | { readonly formula: string; readonly format?: CellFormat }
  | { readonly value: number | string; readonly format?: CellFormat };

export interface RangeContent {
  /** With its sheet, as in `'My sheet'!A1:F40`. */
  readonly address: string;
  /** Trailing unused rows and columns may be cut. Blanks are null, and errors are their text. */
  readonly values: Range;
  /** The formula in the top-left cell, if it has one. */
  readonly formula?: string;
}

export interface SheetContent {
  readonly name: string;
  /** From A1. Rows may differ in length. */
  readonly rows: readonly (readonly WrittenCell[])[];
  /** In pixels, from column A. */
  readonly columnWidths?: readonly number[];
}

export interface Workbook {
  selection(): Promise<RangeContent>;
  /** Returns the way to stop listening. */
  onSelectionChanged(listener: () => void): () => void;
  /** `reference` is an address with its sheet, or a defined name. */
  read(reference: string): Promise<RangeContent>;
  /** Whether a block at the top-left cell of `address` holds no value and no formula. */
  isEmpty(address: string, rows: number, columns: number): Promise<boolean>;
  /** Writes a block at the top-left cell of `address`, over whatever is there. */
  write(address: string, rows: readonly (readonly WrittenCell[])[]): Promise<void>;
  select(address: string): Promise<void>;
  sheetNames(): Promise<string[]>;
  /** Adds the sheets and shows the first. Rejects, changing nothing, if a name is taken. */
  addSheets(sheets: readonly SheetContent[]): Promise<void>;
  /** The text last saved in the document, if any. */
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;
  /** Calls every formula again. */
  recalculate(): Promise<void>;
}

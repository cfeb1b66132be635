/** The shape in which a host takes sheets, and shorthand for writing them. */

/** The sample's first sheet, and its cell that prices the option. */
export const SAMPLE_OPTION = { sheet: "Prices", cell: "E7" };

export type CellFormat = "date" | "percent" | "price" | "figure" | "heading";

/** Text is always written as text, whatever it starts with. Only `formula` is ever entered as a formula. */
export type WrittenCell =
  | number
  | string
  | { readonly formula: string; readonly format?: CellFormat }
  | { readonly value: number | string; readonly format?: CellFormat };

export interface SheetContent {
  readonly name: string;
  /** From A1. Rows may differ in length. */
  readonly rows: readonly (readonly WrittenCell[])[];
  /** In pixels, from column A. */
  readonly columnWidths?: readonly number[];
}

const formatted =
  (format: CellFormat) =>
  (value: number | string = ""): WrittenCell => ({ value, format });

/** Without a value, each leaves a blank cell formatted for a table to spill into. */
export const heading = formatted("heading");
export const date = formatted("date");
export const percentage = formatted("percent");
export const price = formatted("price");

export const headings = (...labels: string[]) => labels.map((label) => heading(label));

export function formulaCell(name: string, args: readonly string[], format?: CellFormat): WrittenCell {
  return { formula: `=${name}(${args.join(", ").replace(/(, )+$/, "")})`, format };
}

export function repeated<Item>(item: Item, count: number): Item[] {
  return new Array<Item>(count).fill(item);
}

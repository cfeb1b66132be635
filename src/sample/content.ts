/** The shape in which a host takes sheets, and shorthand for writing them. */

type Format = "date" | "percent" | "price" | "heading";

export type SampleCell =
  | number
  | string
  | { readonly formula: string; readonly format?: Format }
  | { readonly value: number | string; readonly format?: Format };

export interface SampleSheet {
  readonly name: string;
  readonly rows: readonly (readonly SampleCell[])[];
  readonly columnWidths: readonly number[];
}

const formatted =
  (format: Format) =>
  (value: number | string = ""): SampleCell => ({ value, format });

/** Without a value, each leaves a blank cell formatted for a table to spill into. */
export const heading = formatted("heading");
export const date = formatted("date");
export const percent = formatted("percent");
export const price = formatted("price");

export function formula(name: string, args: readonly string[], format: Format): SampleCell {
  return { formula: `=${name}(${args.join(", ")})`, format };
}

export function repeated<Item>(item: Item, count: number): Item[] {
  return new Array<Item>(count).fill(item);
}

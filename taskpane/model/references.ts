/** What the pane does with the references in its fields and in formulas. */
import { blockAt, formatAddress, parseAddress, type Address } from "../../src/text/address";

/** The block of this size at the top-left cell of `address`, `across` columns to its right. */
export function blockFrom(address: string, rows: number, columns: number, across = 0): Address {
  const origin = parseAddress(address);
  if (!origin) throw new Error(`${address} is not one block of cells. Select one cell.`);
  const { startRow, startColumn } = origin.block;
  return { sheet: origin.sheet, block: blockAt(startRow, startColumn + across, rows, columns) };
}

export function firstCell(address: string): string {
  return formatAddress(blockFrom(address, 1, 1));
}

/** An address without dollar signs, on the sheet of `home` unless it names its own. */
export function qualify({ sheet, block }: Address, home: string): string {
  return formatAddress({ sheet: sheet ?? parseAddress(home)?.sheet, block });
}

/** A reference that stays put when its formula is copied, as a defined name does already. */
export function anchor(reference: string): string {
  const address = parseAddress(reference);
  return address ? formatAddress(address, { anchored: true }) : reference;
}

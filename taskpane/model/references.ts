/** What the pane does with the references in its fields and in formulas. */
import type { RangeContent } from "../../functions/workbook";
import { blockAt, formatAddress, parseAddress, type Address } from "../../src/text/address";
import { parseSpill } from "../../src/text/data-reference";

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

/** An address or a spill in another spelling. Undefined for any other text. */
export function respell(text: string, spell: (address: Address) => string): string | undefined {
  const [address, spill] = [parseAddress(text), parseSpill(text)];
  return address ? spell(address) : spill && `${spell(spill)}#`;
}

/** An address or a spill without dollar signs, on the sheet of `home` unless it names its own. */
export function qualify(text: string, home: string): string | undefined {
  return respell(text, ({ sheet, block }) =>
    formatAddress({ sheet: sheet ?? parseAddress(home)?.sheet, block }),
  );
}

/** A reference that stays put when its formula is copied, as a defined name does already. */
export function anchor(reference: string): string {
  return respell(reference, (address) => formatAddress(address, { anchored: true })) ?? reference;
}

/** The cells in use, if these are whole columns or rows, which Excel on the web does not pass to a formula. */
export function usedPart({ address, values }: RangeContent): string | undefined {
  const block = parseAddress(address)?.block;
  if (!block || Number.isFinite(block.endRow + block.endColumn)) return undefined;
  return formatAddress(blockFrom(address, values.length, values[0].length));
}

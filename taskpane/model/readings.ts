/** What the references in the fields hold. */
import { isBusyCell, type CellChange, type RangeContent, type Workbook } from "../../functions/workbook";
import { messageOf } from "../../src/findings/error";
import { sameCells } from "../../src/reader/cells/range";
import { overlap, parseAddress } from "../../src/text/address";

/** What a reference holds, or why it could not be read. */
export type Reading = RangeContent | Error;
/** By reference. One that is absent is still being read. */
export type Readings = ReadonlyMap<string, Reading>;

const addresses = new WeakMap<object, string>();

/** Where an argument stands, if it is the cells of a reading. */
export function addressOf(argument: unknown): string | undefined {
  return Array.isArray(argument) ? addresses.get(argument) : undefined;
}

export async function read(workbook: Pick<Workbook, "read">, reference: string): Promise<Reading> {
  try {
    const content = await workbook.read(reference);
    addresses.set(content.values, content.address);
    return content;
  } catch (error) {
    return new Error(messageOf(error));
  }
}

/** Whether a formula among its cells is still at work. */
export function isBusy(reading: Reading): boolean {
  return !(reading instanceof Error) && reading.values.some((cells) => cells.some(isBusyCell));
}

export function isSame(a: Reading, b: Reading): boolean {
  if (a instanceof Error || b instanceof Error)
    return a instanceof Error && b instanceof Error && a.message === b.message;
  return a.address === b.address && sameCells(a.values, b.values);
}

/** Any change may matter to a reference whose cells are not known. */
export function isTouched(reading: Reading | undefined, { sheetId, blocks }: CellChange): boolean {
  if (!reading || reading instanceof Error || sheetId === undefined) return true;
  if (sheetId !== reading.sheetId) return false;
  const own = parseAddress(reading.address)?.block;
  return !own || !blocks || blocks.some((block) => overlap(own, block));
}

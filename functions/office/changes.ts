/** Excel's events for edits and for calculation. Only the second tells of a formula's or a feed's new value. */
import { parseBlock, splitSheet } from "../../src/text/address";
import type { CellChange } from "../workbook";

type Listener = (change: CellChange) => void;

const listeners = new Set<Listener>();
let registration: Promise<unknown> | undefined;

/** `addresses` is a list with commas. Some releases of Excel leave it out. */
function changeAt(sheetId: string, addresses: string | null | undefined): CellChange {
  const blocks = (addresses ?? "").split(",").map((address) => parseBlock(splitSheet(address.trim()).cells));
  return blocks.every((block) => block !== undefined) ? { sheetId, blocks } : { sheetId };
}

async function register({ workbook: { worksheets } }: Excel.RequestContext): Promise<void> {
  const announce = async (change: CellChange) => listeners.forEach((listener) => listener(change));
  // Inserting or deleting cells moves others, far from the address that the event gives.
  worksheets.onChanged.add(({ worksheetId, address, changeType }) =>
    announce(changeAt(worksheetId, changeType === "RangeEdited" ? address : undefined)),
  );
  worksheets.onCalculated.add(({ worksheetId, address }) => announce(changeAt(worksheetId, address)));
  worksheets.onDeleted.add(() => announce({}));
}

/** Registers with Excel for the first listener, and stays registered. If Excel refuses, the next one tries again. */
export function listenForChanges(listener: Listener): () => void {
  listeners.add(listener);
  registration ??= Office.onReady()
    .then(() => Excel.run({ delayForCellEdit: true }, register))
    .catch(() => (registration = undefined));
  return () => listeners.delete(listener);
}

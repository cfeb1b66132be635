/** Excel's events for edits and for calculation. Only the second tells of a formula's or a feed's new value. */
import { parseBlock, splitSheet, type Block } from "../../src/text/address";
import { deletion, insertion, type Axis, type CellMove } from "../../src/text/moves";
import type { CellChange } from "../workbook";

type Listener<Event> = (event: Event) => void;

const changeListeners = new Set<Listener<CellChange>>();
const moveListeners = new Set<Listener<CellMove>>();
let registration: Promise<unknown> | undefined;
/** Each move waits for its sheet's name, and they must be told in order. */
let moves: Promise<unknown> = Promise.resolve();

/** `addresses` is a list with commas. Some releases of Excel leave it out. */
function blocksAt(addresses: string | null | undefined): Block[] | undefined {
  const blocks = (addresses ?? "").split(",").map((address) => parseBlock(splitSheet(address.trim()).cells));
  return blocks.every((block) => block !== undefined) ? blocks : undefined;
}

/** Undefined where no cells move, or an older Excel does not say which way. */
function axisOf(event: Excel.WorksheetChangedEventArgs): Axis | undefined {
  const { changeType, changeDirectionState: way } = event;
  if (changeType.startsWith("Row")) return "rows";
  if (changeType.startsWith("Column")) return "columns";
  const direction = changeType.startsWith("Cell") && (way?.insertShiftDirection || way?.deleteShiftDirection);
  if (!direction) return undefined;
  return ["Down", "Up"].includes(direction) ? "rows" : "columns";
}

function announceMoves(event: Excel.WorksheetChangedEventArgs): void {
  const [axis, blocks] = [axisOf(event), blocksAt(event.address)];
  if (!axis || !blocks || moveListeners.size === 0) return;
  const shift = event.changeType.endsWith("Inserted") ? insertion : deletion;
  // The furthest first, so that none moves the place of another.
  blocks.sort((a, b) => b.startRow + b.startColumn - a.startRow - a.startColumn);
  const announce = async (context: Excel.RequestContext) => {
    const sheet = context.workbook.worksheets.getItem(event.worksheetId).load("name");
    await context.sync();
    for (const block of blocks)
      moveListeners.forEach((listener) => listener(shift({ sheet: sheet.name, block }, axis)));
  };
  moves = moves.then(() => Excel.run({ delayForCellEdit: true }, announce)).catch(() => {});
}

async function register({ workbook: { worksheets } }: Excel.RequestContext): Promise<void> {
  const announce = async (change: CellChange) => changeListeners.forEach((listener) => listener(change));
  worksheets.onChanged.add((event) => {
    announceMoves(event);
    // Inserting or deleting cells moves others, far from the address that the event gives.
    const blocks = event.changeType === "RangeEdited" ? blocksAt(event.address) : undefined;
    return announce({ sheetId: event.worksheetId, blocks });
  });
  worksheets.onCalculated.add(({ worksheetId, address }) =>
    announce({ sheetId: worksheetId, blocks: blocksAt(address), isCalculation: true }),
  );
  worksheets.onDeleted.add(() => announce({}));
}

/** Registers with Excel for the first listener, and stays registered. If Excel refuses, the next one tries again. */
function listen<Event>(listeners: Set<Listener<Event>>, listener: Listener<Event>): () => void {
  listeners.add(listener);
  registration ??= Office.onReady()
    .then(() => Excel.run({ delayForCellEdit: true }, register))
    .catch(() => (registration = undefined));
  return () => listeners.delete(listener);
}

export const listenForChanges = (listener: Listener<CellChange>) => listen(changeListeners, listener);
export const listenForMoves = (listener: Listener<CellMove>) => listen(moveListeners, listener);

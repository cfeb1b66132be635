/** What becomes of an address when cells move, by the rules that a formula's references follow. */
import { blockAt, contains, sameName, type Address, type Block } from "./address";

/** A block goes down and across by so many cells. Inserting or deleting moves all that lies beyond. */
export interface CellMove {
  readonly from: Address;
  readonly down: number;
  readonly across: number;
  /** Where it lands on another sheet, or its sheet takes another name. */
  readonly toSheet?: string;
}

export type Axis = "rows" | "columns";

export const WHOLE_SHEET = blockAt(0, 0, Infinity, Infinity);

const ENDS = { rows: ["startRow", "endRow"], columns: ["startColumn", "endColumn"] } as const;

export function along(from: Address, axis: Axis, by: number): CellMove {
  return { from, down: axis === "rows" ? by : 0, across: axis === "rows" ? 0 : by };
}

export function insertion({ sheet, block }: Address, axis: Axis): CellMove {
  const [start, end] = ENDS[axis];
  return along({ sheet, block: { ...block, [end]: Infinity } }, axis, block[end] - block[start] + 1);
}

export function deletion({ sheet, block }: Address, axis: Axis): CellMove {
  const [start, end] = ENDS[axis];
  const beyond = { ...block, [start]: block[end] + 1, [end]: Infinity };
  return along({ sheet, block: beyond }, axis, block[start] - block[end] - 1);
}

export function landing({ from: { block }, down, across }: CellMove): Block {
  return {
    startRow: block.startRow + down,
    endRow: block.endRow + down,
    startColumn: block.startColumn + across,
    endColumn: block.endColumn + across,
  };
}

/** A block that straddles cells which are inserted or deleted grows or shrinks. */
function stretched(block: Block, move: CellMove, axis: Axis): Block {
  const [start, end] = ENDS[axis];
  const source = move.from.block;
  const by = move.down + move.across;
  const isInLine = contains({ ...source, [start]: 0, [end]: Infinity }, block);
  // Cells that land clear of where they were have been cut and pasted.
  if (!isInLine || Math.abs(by) > source[end] - source[start] + 1) return block;
  const gap = source[start] + by;
  const edge = (index: number, ifDeleted: number) => {
    if (index >= source[start]) return index <= source[end] ? index + by : index;
    return index >= gap ? ifDeleted : index;
  };
  const [first, last] = [edge(block[start], gap), edge(block[end], gap - 1)];
  return first <= last ? { ...block, [start]: first, [end]: last } : block;
}

/** Undefined if its cells are gone. */
export function afterMove(address: Address, move: CellMove): Address | undefined {
  const { sheet, block } = address;
  const { from, down, across, toSheet = from.sheet } = move;
  const [isFrom, isTo] = [sameName(sheet, from.sheet), sameName(sheet, toSheet)];
  if (isFrom && contains(from.block, block))
    return { sheet: move.toSheet ?? sheet, block: landing({ ...move, from: address }) };
  const isShift = isFrom && isTo && down * across === 0;
  const axis = down === 0 ? "columns" : "rows";
  const [start, end] = ENDS[axis];
  const covered = landing(move);
  // What moved aside is not covered, though the landing may overlap it.
  const reaches = isShift && block[end] >= from.block[start] && block[start] <= from.block[end];
  // A sheet that takes a name covers nothing, since no sheet had it.
  const isRenaming = contains(from.block, WHOLE_SHEET);
  if (isTo && contains(covered, block) && !reaches && !isRenaming) return undefined;
  return isShift ? { sheet, block: stretched(block, move, axis) } : address;
}

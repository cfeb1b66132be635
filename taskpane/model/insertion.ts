/** Where an insertion goes, and what stands in its way. */
import { isFigure, type Rows, type Workbook, type WrittenCell } from "../../functions/workbook";
import type { AnyResult } from "../../src/formulas/job";
import type { Cell } from "../../src/reader/cells/range";
import {
  formatAddress,
  overlap,
  parseAddress,
  without,
  type Address,
  type Block,
} from "../../src/text/address";
import { blockFrom, firstCell } from "./references";

export interface Insertion {
  /** Values to write at the selection, under their headers. */
  readonly table?: Rows;
  /** A formula, without its `=`. It goes at the selection, or to the right of the table whose address it gets. */
  readonly formula?: (table: string) => string;
  /** What the formula will give, which needs room, width and formats. */
  readonly result?: () => AnyResult;
  /** Told of the first cell, once it is written. */
  readonly onInserted?: (address: string) => void;
}

interface Piece {
  readonly target: Address;
  readonly rows: Rows;
}

function formatted(result: AnyResult): Rows {
  const rows = typeof result === "object" ? result : [[result]];
  return rows.map((cells) =>
    cells.map((value, column): WrittenCell => {
      if (typeof value !== "number") return value;
      if (rows[0][column] === "expiry") return { value, format: "date" };
      return isFigure(value, rows[0], column) ? { value, format: "figure" } : value;
    }),
  );
}

const pieceAt = (origin: string, rows: Rows, across = 0): Piece => ({
  target: blockFrom(origin, rows.length, rows[0].length, across),
  rows,
});

export function layOut(origin: string, { table, formula, result }: Insertion) {
  const values = table && pieceAt(origin, table);
  const across = table ? table[0].length + 1 : 0;
  const call =
    formula &&
    pieceAt(origin, [[{ formula: `=${formula(values ? formatAddress(values.target) : "")}` }]], across);
  return { values, call, shown: result && pieceAt(origin, formatted(result()), across) };
}

const valueOf = (cell: WrittenCell) => (typeof cell === "object" && "value" in cell ? cell.value : cell);

/**
 * The blocks of earlier tables with these headers that a new one would land on. What it did not cover would pass for
 * its own rows. Each of the pane's tables has a word and then a number in every row, which tells them from a note.
 */
export async function earlierTables(workbook: Workbook, { target, rows }: Piece): Promise<Address[]> {
  const { sheet, block } = target;
  const { values } = await workbook.read(
    formatAddress({ sheet, block: { ...block, startRow: 0, endRow: Infinity } }),
  );
  const isHeader = (cells: readonly Cell[]) =>
    rows[0].every((cell, column) => valueOf(cell) === cells[column]);
  const isRow = (cells?: readonly Cell[]) => typeof cells?.[0] === "string" && typeof cells[1] === "number";
  return values.flatMap((cells, startRow) => {
    if (!isHeader(cells)) return [];
    let endRow = startRow;
    while (isRow(values[endRow + 1])) endRow++;
    const table = { ...block, startRow, endRow };
    return overlap(table, block) ? { sheet, block: table } : [];
  });
}

/** Whether a result can spill once the `cleared` cells are, and with them whatever their own formulas spill. */
export async function hasRoom(workbook: Workbook, { sheet, block }: Address, cleared: readonly Address[]) {
  let needed: Block[] = [block];
  for (const address of cleared) {
    const spill = parseAddress((await workbook.spillOf(firstCell(formatAddress(address)))) ?? "");
    for (const freed of [address, spill ?? address])
      needed = needed.flatMap((each) => without(each, freed.block));
  }
  for (const each of needed)
    if (!(await workbook.isEmpty(formatAddress({ sheet, block: each })))) return false;
  return true;
}

export function blank({ block }: Address): Rows {
  const line = new Array<WrittenCell>(block.endColumn - block.startColumn + 1).fill("");
  return new Array<typeof line>(block.endRow - block.startRow + 1).fill(line);
}

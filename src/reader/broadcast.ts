/** Arguments that are read cell by cell, where a single value, row or column repeats to match the others. */
import { refusal } from "../findings/error";
import type { Where } from "../findings/finding";
import type { Argument, Cell, Range } from "./cells/range";
import { MOST_TITLE_ROWS, place, usedRows } from "./cells/tidy";
import { isBlank, isSingle, toRange } from "./cells/values";

/** How many rows or columns of a range were selected, and how many of them come before its blank padding. */
interface Extent {
  readonly selected: number;
  readonly used: number;
}

function extents(range: Range): { rows: Extent; columns: Extent } {
  const rows = usedRows(range);
  const widest = (width: (cells: readonly Cell[]) => number) =>
    rows.reduce((most, cells) => Math.max(most, width(cells)), 1);
  return {
    rows: { selected: range.length, used: Math.max(rows.length, 1) },
    columns: {
      selected: Math.max(
        range[0].length,
        widest((cells) => cells.length),
      ),
      used: widest((cells) => cells.findLastIndex((cell) => !isBlank(cell)) + 1),
    },
  };
}

/** One of the arguments, seen from the grid that they make together. */
export class BroadcastRange<Value> {
  readonly rows: Extent;
  readonly columns: Extent;
  private readonly range: Range;
  /** How far its header is from the first cell, or −1. */
  private readonly header: number;
  private readonly values = new Map<Cell, Value>();

  constructor(
    readonly name: string,
    argument: Argument,
    findHeader: (line: readonly Cell[]) => number,
    private readonly read: (cell: Cell, where: Where) => Value,
  ) {
    const range = (this.range = toRange(argument));
    ({ rows: this.rows, columns: this.columns } = extents(range));
    const line = this.columns.used === 1 ? range.slice(0, MOST_TITLE_ROWS).map(([cell]) => cell) : range[0];
    this.header = findHeader(Math.min(this.rows.used, this.columns.used) === 1 ? line : line.slice(0, 1));
  }

  private place(row: number, column: number): [number, number] {
    return [this.rows.selected === 1 ? 0 : row, this.columns.selected === 1 ? 0 : column];
  }

  /** undefined for a blank, and for the header of a whole column or row and any titles before it. */
  cell(gridRow: number, gridColumn: number): Cell | undefined {
    const [row, column] = this.place(gridRow, gridColumn);
    const cell = this.range[row]?.[column];
    if (this.rows.used * this.columns.used === 1 && row + column === 0) return cell ?? 0;
    return isBlank(cell) || (row * column === 0 && row + column <= this.header) ? undefined : cell;
  }

  value(cell: Cell, row: number, column: number): Value {
    const known = this.values.get(cell);
    if (known !== undefined) return known;
    const value = this.read(
      cell,
      isSingle(this.range) ? this.name : place(this.name, ...this.place(row, column)),
    );
    this.values.set(cell, value);
    return value;
  }
}

/** Only an edge that was selected one cell long repeats, so that a blank never takes its neighbour's value. */
export function broadcastLength(
  ranges: readonly BroadcastRange<unknown>[],
  edge: "rows" | "columns",
): number {
  const long = ranges.filter((range) => range[edge].selected > 1);
  const [first] = long;
  const misfit = long.find(
    ({ [edge]: { selected, used } }) => selected !== first[edge].selected && used !== first[edge].used,
  );
  if (!misfit) return Math.max(...ranges.map((range) => range[edge].used));
  const sizes = [first[edge].used, misfit[edge].used];
  throw refusal("sizes-differ", `${first.name} and ${misfit.name}`, { sizes, edge });
}

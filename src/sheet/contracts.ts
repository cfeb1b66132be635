/** The `strike`, `expiry` and `type` arguments, with broadcasting. */
import { AmerboundError } from "../errors";
import type { Contract, OptionType } from "../market/contract";
import { isBlank, isMissing, isSingle, shown, singleCell, toRange } from "./cells";
import type { Argument, Cell, Range } from "./job";
import { axesNamed, isAxisCell, type Axis } from "./reader/grid-frame";
import { MOST_TITLE_ROWS } from "./reader/header-table";
import { place, usedRows } from "./reader/tidy";
import { unitIn } from "./reader/times";
import { readExpiry, readStrike, refuseSwap, type Setting } from "./terms";
import { readChoice } from "./words";

const MOST_PRICES = 100_000;

/** The options to price, as they will spill. A blank strike or expiry in a range leaves a hole. */
export type ContractGrid = readonly (readonly (Contract | undefined)[])[];

function readOptionType(cell: Cell): OptionType {
  const word = isBlank(cell) ? "put" : String(cell).trim().toLowerCase();
  if (word === "p" || word === "c") return word === "p" ? "put" : "call";
  if (word.includes("="))
    throw new AmerboundError(`type: ${shown(cell)} belongs to options. Leave type empty before it.`);
  return readChoice(isBlank(cell) ? word : cell, "type", ["put", "call"]);
}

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

/** Only an edge that was selected one cell long repeats, so that a blank never takes its neighbour's value. */
function broadcastLength(strikes: Extent, expiries: Extent, edge: string): number {
  const selected = [strikes.selected, expiries.selected];
  if (selected.includes(1) || selected[0] === selected[1] || strikes.used === expiries.used)
    return Math.max(strikes.used, expiries.used);
  throw new AmerboundError(
    `strike and expiry: ${strikes.used} and ${expiries.used} ${edge} do not match. Give ranges of one size, or a column and a row.`,
  );
}

function headerIn(line: readonly Cell[], name: Axis): number {
  const firstValue = line.findIndex((cell) => !isBlank(cell) && (isAxisCell(cell) || isMissing(cell)));
  const header = line
    .slice(0, firstValue < 0 ? undefined : firstValue)
    .findLastIndex((cell) => axesNamed(cell).includes(name));
  const unit = unitIn(line[header]) ?? "years";
  if (unit === "years") return header;
  throw new AmerboundError(
    `${name}: the header ${shown(line[header])} says ${unit}, but a number here is years. Convert them to years, or write each as 30D or 6M under the header expiry.`,
  );
}

/** One of the two ranges, seen from the grid that they make together. */
class TermRange {
  readonly rows: Extent;
  readonly columns: Extent;
  /** How far its header is from the first cell, or −1. */
  private readonly header: number;
  private readonly values = new Map<Cell, number>();

  constructor(
    private readonly range: Range,
    private readonly name: Axis,
    private readonly read: (cell: Cell, name: string) => number,
  ) {
    ({ rows: this.rows, columns: this.columns } = extents(range));
    const line = this.columns.used === 1 ? range.slice(0, MOST_TITLE_ROWS).map(([cell]) => cell) : range[0];
    this.header = headerIn(Math.min(this.rows.used, this.columns.used) === 1 ? line : line.slice(0, 1), name);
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

  value(cell: Cell, row: number, column: number): number {
    const name = isSingle(this.range) ? this.name : place(this.name, ...this.place(row, column));
    const value = this.values.get(cell) ?? this.read(cell, name);
    this.values.set(cell, value);
    return value;
  }
}

/** Reads arguments 3, 4 and 7 of a pricing formula. */
export function readContracts(args: readonly Argument[], setting: Setting): ContractGrid {
  const type = readOptionType(singleCell(args[6], "type"));
  const strikes = new TermRange(toRange(args[2]), "strike", (cell, name) => readStrike(cell, name, setting));
  const expiries = new TermRange(toRange(args[3]), "expiry", (cell, name) => readExpiry(cell, name, setting));
  const height = broadcastLength(strikes.rows, expiries.rows, "rows");
  const width = broadcastLength(strikes.columns, expiries.columns, "columns");
  if (height * width > MOST_PRICES) {
    throw new AmerboundError(
      `strike and expiry: ${height * width} prices is past the limit of ${MOST_PRICES}. Use smaller ranges.`,
    );
  }
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const [strike, expiry] = [strikes.cell(row, column), expiries.cell(row, column)];
      if (strike === undefined || expiry === undefined) return undefined;
      refuseSwap(strike, expiry, "strike and expiry", setting);
      return { type, strike: strikes.value(strike, row, column), years: expiries.value(expiry, row, column) };
    }),
  );
}

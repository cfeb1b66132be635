/** A hedge's legs at the size of the trader's position. */
import type { WrittenCell } from "../../functions/workbook";
import type { DatedLeg } from "../../src/sheet/insights/hedge";
import { formatDateTime } from "./format";

export interface Position {
  /** The American options written. */
  readonly contracts: number;
  /** The units of the underlying in one contract. */
  readonly multiplier: number;
}

export interface Order extends DatedLeg {
  readonly side: "buy" | "sell" | "lend" | "borrow";
  /** Positive: contracts of an option, units of the stock, or an amount of cash. */
  readonly size: number;
  readonly multiplier: number;
  /** Negative when money comes in. */
  readonly cost: number;
}

/** Drops the noise in a product such as (3 / 10) × 10, so that a whole number is written as one. */
const tidy = (value: number) => Number(value.toPrecision(14));

export function toOrders(legs: readonly DatedLeg[], position: Position): Order[] {
  return legs
    .filter(({ quantity }) => quantity !== 0)
    .map((leg) => {
      const units = leg.quantity * position.contracts * position.multiplier;
      const multiplier = leg.instrument === "call" || leg.instrument === "put" ? position.multiplier : 1;
      const [long, short] =
        leg.instrument === "cash" ? (["lend", "borrow"] as const) : (["buy", "sell"] as const);
      const side = units > 0 ? long : short;
      return { ...leg, side, size: tidy(Math.abs(units) / multiplier), multiplier, cost: units * leg.price };
    });
}

export function totalCost(orders: readonly Order[]): number {
  return orders.reduce((sum, { cost }) => sum + cost, 0);
}

const HEADERS = [
  "side",
  "instrument",
  "quantity",
  "multiplier",
  "expiry",
  "years",
  "strike",
  "price",
  "cost",
  "symbol",
];

export function orderRows(orders: readonly Order[]): WrittenCell[][] {
  const rows = orders.map((order): WrittenCell[] => [
    order.side,
    order.instrument,
    order.size,
    order.multiplier,
    order.expiry === "" ? "" : { value: order.expiry, format: "date" },
    order.years ?? "",
    order.strike ?? "",
    order.price,
    { value: order.cost, format: "price" },
    order.symbol ?? "",
  ]);
  const total: Partial<Record<string, WrittenCell>> = {
    side: "total",
    cost: { value: totalCost(orders), format: "price" },
  };
  return [
    HEADERS.map((value) => ({ value, format: "heading" })),
    ...rows,
    HEADERS.map((header) => total[header] ?? ""),
  ];
}

function clipboardCell(cell: WrittenCell): string {
  if (typeof cell === "number") return String(cell);
  if (typeof cell === "object") {
    if (!("value" in cell)) return "";
    const { value, format } = cell;
    return format === "date" && typeof value === "number" ? formatDateTime(value) : clipboardCell(value);
  }
  // A symbol comes from the user's range, and a spreadsheet would run it if it were pasted as a formula.
  const line = cell.replace(/\s+/g, " ").trim();
  return /^[=+\-@"]/.test(line) ? `'${line}` : line;
}

export function clipboardText(rows: readonly (readonly WrittenCell[])[]): string {
  return rows.map((row) => row.map(clipboardCell).join("\t")).join("\n");
}

/** A hedge's legs at the size of the trader's position. */
import type { WrittenCell } from "../../functions/workbook";
import type { HedgeLeg, OrderLine } from "../../src/api";
import { excelSerial } from "../../src/contracts/dates";
import { ORDER } from "../../src/formulas/hedge-tables";
import { parseNumber } from "../../src/reader/cells/values";

export interface PositionSize {
  /** The American options written. */
  readonly contracts: number;
  /** The units of the underlying in one contract. */
  readonly multiplier: number;
}

export function positiveIn(text: string): number | undefined {
  const value = parseNumber(text);
  return value !== undefined && value > 0 ? value : undefined;
}

/** Drops the noise in a product such as (3 / 10) × 10, so that a whole number is written as one. */
const tidy = (value: number) => Number(value.toPrecision(14));

/** Exact legs as the lines of an order, in fractions of a contract. The largest options come first. */
export function toOrders(legs: readonly HedgeLeg[], position: PositionSize): OrderLine[] {
  const lines = legs
    .filter(({ quantity }) => quantity !== 0)
    .map(({ instrument: type, quantity, price: limit, ...terms }): OrderLine => {
      const units = quantity * position.contracts * position.multiplier;
      const multiplier = terms.years === undefined ? 1 : position.multiplier;
      const side = units > 0 ? "buy" : "sell";
      const size = tidy(Math.abs(units) / multiplier);
      return { ...terms, side, quantity: size, type, multiplier, limit, cost: units * limit };
    });
  const rank = ({ years, quantity }: OrderLine) => (years === undefined ? 0 : quantity);
  return lines.sort((a, b) => rank(b) - rank(a));
}

/** The table of `output=order`, with its formats. It reads back as `held`, and as a book. */
export function orderRows(lines: readonly OrderLine[]): WrittenCell[][] {
  const [header, ...rows] = ORDER.layout(lines, { warnings: [], date: excelSerial });
  const names = Object.keys(ORDER.description.meanings);
  const formatted =
    (line: OrderLine) =>
    (value: number | string, column: number): WrittenCell => {
      if (names[column] === "cost") return { value, format: "price" };
      return names[column] === "expiry" && line.expiry ? { value, format: "date" } : value;
    };
  return [
    header.map((value) => ({ value, format: "heading" })),
    ...rows.map((row, place) => row.map(formatted(lines[place]))),
  ];
}

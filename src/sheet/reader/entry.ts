/** A quote as it stands in the range, before the spot and the valuation date give it meaning. */
import { AmerboundError } from "../../errors";
import type { OptionType } from "../../market/contract";
import type { ExerciseStyle } from "../../market/quotes";
import { isMissing, isPercentText, parseNumber, shown } from "../cells";
import type { Cell } from "../job";
import type { DateStyle, Instant } from "./dates";
import { place } from "./tidy";
import type { Time } from "./times";
import type { Titles } from "./titles";

export const MOST_QUOTES = 500_000;

export type Holding = "price" | "vol";

export interface Entry {
  /** Of its price, from 0. */
  readonly row: number;
  readonly column: number;
  type?: OptionType;
  strike?: number;
  time?: Time;
  /** 0 and Infinity where there is none. */
  bid: number;
  ask: number;
  volatility?: number;
  /** Whether the volatility came with a % sign, and so is in known units. */
  hasPercentSign?: boolean;
  forward?: number;
  style?: ExerciseStyle;
  symbol?: string;
  /** The option class, such as SPXW. */
  root?: string;
  underlying?: string;
  contractSize?: string;
  currency?: string;
  quotedAt?: Instant;
  /** Why the reader leaves it out. */
  leftOut?: string;
}

export interface ColumnUse {
  /** In the range, from 1. */
  readonly column: number;
  readonly header: string;
  /** Such as "strike" or "put bid". */
  readonly use: string;
}

/** What a layout's reader finds. */
export interface Listing {
  readonly layout: "grid" | "list" | "board";
  readonly holds: Holding;
  readonly entries: readonly Entry[];
  readonly columns: readonly ColumnUse[];
  readonly titles: Titles;
  readonly dateStyle: DateStyle;
  /** From a column of the underlying's price. */
  readonly spot?: number;
  /** Whether the volatilities' header says percent. */
  readonly saysPercent: boolean;
}

/** What a layout's reader is told. */
export interface Request {
  /** The argument that messages blame. */
  readonly name: string;
  /** The `quotes` option. */
  readonly holds?: Holding;
  readonly spot?: number;
}

export const isPriced = (entry: Entry) =>
  entry.bid > 0 || entry.ask < Infinity || entry.volatility !== undefined;

/** The middle of a price's spread, or the side that there is. */
export const middle = ({ bid, ask }: Entry) => (ask < Infinity ? (bid + ask) / 2 : bid);

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function checkCount(count: number, name: string): void {
  if (count > MOST_QUOTES)
    throw new AmerboundError(
      `${name}: past the limit of 500,000 quotes. Keep one underlying and one day, or fewer expiries.`,
    );
}

/** How far below 0 a spreadsheet's own pricing formula may round. */
const ROUNDING = 1e-9;

/** Interactive Brokers and OptionMetrics write these for no value. */
const SENTINELS = { side: -1, vol: -99.99 };

/** A price, one side of a spread, or a volatility. undefined where the cell has no quote. */
export function readValue(
  cell: Cell | undefined,
  kind: Holding | "side",
  name: string,
  row: number,
  column: number,
): number | undefined {
  if (typeof cell === "number" && cell > 0) return cell;
  if (cell === null || cell === undefined || cell === false || isMissing(cell)) return undefined;
  const value = parseNumber(cell);
  const refuse = (fault: string) =>
    new AmerboundError(`${place(name, row, column)}: ${shown(cell)} ${fault}`);
  if (value === undefined)
    throw refuse("is not a number. Correct it, or clear the cell to leave the quote out.");
  if (kind !== "vol" && isPercentText(cell))
    throw refuse(
      'is a percentage, not a price. If the range holds volatilities, add the option "quotes=vol".',
    );
  if (value > 0) return value;
  if (value > -ROUNDING || (kind !== "price" && value === SENTINELS[kind])) return undefined;
  throw refuse("is negative. Correct it, or clear the cell to leave the quote out.");
}

/** Gives an entry the one price, or the volatility, in its own cell. */
export function setValue(entry: Entry, cell: Cell | undefined, holds: Holding, name: string): void {
  const value = readValue(cell, holds, name, entry.row, entry.column);
  if (value === undefined) return;
  if (holds === "price") entry.bid = entry.ask = value;
  else [entry.volatility, entry.hasPercentSign] = [value, isPercentText(cell)];
}

/** undefined where the cell is blank or an error. */
export function readPriceLevel(
  cell: Cell | undefined,
  what: string,
  name: string,
  row: number,
  column: number,
): number | undefined {
  if (typeof cell === "number" && cell > 0) return cell;
  if (cell === null || cell === undefined || isMissing(cell)) return undefined;
  const remedy = isPercentText(cell)
    ? "Multiply moneyness by the spot or forward that it refers to"
    : "Give a price above 0";
  throw new AmerboundError(`${place(name, row, column)}: ${shown(cell)} is not a ${what}. ${remedy}.`);
}

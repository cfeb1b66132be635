/** What the pricing formulas share: their first eight arguments, and broadcasting over strikes and expiries. */
import { AmerboundError } from "../errors";
import type { Contract, OptionType } from "../market/contract";
import { Deadline } from "../numerics/deadline";
import type { Calendar } from "./calendar";
import type { FormulaName } from "./catalog";
import { isBlank, readPositive, singleCell, toRange } from "./cells";
import type { Argument, Cell, Context, Range, Result, Table } from "./job";
import { readOptions, type Options } from "./options";
import { readMarket, type MarketReading } from "./read-market";
import { readChoice } from "./words";

export const MOST_PRICES = 100_000;

/** The options to price, as they will spill. A blank strike or expiry in a range leaves a hole. */
export type ContractGrid = readonly (readonly (Contract | undefined)[])[];

export interface PricingCall extends MarketReading {
  readonly options: Options;
  readonly contracts: ContractGrid;
}

export function readOptionType(cell: Cell, name: string): OptionType {
  const word = isBlank(cell) ? "put" : String(cell).trim().toLowerCase();
  if (word === "p" || word === "c") return word === "p" ? "put" : "call";
  return readChoice(word, name, ["put", "call"]);
}

/** A whole-column reference ends in blanks that nobody wants priced. */
function withoutPadding(range: Range): Range {
  const height = range.findLastIndex((row) => !row.every(isBlank)) + 1;
  if (height === 0) return [[0]];
  const rows = range.slice(0, height);
  const width = rows.reduce(
    (widest, row) => Math.max(widest, row.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
}

function readEach(
  range: Range,
  name: string,
  read: (cell: Cell, name: string) => number,
): (number | undefined)[][] {
  if (range.length === 1 && range[0].length === 1) return [[read(range[0][0] ?? 0, name)]];
  return range.map((cells, row) =>
    cells.map((cell, column) =>
      isBlank(cell) ? undefined : read(cell, `${name}, row ${row + 1} column ${column + 1}`),
    ),
  );
}

function broadcastLength(strikes: number, expiries: number, edge: string): number {
  if (strikes === expiries || strikes === 1 || expiries === 1) return Math.max(strikes, expiries);
  throw new AmerboundError(
    `strike and expiry: ${strikes} and ${expiries} ${edge} do not match. Give ranges of one size, or a column and a row.`,
  );
}

/** Reads arguments 3, 4 and 7 of a pricing formula. */
export function readContracts(args: readonly Argument[], calendar: Calendar): ContractGrid {
  const type = readOptionType(singleCell(args[6], "type"), "type");
  const strikeCells = withoutPadding(toRange(args[2]));
  const expiryCells = withoutPadding(toRange(args[3]));
  const height = broadcastLength(strikeCells.length, expiryCells.length, "rows");
  const width = broadcastLength(strikeCells[0].length, expiryCells[0].length, "columns");
  if (height * width > MOST_PRICES) {
    throw new AmerboundError(
      `strike and expiry: ${height * width} prices is past the limit of ${MOST_PRICES}. Use smaller ranges.`,
    );
  }
  const strikes = readEach(strikeCells, "strike", readPositive);
  const expiries = readEach(expiryCells, "expiry", (cell, name) => calendar.yearsTo(cell, name));
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: width }, (_, column) => {
      const strike = strikes[row % strikes.length][column % strikes[0].length];
      const years = expiries[row % expiries.length][column % expiries[0].length];
      return strike === undefined || years === undefined ? undefined : { type, strike, years };
    }),
  );
}

/** Reads (market, spot, strike, expiry, rate, dividends, type, options). */
export function readPricingCall(
  formula: FormulaName,
  args: readonly Argument[],
  context: Context,
): PricingCall {
  const options = readOptions(formula, args[7], context.defaults);
  const reading = readMarket({ market: args[0], spot: args[1], rate: args[4], dividends: args[5] }, options);
  return { ...reading, options, contracts: readContracts(args, reading.calendar) };
}

/** The one option of a call whose result is a table. */
export function singleContract(contracts: ContractGrid, table: string): Contract {
  const [[contract]] = contracts;
  if (contract && contracts.length === 1 && contracts[0].length === 1) return contract;
  throw new AmerboundError(
    `strike and expiry: ${table} is a table for one option. Give one strike and one expiry.`,
  );
}

export interface Pricer {
  value(contract: Contract, deadline: Deadline): number | Promise<number>;
  /** The table that `options.output` names. */
  table(contract: Contract, deadline: Deadline): Table | Promise<Table>;
}

/** Answers a call with a number, a grid of numbers, or one option's table. */
export async function answer(
  call: Pick<PricingCall, "contracts" | "options">,
  context: Context,
  pricer: Pricer,
): Promise<Result> {
  const { contracts, options } = call;
  const total = contracts.length * contracts[0].length;
  let done = 0;
  const start = () => {
    context.report({ done: done++, total, timeout: options.timeout });
    return new Deadline(options.timeout);
  };
  if (options.output !== "value")
    return pricer.table(singleContract(contracts, `output=${options.output}`), start());

  const values: Table = [];
  for (const row of contracts) {
    const rowValues: Table[number] = [];
    for (const contract of row) {
      const deadline = start();
      rowValues.push(contract ? await pricer.value(contract, deadline) : "");
    }
    values.push(rowValues);
  }
  return total === 1 ? Number(values[0][0]) : values;
}

/** What the pricing formulas share: their first eight arguments, and the shape of their answers. */
import { AmerboundError } from "../errors";
import type { Contract } from "../market/contract";
import { Deadline } from "../numerics/deadline";
import type { FormulaName } from "./catalog";
import { readContracts, type ContractGrid } from "./contracts";
import type { Argument, Context, Result, Table } from "./job";
import { readOptions, type Options } from "./options";
import { readMarket, type MarketReading } from "./read-market";
import { settingOf } from "./terms";

export interface PricingCall extends MarketReading {
  readonly options: Options;
  readonly contracts: ContractGrid;
}

/** Reads (market, spot, strike, expiry, rate, dividends, type, options). */
export function readPricingCall(
  formula: FormulaName,
  args: readonly Argument[],
  context: Context,
): PricingCall {
  const options = readOptions(formula, args[7], context.defaults);
  const reading = readMarket({ market: args[0], spot: args[1], rate: args[4], dividends: args[5] }, options);
  return { ...reading, options, contracts: readContracts(args, settingOf(reading)) };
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

/** Answers a call with a number, a grid of numbers, or one option's table. A part prices only its turns of a grid. */
export async function answer(
  call: Pick<PricingCall, "contracts" | "options">,
  context: Context,
  pricer: Pricer,
): Promise<Result> {
  const { contracts, options } = call;
  const { index, count } = context.part ?? { index: 0, count: 1 };
  const size = contracts.length * contracts[0].length;
  const total = Math.ceil((size - index) / count);
  let done = 0;
  const start = () => {
    context.report({ done: done++, total, timeout: options.timeout });
    return new Deadline(options.timeout);
  };
  if (options.output !== "value")
    return pricer.table(singleContract(contracts, `output=${options.output}`), start());

  const values: Table = contracts.map((row) => row.map(() => ""));
  for (let cell = index; cell < size; cell += count) {
    const [row, column] = [Math.floor(cell / values[0].length), cell % values[0].length];
    const contract = contracts[row][column];
    const deadline = start();
    if (contract) values[row][column] = await pricer.value(contract, deadline);
  }
  return size === 1 ? Number(values[0][0]) : values;
}

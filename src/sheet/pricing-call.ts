/** What the pricing formulas share: their first eight arguments, and the shape of their answers. */
import { AmerboundError } from "../errors";
import type { Contract } from "../market/contract";
import { refuseMisfit } from "../market/misfit";
import { Deadline } from "../numerics/deadline";
import type { FormulaName } from "./catalog";
import { isSingle, parseNumber, singleCell } from "./cells";
import { readContracts, type ContractGrid } from "./contracts";
import type { Argument, Context, Result, Table } from "./job";
import { readOptions, type Options } from "./options";
import { readMarket, tradesQuotes, type MarketReading } from "./read-market";
import { refuseSpotAsStrike, settingOf } from "./terms";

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
  const contracts = readContracts(args, settingOf(reading));
  if (isSingle(args[2])) refuseSpotAsStrike(parseNumber(singleCell(args[2], "strike")) ?? 0, reading);
  if (!tradesQuotes(options))
    for (const contract of contracts.flat()) if (contract) refuseMisfit(reading.market, contract);
  return { ...reading, options, contracts };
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
  /** `followsOn` says that the option priced just before had the same expiry, so its solution may be a good start. */
  value(contract: Contract, deadline: Deadline, followsOn: boolean): number | Promise<number>;
  /** The table that `options.output` names. */
  table(contract: Contract, deadline: Deadline): Table | Promise<Table>;
}

const LONGEST_RUN = 5;

interface GridCell {
  readonly row: number;
  readonly column: number;
  readonly contract: Contract;
}

/** Short runs of options with one expiry. Workers take whole runs, so no result depends on how many there are. */
function runsOf(contracts: ContractGrid): GridCell[][] {
  const byExpiry = new Map<number, GridCell[]>();
  contracts.forEach((cells, row) =>
    cells.forEach((contract, column) => {
      if (!contract) return;
      const alike = byExpiry.get(contract.years) ?? [];
      alike.push({ row, column, contract });
      byExpiry.set(contract.years, alike);
    }),
  );
  return [...byExpiry.values()].flatMap((cells) => {
    const length = Math.min(LONGEST_RUN, Math.ceil(cells.length / 2));
    return Array.from({ length: Math.ceil(cells.length / length) }, (_, run) =>
      cells.slice(run * length, (run + 1) * length),
    );
  });
}

/** Answers a call with a number, a grid of numbers, or one option's table. A part prices only its share of a grid. */
export async function answer(
  call: Pick<PricingCall, "contracts" | "options">,
  context: Context,
  pricer: Pricer,
): Promise<Result> {
  const { contracts, options } = call;
  const { index, count } = context.part ?? { index: 0, count: 1 };
  const runs = runsOf(contracts).filter((_, run) => run % count === index);
  const total = runs.reduce((cells, run) => cells + run.length, 0);
  let done = 0;
  const start = () => {
    context.report({ done: done++, total, timeout: options.timeout });
    return new Deadline(options.timeout);
  };
  if (options.output !== "value")
    return pricer.table(singleContract(contracts, `output=${options.output}`), start());

  const values: Table = contracts.map((row) => row.map(() => ""));
  for (const run of runs) {
    for (const [place, { row, column, contract }] of run.entries())
      values[row][column] = await pricer.value(contract, start(), place > 0);
  }
  return values.length * values[0].length === 1 ? Number(values[0][0]) : values;
}

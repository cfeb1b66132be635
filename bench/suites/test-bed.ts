/**
 * AMERLOWER and REPLICATE beside QuantLib and a binomial tree, each on one core, on American puts drawn as in
 * section 3 of Magdon-Ismail. `npm run bench -- test-bed [options]` draws another number of them.
 */
import type { PricingMarket } from "../../src/chain/quoted-market";
import type { Contract } from "../../src/contracts/contract";
import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import { readOptions } from "../../src/formulas/options";
import { exponentialBound } from "../../src/lower/exponential";
import { blackScholesModel } from "../../src/lower/model";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { flatMarket } from "../../src/market/flat/market";
import { Deadline } from "../../src/numerics/deadline";
import { readMarket } from "../../src/reader/market";
import { replicationValue } from "../../src/replication/hedge";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { measure, printTable, suiteArguments } from "../harness";
import { binomialPrice } from "../peers/binomial";
import { drawPuts, type BenchPut, type Timing } from "../peers/option";
import { buildQuantLib, quantLibPrices, type QuantLibEngine } from "../peers/quantlib";

/** The contenders take turns, so that a busy spell costs each alike; each keeps its best round. */
const ROUNDS = 5;
/** A relative error says little about an option that is nearly worthless. */
const LEAST_PRICE = 0.5;

interface Contender {
  readonly name: string;
  run(): Timing | Promise<Timing>;
  /** The contender whose time this one is judged against, and the ratio not to exceed. */
  readonly target?: { readonly peer: string; readonly ratio: number };
  /** A slow method runs once. */
  readonly rounds?: number;
  /** Its options are not the test bed's, so it has no error. */
  readonly isUnchecked?: boolean;
}

function timed<Item>(items: readonly Item[], price: (item: Item) => number): () => Promise<Timing> {
  return async () => {
    const { cpuSeconds, value } = await measure(() => items.map(price));
    return { seconds: cpuSeconds, prices: value };
  };
}

function contenders(puts: readonly BenchPut[]): Contender[] {
  const flat = puts.map(
    ({ spot, strike, days, rate, dividendYield, volatility }): [PricingMarket, Contract] => [
      flatMarket(new Carry(spot, Curve.flat(rate), Curve.flat(dividendYield)), volatility),
      { type: "put", strike, years: days / DAYS_A_YEAR },
    ],
  );
  // The same moneyness on one generated index chain, with the expiries squeezed into its range.
  const options = readOptions("REPLICATE", null);
  const { spot, rate, dividendYield } = SAMPLE_MARKET;
  const terms = { market: generateChain(), spot, rate, dividends: dividendYield };
  const market = readMarket(terms, options).fitted(options.dynamics).model;
  const longest = market.kind === "quoted" ? market.expiries[market.expiries.length - 1].years : 1;
  const smile = puts.map((put): [PricingMarket, Contract] => [
    market,
    { type: "put", strike: (spot * put.strike) / put.spot, years: (longest * put.days) / (5 * DAYS_A_YEAR) },
  ]);

  const deadline = new Deadline();
  const quantLib = (name: string, engine: QuantLibEngine): Contender => ({
    name,
    run: () => quantLibPrices(engine, puts),
  });
  const lower = (points: number): Contender => ({
    name: `AMERLOWER, points=${points}`,
    run: timed(flat, (option) => exponentialBound(blackScholesModel(...option), { points, deadline }).value),
  });
  const [accurate, grid] = [
    quantLib("QuantLib, accurate", "accurate"),
    quantLib("QuantLib, 100 × 100 grid", "grid"),
  ];
  const replicate: Contender = {
    name: "REPLICATE, flat",
    run: timed(flat, ([market, contract]) =>
      replicationValue({ market, contract, settings: options, deadline }),
    ),
    target: { peer: grid.name, ratio: 0.5 },
  };
  return [
    quantLib("QuantLib, fast", "fast"),
    accurate,
    grid,
    ...[400, 2000].map((steps) => ({
      name: `Binomial, ${steps} steps`,
      run: timed(puts, (put) => binomialPrice(put, steps)),
    })),
    lower(0),
    lower(1),
    lower(2),
    { ...lower(3), target: { peer: accurate.name, ratio: 1 } },
    lower(4),
    { ...lower(8), rounds: 1 },
    replicate,
    ...(["sticky-strike", "relative-floating"] as const).map((dynamics) => ({
      name: `REPLICATE, smile, ${dynamics}`,
      run: timed(smile, ([market, contract]) =>
        replicationValue({ market, contract, settings: { ...options, dynamics }, deadline }),
      ),
      target: { peer: replicate.name, ratio: 3 },
      isUnchecked: true,
    })),
  ];
}

async function main(): Promise<void> {
  const count = Number(suiteArguments[0] ?? 1000);
  const failure =
    Number.isInteger(count) && count >= 10 ? buildQuantLib() : "Give a whole number of options, 10 or more.";
  if (failure) {
    console.error(failure);
    process.exit(1);
  }
  const drawn = drawPuts(count);
  const precise = quantLibPrices("precise", drawn).prices;
  const puts = drawn.filter((_, index) => precise[index] >= LEAST_PRICE);
  const truth = precise.filter((price) => price >= LEAST_PRICE);

  const field = contenders(puts);
  const timings = new Map<string, Timing>();
  const seconds = (name: string) => timings.get(name)?.seconds ?? Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, run, rounds = ROUNDS } of field) {
      const timing = round < rounds ? await run() : undefined;
      if (timing && timing.seconds < seconds(name)) timings.set(name, timing);
    }
  }

  printTable(
    `${puts.length} American puts worth at least ${LEAST_PRICE}; errors are relative to QuantLib's high-precision scheme`,
    field.map(({ name, target, isUnchecked }) => {
      const errors = timings.get(name)?.prices.map((price, index) => price / truth[index] - 1) ?? [];
      const ratio = target && seconds(name) / seconds(target.peer);
      return {
        method: name,
        "µs an option": (1e6 * seconds(name)) / puts.length,
        "RMS error": isUnchecked
          ? ""
          : Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length),
        "highest error": isUnchecked ? "" : errors.reduce((highest, error) => Math.max(highest, error)),
        "time ÷ QuantLib fast": seconds(name) / seconds(field[0].name),
        "time ÷ peer": ratio ?? "",
        target: target ? `at most ${target.ratio} × ${target.peer}` : "",
      };
    }),
  );
}

void main();

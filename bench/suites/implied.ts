/**
 * AMERIV beside QuantLib's implied volatility, each on one core, on the puts of the test bed at the prices of
 * QuantLib's high-precision scheme. `npm run bench -- implied [options]` draws another number of them.
 */
import { createMarket, impliedVolatility } from "../../src/api";
import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import { measure, printTable, suiteArguments } from "../harness";
import { drawPuts, type BenchPut } from "../peers/option";
import { buildQuantLib, quantLibPrices, quantLibVolatilities } from "../peers/quantlib";

const RUNS = 3;
/** A price with less time value than a cent says little about the volatility. */
const LEAST_TIME_VALUE = 0.01;

/** As for QuantLib, building the markets is not timed. */
async function ameriv(puts: readonly BenchPut[], prices: readonly number[]) {
  const markets = puts.map(({ spot, rate, dividendYield }) =>
    createMarket({ spot, rate, dividends: dividendYield, volatility: 0 }),
  );
  const imply = ({ strike, days }: BenchPut, index: number) =>
    impliedVolatility(markets[index], {
      type: "put",
      strike,
      expiry: days / DAYS_A_YEAR,
      price: prices[index],
    }).value;
  const { cpuSeconds, value } = await measure(() => puts.map(imply), RUNS);
  return { seconds: cpuSeconds, volatilities: value };
}

async function main(): Promise<void> {
  const failure = buildQuantLib();
  if (failure) throw new Error(failure);
  const drawn = drawPuts(Number(suiteArguments[0] ?? 1000));
  const precise = quantLibPrices("precise", drawn).prices;
  const isKept = (_: unknown, index: number) =>
    precise[index] - Math.max(drawn[index].strike - drawn[index].spot, 0) >= LEAST_TIME_VALUE;
  const [puts, prices] = [drawn.filter(isKept), precise.filter(isKept)];

  const results = {
    AMERIV: await ameriv(puts, prices),
    "QuantLib, impliedVolatility()": quantLibVolatilities("grid", puts, prices),
    "QuantLib, Brent over its fast scheme": quantLibVolatilities("fast", puts, prices),
    "QuantLib, Brent over its accurate scheme": quantLibVolatilities("accurate", puts, prices),
  };
  printTable(
    `${puts.length} American puts with a time value of at least ${LEAST_TIME_VALUE}; errors are in volatility`,
    Object.entries(results).map(([method, { seconds, volatilities }]) => {
      const errors = volatilities
        .map((found, index) => Math.abs(found - puts[index].volatility))
        .filter(Number.isFinite);
      return {
        method,
        "µs an option": (1e6 * seconds) / puts.length,
        "RMS error": Math.hypot(...errors) / Math.sqrt(errors.length),
        "worst error": Math.max(...errors),
        "none found": puts.length - errors.length,
        "time ÷ AMERIV": seconds / results.AMERIV.seconds,
      };
    }),
  );
}

void main();

/** Building a market, fitting its surface and evaluating it, as the chain grows. */
import type { QuotedMarket } from "../../src/chain/quoted-market";
import type { RawQuote } from "../../src/chain/quotes";
import { buildMarket } from "../../src/fit/build-market";
import { blackPrice } from "../../src/market/black";
import { Curve } from "../../src/market/curve";
import { SAMPLE_MARKET, sampleVolatility } from "../../src/sample/chain";
import { measure, peakMegabytes, printTable } from "../harness";

const { spot } = SAMPLE_MARKET;
const RATE = 0.04;
const STRIKES = 250;
const EVALUATIONS = 1_000_000;

const STYLES: Record<string, (price: number, row: number) => { bid: number; ask: number }> = {
  "bids and asks": (price) => ({ bid: Math.max(0.99 * price - 0.05, 0), ask: 1.01 * price + 0.05 }),
  "1% stale": (price, row) => ({
    bid: 0.99 * price * (row % 101 ? 1 : 0.8),
    ask: 1.01 * price * (row % 101 ? 1 : 0.8),
  }),
  "rounded prices": (price) => ({ bid: Math.round(100 * price) / 100, ask: Math.round(100 * price) / 100 }),
};

function chain(size: number, style: string): RawQuote[] {
  const expiries = size / (2 * STRIKES);
  return Array.from({ length: size }, (_, row) => {
    const years = (2 * (1 + Math.floor(row / (2 * STRIKES)))) / expiries;
    const strike = spot * (0.6 + (0.7 * ((row >> 1) % STRIKES)) / STRIKES);
    const type = row % 2 ? "put" : "call";
    const discount = Math.exp(-RATE * years);
    const deviation = sampleVolatility(strike * discount, years) * Math.sqrt(years);
    const price = discount * blackPrice(type, spot / discount, strike, deviation);
    return { type, strike, years, row, column: 1, ...STYLES[style](price, row) };
  });
}

/** As replication asks: many smiles, each at a few neighbouring strikes. */
function evaluateMany(market: QuotedMarket): number {
  const point = { volatility: 0, slope: 0, curvature: 0 };
  let sum = 0;
  for (let count = 0; count < EVALUATIONS / 10; count++) {
    const smile = market.surface().smile(0.05 + (count % 32) / 32);
    for (let step = 0; step < 10; step++) {
      smile.evaluate(spot * (0.8 + 0.02 * step), point);
      sum += point.volatility;
    }
  }
  return sum;
}

async function main(): Promise<void> {
  const rows = [];
  for (const style of Object.keys(STYLES)) {
    for (const size of [20_000, 200_000]) {
      const quotes = chain(size, style);
      const terms = { spot, rates: Curve.flat(RATE), style: "auto", repair: "auto" } as const;
      const built = await measure(() => buildMarket(quotes, terms), 2);
      const fitted = await measure(() => built.value.surface());
      const evaluated = await measure(() => evaluateMany(built.value), 2);
      rows.push({
        chain: style,
        quotes: size,
        "build (s)": built.cpuSeconds,
        "µs a quote": (1e6 * built.cpuSeconds) / size,
        "surface (s)": fitted.cpuSeconds,
        "evaluate (ns)": (1e9 * evaluated.cpuSeconds) / EVALUATIONS,
        "peak (MB)": peakMegabytes(),
      });
    }
  }
  printTable("Carry, arbitrage and the surface, in processor time", rows);
}

void main();

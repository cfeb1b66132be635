import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { DAYS_A_YEAR } from "../../src/contracts/day-count";

/** An American put in the Black-Scholes model. QuantLib counts whole days, of which a year has 365. */
export interface BenchPut {
  readonly spot: number;
  readonly strike: number;
  readonly days: number;
  readonly rate: number;
  readonly dividendYield: number;
  readonly volatility: number;
}

export interface Timing {
  /** Processor time for all the prices. */
  readonly seconds: number;
  readonly prices: readonly number[];
}

/** As in section 3 of Magdon-Ismail, and the same ones every time. */
export function drawPuts(count: number): BenchPut[] {
  const random = xoroshiro128plus(2003);
  random.jump();
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(random);
  return Array.from({ length: count }, () => {
    const spot = between(50, 100);
    return {
      spot,
      strike: spot * between(0.8, 1.2),
      days: Math.round(DAYS_A_YEAR * between(0.1, 5)),
      rate: between(0, 0.1),
      dividendYield: between(0, 0.1),
      volatility: between(0.1, 0.6),
    };
  });
}

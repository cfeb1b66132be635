/**
 * A tuned binomial tree: Black-Scholes values at the last step, and Richardson extrapolation from a tree half
 * as fine (Broadie and Detemple 1996, "BBSR"). Payoffs are tabulated once, and nodes more than six standard
 * deviations from the mean are skipped.
 */
import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import { blackPrice } from "../../src/market/black";
import type { BenchPut } from "./option";

const REACH = 6;

function smoothedTree(
  { spot, strike, days, rate, dividendYield, volatility }: BenchPut,
  steps: number,
): number {
  const interval = days / DAYS_A_YEAR / steps;
  const move = volatility * Math.sqrt(interval);
  const growth = Math.exp((rate - dividendYield) * interval);
  const discount = Math.exp(-rate * interval);
  const chance = (growth - Math.exp(-move)) / (2 * Math.sinh(move));
  const [up, down] = [discount * chance, discount * (1 - chance)];
  const payoffs = new Float64Array(2 * steps + 1);
  for (
    let level = 0, price = spot * Math.exp(-steps * move), factor = Math.exp(move);
    level <= 2 * steps;
    level++
  ) {
    payoffs[level] = strike - price;
    price *= factor;
  }

  const values = new Float64Array(steps + 1);
  const reach = (REACH / 2) * Math.sqrt(steps);
  for (let step = steps - 1; step >= 0; step--) {
    const first = Math.max(Math.floor(chance * step - reach), 0);
    const last = Math.min(Math.ceil(chance * step + reach), step);
    for (let node = first, level = steps - step + 2 * first; node <= last; node++, level += 2) {
      const payoff = payoffs[level];
      const held =
        step === steps - 1
          ? discount * blackPrice("put", (strike - payoff) * growth, strike, move)
          : down * values[node] + up * values[node + 1];
      values[node] = held > payoff ? held : payoff;
    }
  }
  return values[0];
}

/** `steps` is even. */
export function binomialPrice(put: BenchPut, steps: number): number {
  return 2 * smoothedTree(put, steps) - smoothedTree(put, steps / 2);
}

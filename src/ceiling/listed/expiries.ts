/** The expiries that the listed hedge may use. Leaving some out can only raise the ceiling. */
import type { Quote, QuotedExpiry } from "../../chain/quotes";
import type { Contract } from "../../contracts/contract";
import { levelPrices } from "../../market/flat/ceiling-prices";
import type { FlatMarket } from "../../market/flat/market";
import { union } from "../../numerics/envelope";
import { priceAt, unitAt } from "../positions";

/** The last of the `usable` expiries, which covers `years`, and up to `count` − 1 others spread evenly before it. */
export function chooseExpiries<Expiry extends QuotedExpiry>(
  usable: readonly Expiry[],
  years: number,
  count: number,
): Expiry[] {
  if (usable.length <= count) return [...usable];
  const times = [0, ...usable.map((expiry) => Math.min(expiry.years, years))];
  return evenestSubset(times, count).map((index) => usable[index - 1]);
}

/** The `count` indices, ending with the last, that split the times from times[0] into gaps of least total square. */
function evenestSubset(times: readonly number[], count: number): number[] {
  let costs = times.map((time, index) => (index === 0 ? Infinity : (time - times[0]) ** 2));
  const previous: number[][] = [];
  while (previous.length < count - 1) {
    const from = times.map(() => 0);
    const known = costs;
    costs = times.map((time, index) => {
      let least = Infinity;
      for (let earlier = 1; earlier < index; earlier++) {
        const cost = known[earlier] + (time - times[earlier]) ** 2;
        if (cost < least) [least, from[index]] = [cost, earlier];
      }
      return least;
    });
    previous.unshift(from);
  }
  return previous.reduce((chosen, from) => [from[chosen[0]], ...chosen], [times.length - 1]);
}

/** Black-Scholes strikes reach this many deviations, and this many lie within one deviation at expiry. */
const FLAT_REACH = 5;
const FLAT_STRIKES_A_DEVIATION = 8;

/** Strikes further than this from the forward, in logs, would cost the programme its digits. */
const FURTHEST_LOG_LEVEL = 8;

/** The quotes that a flat volatility stands for: out-of-the-money options without a spread, on evenly spaced dates. */
export function blackScholesExpiries(
  market: FlatMarket,
  contract: Contract,
  dates: number,
  strikes?: number,
): QuotedExpiry[] {
  const { carry, volatility } = market;
  const density = strikes === undefined ? FLAT_STRIKES_A_DEVIATION : (strikes - 1) / (2 * FLAT_REACH);
  const spacing = Math.min(volatility * Math.sqrt(contract.years), FURTHEST_LOG_LEVEL / FLAT_REACH) / density;
  const times = Array.from({ length: dates + 1 }, (_, date) => contract.years * (date / dates));
  const timeline = { carry, years: times };
  return times.slice(1).map((years, index) => {
    const deviation = volatility * Math.sqrt(years);
    const furthest = Math.min(FLAT_REACH * deviation + deviation ** 2 / 2, FURTHEST_LOG_LEVEL);
    const reach = spacing > 0 ? Math.ceil(furthest / spacing) : 0;
    const ladder = Array.from({ length: 2 * reach + 1 }, (_, rung) => Math.exp((rung - reach) * spacing));
    // The payoff bends at the option's own strike, so the tightest hedge needs that too.
    const own = [0, times[index], years]
      .map((time) => carry.levelOf(contract.strike, time))
      .filter((level) => level > 0);
    const priceOf = levelPrices(market, years);
    const quotes = union(ladder, own).map((level): Quote => {
      const type = level < 1 ? "put" : "call";
      const price = unitAt(timeline, index + 1) * priceOf(type, level);
      const strike = priceAt(timeline, index + 1, level);
      const terms = { type, strike, years, bid: price, ask: price } as const;
      return { ...terms, style: "european", loosened: false, source: { ...terms, row: 0, column: 0 } };
    });
    return { years, quotes };
  });
}

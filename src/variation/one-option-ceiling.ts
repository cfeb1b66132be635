/**
 * A ceiling from one European option at a shifted strike: Du, Xue and Liu (2019), Lemma 3.
 *
 * In the units of chain/levels.ts a put pays a(t)·(k(t) − x)⁺ at time t, discounted. A European put at the
 * highest level k(t), bought in the amount that covers the largest a(t)·k(t), is worth at least that at any
 * time up to its own expiry. With flat rates this is the lemma: exp(min(r, d)·T) puts struck at
 * K·exp((r − d)⁺·T). A call takes the lowest level and the largest a(t). In this form the argument also
 * holds for curves, negative rates and cash dividends.
 */
import { largestCurves } from "../chain/arbitrage";
import { callQuotes, LevelUnits } from "../chain/levels";
import type { PricingMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";
import { ceilingMarket, levelPrices } from "../market/flat/ceiling-prices";
import { Polyline, union } from "../numerics/envelope";

/** The European options that cover every exercise, in the martingale's units. */
function cover(carry: Carry, { type, strike, years }: Contract): { quantity: number; level: number } {
  const exDates = carry.dividends.map((dividend) => dividend.years);
  const times = union([0, years], carry.rates.knots, carry.yields.knots, exDates).filter(
    (time) => time <= years,
  );
  const levels: number[] = [];
  let largestUnit = 0;
  let largestPayment = 0;
  // Between these times each factor is monotone, so its extremes are at the ends. The last stretch is expiry itself.
  times.forEach((start, index) => {
    const ends = [start, times[index + 1] ?? start];
    const escrowLevel = carry.escrow(start) / carry.scale(start);
    const units = ends.map((time) => new LevelUnits(carry, time).unit);
    const strikes = ends.map((time) => strike * carry.discount(time));
    levels.push(...ends.map((time) => strike / carry.scale(time) - escrowLevel));
    largestUnit = Math.max(largestUnit, ...units);
    largestPayment = Math.max(largestPayment, Math.max(...strikes) - escrowLevel * Math.min(...units));
  });
  if (type === "call") return { quantity: largestUnit, level: Math.min(...levels) };
  const level = Math.max(...levels);
  return { quantity: level > 0 ? largestPayment / level : 0, level };
}

/**
 * At the asks of the first expiry at or after the option's, with the shifted strike covered by the cheapest
 * listed strikes around it. Undefined where no such expiry has an ask.
 */
export function oneOptionCeiling(market: PricingMarket, contract: Contract): number | undefined {
  const { type, strike, years } = contract;
  if (years === 0) return intrinsicValue(type, market.carry.spot, strike);
  if (market.kind === "flat") {
    const until = ceilingMarket(market, contract);
    const { quantity, level } = cover(until.carry, contract);
    return quantity * levelPrices(until, years)(type, level);
  }
  const expiry = market.expiries.find((quoted) => quoted.years >= years);
  if (!expiry) return undefined;
  const [{ levels, values }] = largestCurves([callQuotes(expiry, market.carry)]);
  if (levels.length === 1) return undefined;
  const { quantity, level } = cover(market.carry, contract);
  const call = level > 0 ? new Polyline(levels, values).at(level) : 1 - level;
  return quantity * (type === "call" ? call : call - 1 + level);
}

/**
 * Where the rate is not the one that European calls and puts imply, parity turns an option deep in the money into its
 * twin at the wrong price, by the interest on its intrinsic value. The twin's own quote is then the better one.
 */
import { intrinsicValue } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { RATE_GAP } from "../checks/thresholds";
import type { QuotedExpiry, RawQuote } from "../quotes";
import { parityLine, type PairedExpiry } from "./parity";

/** Parity's zero rate less the carry's, or 0 where the spreads could explain the difference. */
export function rateGapOf({ years, pairs }: PairedExpiry, carry: Carry): number {
  const implied = pairs.length >= RATE_GAP.fewestPairs ? parityLine(pairs)?.discount : undefined;
  const discount = carry.discount(years);
  const isOff = implied && implied.value > 0 && Math.abs(implied.value - discount) > implied.error;
  return isOff ? Math.log(discount / implied.value) / years : 0;
}

/** By strike, how far the quotes' call less put is above what the carry makes it. */
export function parityExcess(
  { years, gap = 0, rateGap = 0 }: Pick<QuotedExpiry, "years" | "gap" | "rateGap">,
  carry: Carry,
): (strike: number) => number {
  const [discount, forward] = [carry.discount(years), carry.forward(years) + gap];
  const tilt = Math.expm1(-rateGap * years);
  return (strike) => discount * (gap + tilt * (forward - strike));
}

/** The asks in the money that undercut their twins' only because of the rate, and what they rise to. */
export function asksOffRate({ years, pairs }: PairedExpiry, rateGap: number, carry: Carry) {
  const raised = new Map<RawQuote, number>();
  const [discount, forward] = [carry.discount(years), carry.forward(years)];
  const cheapness = -Math.expm1(-rateGap * years);
  for (const { call, put, strike } of rateGap > 0 ? pairs : []) {
    const [deep, twin] = strike < forward ? [call, put] : [put, call];
    const intrinsic = discount * intrinsicValue(deep.type, forward, strike);
    const ask = Math.min(twin.ask + intrinsic, deep.ask + cheapness * intrinsic);
    if (ask > deep.ask) raised.set(deep, ask);
  }
  return raised;
}

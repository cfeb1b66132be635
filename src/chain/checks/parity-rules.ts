/** Rules against a spot, rate or dividends that much of the chain's calls and puts plainly contradict. */
import { finding, type Finding } from "../../findings/finding";
import { Carry } from "../../market/carry";
import type { Curve } from "../../market/curve";
import { leastDiscount } from "../forwards/bridge";
import { hasParity, type GappedExpiry } from "../forwards/forward-gap";
import { parityForward, parityLine, type PairedExpiry } from "../forwards/parity";
import { countQuotes } from "../quotes";
import { HARD_TO_BORROW, LARGE_GAP, MOST_CURED, MUCH_OF_CHAIN, RATE_GAP } from "./thresholds";

export function isMuchOf(part: readonly PairedExpiry[], chain: readonly PairedExpiry[]): boolean {
  return countQuotes(part) > MUCH_OF_CHAIN * countQuotes(chain);
}

/** The middle one of the affected expiries, if they hold much of the chain. */
function witness<Expiry extends PairedExpiry>(
  affected: readonly Expiry[],
  chain: readonly PairedExpiry[],
): Expiry | undefined {
  return isMuchOf(affected, chain) ? affected[affected.length >> 1] : undefined;
}

/** Whether enough of the chain has calls and puts for `wrongForwards` to judge it. */
export function isCheckedByParity(chain: readonly PairedExpiry[]): boolean {
  return isMuchOf(chain.filter(hasParity), chain);
}

/** At short expiries the forwards are too close for `wrongForwards` to tell. */
export function swappedCarry(chain: readonly GappedExpiry[], carry: Carry): Finding | undefined {
  const { spot, rates, yields } = carry;
  const [rate, dividendYield] = [rates.zeroRate(1), yields.zeroRate(1)];
  const areFlat = rates.knots.length + yields.knots.length === 0;
  if (!areFlat || dividendYield === 0 || Math.abs(rate - dividendYield) < LARGE_GAP.aYear) return undefined;
  const swapped = new Carry(spot, yields, rates);
  const gapped = chain.filter(({ gap }) => gap !== 0);
  const cured = gapped.filter(
    ({ years, gap }) => Math.abs(carry.forward(years) + gap - swapped.forward(years)) < Math.abs(gap) / 4,
  );
  if (cured.length < 2 || !isMuchOf(cured, chain) || countQuotes(cured) < MOST_CURED * countQuotes(gapped))
    return undefined;
  return finding("rate-and-yield-swapped", "rate and dividends", { rate, dividendYield });
}

export function isLargeGap(gap: number, years: number, carry: Carry): boolean {
  return (
    Math.abs(gap) >
    carry.forward(years) * Math.min(LARGE_GAP.atOnce + LARGE_GAP.aYear * years, LARGE_GAP.most)
  );
}

/** Whether the forwards fall steadily from the right spot, as a borrow rate or omitted dividends make them. */
export function isHardToBorrow(chain: readonly GappedExpiry[], carry: Carry, impliedSpot: number): boolean {
  const { mostRate, mostBorrow, spotError } = HARD_TO_BORROW;
  const [first, last] = [chain[0].years, chain[chain.length - 1].years];
  const isBorrow = ({ years, gap }: GappedExpiry) =>
    !isLargeGap(gap, years, carry) ||
    (gap < 0 && Math.log1p(gap / carry.forward(years)) > -spotError - mostBorrow * years);
  return (
    last >= 2 * first &&
    carry.rates.zeroRate(last) <= mostRate &&
    Math.abs(impliedSpot / carry.spot - 1) < spotError &&
    chain.every(isBorrow)
  );
}

export function wrongForwards(
  chain: readonly GappedExpiry[],
  carry: Carry,
  isExplained: boolean,
): Finding | undefined {
  if (isExplained) return undefined;
  const isLarge = ({ years, gap }: GappedExpiry) => isLargeGap(gap, years, carry);
  const expiry =
    witness(chain.filter(isLarge), chain) ?? chain.find(({ implied }) => implied && !(implied.value > 0));
  if (!expiry) return undefined;
  const forward = carry.forward(expiry.years);
  return finding("forward-contradicted", "market", {
    implied: forward + expiry.gap,
    forward,
    years: expiry.years,
  });
}

/** Without pairs, only a rate that is far too high shows. */
export function highRate(chain: readonly PairedExpiry[], rates: Curve): Finding | undefined {
  const highest = (expiry: PairedExpiry) => -Math.log(leastDiscount(expiry)) / expiry.years;
  const affected = chain.filter(
    (expiry) =>
      !hasParity(expiry) && rates.zeroRate(expiry.years) > Math.max(highest(expiry), 0) + RATE_GAP.tooHigh,
  );
  // One expiry may have a stale quote.
  if (affected.length < 2) return undefined;
  const expiry = affected[affected.length - 1];
  const { years } = expiry;
  return finding("rate-above-quotes", "rate", {
    rate: rates.zeroRate(years),
    implied: highest(expiry),
    years,
  });
}

/** The expiries at which the slope of parity is further than `least` from the rate, beyond its own error and, for single prices, `markup`. */
function offParity(chain: readonly PairedExpiry[], rates: Curve, least: number, markup = 0) {
  return chain.flatMap((expiry) => {
    const { years, pairs } = expiry;
    const slope = pairs.length >= RATE_GAP.fewestPairs ? parityLine(pairs)?.discount : undefined;
    if (!slope) return [];
    const discount = Math.exp(-rates.integral(years));
    const allowed = 3 * slope.error + (pairs.every(({ call }) => call.bid === call.ask) ? markup : 0);
    const excess = (Math.abs(slope.value / discount - 1) - allowed) / years;
    const figures = { rate: rates.zeroRate(years), implied: -Math.log(slope.value) / years, years };
    return excess > least ? [{ ...expiry, discount, figures }] : [];
  });
}

export function contradictedRate(chain: readonly PairedExpiry[], rates: Curve): Finding | undefined {
  const broken = offParity(chain, rates, RATE_GAP.large, RATE_GAP.markup).filter(({ pairs, discount }) => {
    const forward = parityForward(pairs, discount).value;
    const missed = pairs.filter(
      ({ strike, middle, width }) => Math.abs(middle - discount * (forward - strike)) > width,
    );
    return missed.length > RATE_GAP.brokenShare * pairs.length;
  });
  const figures = witness(broken, chain)?.figures;
  if (!figures) return undefined;
  return Math.abs(figures.implied) < 1
    ? finding("rate-contradicted", "rate", figures)
    : finding("parity-at-no-rate", "market");
}

/** A warning, for a rate that is less far from that of European quotes. */
export function rateOffParity(
  chain: readonly PairedExpiry[],
  rates: Curve,
): Finding<"rate-off-parity"> | undefined {
  const near = witness(offParity(chain, rates, RATE_GAP.notable), chain);
  return near && finding("rate-off-parity", "rate", near.figures);
}

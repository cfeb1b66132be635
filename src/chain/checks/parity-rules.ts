/** Rules against a spot, rate or dividends that much of the chain's calls and puts plainly contradict. */
import { refusal } from "../../findings/error";
import type { RateFigures } from "../../findings/wording/market-carry";
import { Carry } from "../../market/carry";
import type { Curve } from "../../market/curve";
import { leastDiscount } from "../forwards/bridge";
import { hasParity, type GappedExpiry } from "../forwards/forward-gap";
import { parityForward, parityLine, type PairedExpiry } from "../forwards/parity";
import { countQuotes } from "../quotes";
import { HARD_TO_BORROW, LARGE_GAP, MATERIAL_GAP, MOST_CURED, MUCH_OF_CHAIN, RATE_GAP } from "./thresholds";

function isMuchOf(part: readonly PairedExpiry[], chain: readonly PairedExpiry[]): boolean {
  return countQuotes(part) > MUCH_OF_CHAIN * countQuotes(chain);
}

/** The expiry to name in a message: the middle one of those affected, if they hold much of the chain. */
function witness<Expiry extends PairedExpiry>(affected: readonly Expiry[], chain: readonly PairedExpiry[]) {
  return isMuchOf(affected, chain) ? affected[affected.length >> 1] : undefined;
}

/** Whether enough of the chain has calls and puts for `checkForwards` to judge it. */
export function isCheckedByParity(chain: readonly PairedExpiry[]): boolean {
  return isMuchOf(chain.filter(hasParity), chain);
}

/** Whether the quotes imply another forward than the carry's. A gap at one expiry alone is more likely stale quotes. */
export function isContradicted(chain: readonly GappedExpiry[], carry: Carry): boolean {
  const told = chain.filter(({ implied }) => implied !== undefined);
  const lasting = told.filter(({ gap }, index) => gap * (told[index + 1]?.gap ?? gap) > 0);
  const isMaterial = ({ years, gap }: GappedExpiry) => Math.abs(gap) > MATERIAL_GAP * carry.forward(years);
  return isMuchOf(lasting, chain) || lasting.some(isMaterial);
}

/** At short expiries the forwards are too close for `checkForwards` to tell. */
export function checkSwappedCarry(chain: readonly GappedExpiry[], carry: Carry): void {
  const { spot, rates, yields } = carry;
  const [rate, dividendYield] = [rates.zeroRate(1), yields.zeroRate(1)];
  const areFlat = rates.knots.length + yields.knots.length === 0;
  if (!areFlat || dividendYield === 0 || Math.abs(rate - dividendYield) < LARGE_GAP.aYear) return;
  const swapped = new Carry(spot, yields, rates);
  const gapped = chain.filter(({ gap }) => gap !== 0);
  const cured = gapped.filter(
    ({ years, gap }) => Math.abs(carry.forward(years) + gap - swapped.forward(years)) < Math.abs(gap) / 4,
  );
  if (cured.length >= 2 && isMuchOf(cured, chain) && countQuotes(cured) >= MOST_CURED * countQuotes(gapped))
    throw refusal("rate-and-yield-swapped", "rate and dividends", { rate, dividendYield });
}

export function isLargeGap(gap: number, years: number, carry: Carry): boolean {
  const share = Math.min(LARGE_GAP.atOnce + LARGE_GAP.aYear * years, LARGE_GAP.most);
  return Math.abs(gap) > carry.forward(years) * share;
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

export function checkForwards(chain: readonly GappedExpiry[], carry: Carry): void {
  const isLarge = ({ years, gap }: GappedExpiry) => isLargeGap(gap, years, carry);
  const expiry =
    witness(chain.filter(isLarge), chain) ?? chain.find(({ implied }) => implied && !(implied.value > 0));
  if (!expiry) return;
  const { years, gap } = expiry;
  const forward = carry.forward(years);
  throw refusal("forward-contradicted", "market", { implied: forward + gap, forward, years });
}

/** Without pairs, only a rate that is far too high shows. */
function checkHighRate(chain: readonly PairedExpiry[], rates: Curve): void {
  const highest = (expiry: PairedExpiry) => -Math.log(leastDiscount(expiry)) / expiry.years;
  const affected = chain.filter(
    (expiry) =>
      !hasParity(expiry) && rates.zeroRate(expiry.years) > Math.max(highest(expiry), 0) + RATE_GAP.tooHigh,
  );
  // One expiry may have a stale quote.
  if (affected.length < 2) return;
  const expiry = affected[affected.length - 1];
  const { years } = expiry;
  throw refusal("rate-above-quotes", "rate", {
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

/** Refuses a rate that European quotes contradict. For one that is less far off, it returns the figures of a warning. */
export function checkRate(chain: readonly PairedExpiry[], rates: Curve): RateFigures | undefined {
  checkHighRate(chain, rates);
  const broken = offParity(chain, rates, RATE_GAP.large, RATE_GAP.markup).filter(({ pairs, discount }) => {
    const forward = parityForward(pairs, discount).value;
    const missed = pairs.filter(
      ({ strike, middle, width }) => Math.abs(middle - discount * (forward - strike)) > width,
    );
    return missed.length > RATE_GAP.brokenShare * pairs.length;
  });
  const figures = witness(broken, chain)?.figures;
  if (!figures) return witness(offParity(chain, rates, RATE_GAP.notable), chain)?.figures;
  throw Math.abs(figures.implied) < 1
    ? refusal("rate-contradicted", "rate", figures)
    : refusal("parity-at-no-rate", "market");
}

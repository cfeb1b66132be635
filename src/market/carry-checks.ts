/** Refuses a spot, rate or dividends that much of the chain's calls and puts plainly contradict. */
import { AmerboundError, brief, percent } from "../errors";
import { leastDiscount } from "./bridge";
import { Carry } from "./carry";
import type { Curve } from "./curve";
import { hasParity, type GappedExpiry } from "./forward-gap";
import { parityForward, parityLine, type PairedExpiry } from "./parity";
import { countQuotes } from "./screen";

/** The share of the quotes that may be at contradicting expiries. */
const MOST_AFFECTED = 0.25;
/** A forward is off by more than a slightly wrong yield from this share of itself: at once, and for each year. */
export const LARGE_GAP = 0.01;
export const LARGE_GAP_A_YEAR = 0.02;
const LARGEST_GAP = 0.25;
/** A rate is off by more than the shape of a zero curve from this, if this share of the pairs then breaks parity. */
const LARGE_RATE_GAP = 0.025;
const BROKEN_PAIRS = 0.1;
const FEWEST_PAIRS = 5;
/** Quotes that are American but not marked so look like a rate that is too high, by less than this. */
const HIGH_RATE_GAP = 0.1;
/** From this, `assumes` mentions it. */
const NOTABLE_RATE_GAP = 0.005;
/** The rate and the yield are swapped if the other order closes the gaps at this share of the quotes that have one. */
const MOST_CURED = 0.75;

export function isMuchOf(part: readonly PairedExpiry[], chain: readonly PairedExpiry[]): boolean {
  return countQuotes(part) > MOST_AFFECTED * countQuotes(chain);
}

/** The middle one of the affected expiries, if they hold much of the chain. */
function witness<Expiry extends PairedExpiry>(
  affected: readonly Expiry[],
  chain: readonly PairedExpiry[],
): Expiry | undefined {
  return isMuchOf(affected, chain) ? affected[affected.length >> 1] : undefined;
}

/** Whether enough of the chain has calls and puts for `refuseWrongForwards` to judge it. */
export function isCheckedByParity(chain: readonly PairedExpiry[]): boolean {
  return isMuchOf(chain.filter(hasParity), chain);
}

/** At short expiries the forwards are too close for `refuseWrongForwards` to tell. */
export function refuseSwappedCarry(chain: readonly GappedExpiry[], carry: Carry): void {
  const { spot, rates, yields } = carry;
  const [rate, dividendYield] = [rates.zeroRate(1), yields.zeroRate(1)];
  const areFlat = rates.knots.length + yields.knots.length === 0;
  if (!areFlat || dividendYield === 0 || Math.abs(rate - dividendYield) < LARGE_GAP_A_YEAR) return;
  const swapped = new Carry(spot, yields, rates);
  const gapped = chain.filter(({ gap }) => gap !== 0);
  const cured = gapped.filter(
    ({ years, gap }) => Math.abs(carry.forward(years) + gap - swapped.forward(years)) < Math.abs(gap) / 4,
  );
  if (cured.length < 2 || !isMuchOf(cured, chain) || countQuotes(cured) < MOST_CURED * countQuotes(gapped))
    return;
  throw new AmerboundError(
    `rate and dividends: ${percent(rate)} and ${percent(dividendYield)} look swapped, since the calls and puts imply ` +
      "the forwards of the other order. Exchange them, or give the yield that the stock has.",
  );
}

export function refuseWrongForwards(chain: readonly GappedExpiry[], carry: Carry): void {
  const isLarge = ({ years, gap }: GappedExpiry) =>
    Math.abs(gap) > carry.forward(years) * Math.min(LARGE_GAP + LARGE_GAP_A_YEAR * years, LARGEST_GAP);
  const expiry =
    witness(chain.filter(isLarge), chain) ?? chain.find(({ impliedForward = 1 }) => !(impliedForward > 0));
  if (!expiry) return;
  const forward = carry.forward(expiry.years);
  throw new AmerboundError(
    `market: its calls and puts imply a forward of ${brief(forward + expiry.gap)} at ${brief(expiry.years)} years, ` +
      `but the spot, rate and dividends give ${brief(forward)}. Check those three, and the units of the prices.`,
  );
}

/** The largest gap, as in "up to 0.46% higher", and how many expiries have one. */
export function describeGaps(chain: readonly GappedExpiry[], carry: Carry): string {
  const shares = chain.flatMap(({ years, gap }) => (gap === 0 ? [] : [gap / carry.forward(years)]));
  const largest = shares.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  return `at ${shares.length} of ${chain.length} expiries, up to ${percent(Math.abs(largest), 2)} ${largest > 0 ? "higher" : "lower"}`;
}

/** Without pairs, only a rate that is far too high shows. */
function refuseHighRate(chain: readonly PairedExpiry[], rates: Curve): void {
  const highest = (expiry: PairedExpiry) => -Math.log(leastDiscount(expiry)) / expiry.years;
  const affected = chain.filter(
    (expiry) =>
      !hasParity(expiry) && rates.zeroRate(expiry.years) > Math.max(highest(expiry), 0) + HIGH_RATE_GAP,
  );
  // One expiry may have a stale quote.
  if (affected.length < 2) return;
  const expiry = affected[affected.length - 1];
  throw new AmerboundError(
    `rate: ${percent(rates.zeroRate(expiry.years))} puts the quotes in arbitrage; at ${brief(expiry.years)} years they ` +
      `allow at most ${percent(highest(expiry))}. Correct the rate, and check that the expiry comes before it.`,
  );
}

/** For European quotes only. Refuses a rate that is far from theirs, and returns a clause for one that is less far. */
export function checkRate(chain: readonly PairedExpiry[], rates: Curve): string {
  refuseHighRate(chain, rates);
  const measured = chain.flatMap((expiry) => {
    const { years, pairs } = expiry;
    const slope = pairs.length >= FEWEST_PAIRS ? parityLine(pairs)?.discount : undefined;
    if (!slope) return [];
    const discount = Math.exp(-rates.integral(years));
    const excess = (Math.abs(slope.value / discount - 1) - 3 * slope.error) / years;
    return [{ ...expiry, discount, excess, rate: -Math.log(slope.value) / years }];
  });
  const isBroken = ({ pairs, discount }: (typeof measured)[number]) => {
    const forward = parityForward(pairs, discount).value;
    const broken = pairs.filter(
      ({ strike, middle, width }) => Math.abs(middle - discount * (forward - strike)) > width,
    );
    return broken.length > BROKEN_PAIRS * pairs.length;
  };
  const off = (least: number) => measured.filter(({ excess }) => excess > least);
  const far = witness(off(LARGE_RATE_GAP).filter(isBroken), chain);
  if (!far) {
    const near = witness(off(NOTABLE_RATE_GAP), chain);
    return near
      ? `, and a rate of ${percent(rates.zeroRate(near.years))} where parity gives about ${percent(near.rate)}`
      : "";
  }
  throw new AmerboundError(
    Math.abs(far.rate) < 1
      ? `rate: ${percent(rates.zeroRate(far.years))} puts much of the chain in arbitrage; its calls and puts imply ` +
          `about ${percent(far.rate)} at ${brief(far.years)} years. Correct the rate, or use "implied".`
      : "market: its calls and puts obey parity at no plausible rate, so the units are wrong. Prices are for one " +
          "share, in the currency of the spot and strikes; volatilities need quotes=vol.",
  );
}

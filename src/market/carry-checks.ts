/** Refuses a spot, rate or dividends that much of the chain's calls and puts plainly contradict. */
import { AmerboundError, brief } from "../errors";
import type { Carry } from "./carry";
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

/** The middle one of the affected expiries, if they hold much of the chain. */
function witness<Expiry extends PairedExpiry>(
  affected: readonly Expiry[],
  chain: readonly PairedExpiry[],
): Expiry | undefined {
  return countQuotes(affected) > MOST_AFFECTED * countQuotes(chain)
    ? affected[affected.length >> 1]
    : undefined;
}

/** Whether enough of the chain has calls and puts for `refuseWrongForwards` to judge it. */
export function isCheckedByParity(chain: readonly PairedExpiry[]): boolean {
  return witness(chain.filter(hasParity), chain) !== undefined;
}

export function refuseWrongForwards(chain: readonly GappedExpiry[], carry: Carry): void {
  const isLarge = ({ years, gap }: GappedExpiry) =>
    Math.abs(gap) > carry.forward(years) * Math.min(LARGE_GAP + LARGE_GAP_A_YEAR * years, LARGEST_GAP);
  const expiry = witness(chain.filter(isLarge), chain);
  if (!expiry) return;
  const forward = carry.forward(expiry.years);
  throw new AmerboundError(
    `market: its calls and puts imply a forward of ${brief(forward + expiry.gap)} at ${brief(expiry.years)} years, ` +
      `but the spot, rate and dividends give ${brief(forward)}. Check those three, and the units of the prices.`,
  );
}

/** For European quotes only. */
export function refuseWrongRate(chain: readonly PairedExpiry[], rates: Curve): void {
  const affected = chain.flatMap((expiry) => {
    const { years, pairs } = expiry;
    const slope = pairs.length >= FEWEST_PAIRS ? parityLine(pairs)?.discount : undefined;
    if (!slope) return [];
    const discount = Math.exp(-rates.integral(years));
    const forward = parityForward(pairs, discount).value;
    const broken = pairs.filter(
      ({ strike, middle, width }) => Math.abs(middle - discount * (forward - strike)) > width,
    );
    const isFar = Math.abs(slope.value / discount - 1) > LARGE_RATE_GAP * years + 3 * slope.error;
    return isFar && broken.length > BROKEN_PAIRS * pairs.length
      ? [{ ...expiry, rate: -Math.log(slope.value) / years }]
      : [];
  });
  const expiry = witness(affected, chain);
  if (!expiry) return;
  const percent = (rate: number) => `${(100 * rate).toFixed(1)}%`;
  throw new AmerboundError(
    Math.abs(expiry.rate) < 1
      ? `rate: ${percent(rates.zeroRate(expiry.years))} puts much of the chain in arbitrage; its calls and puts imply ` +
          `about ${percent(expiry.rate)} at ${brief(expiry.years)} years. Correct the rate, or use "implied".`
      : "market: its calls and puts obey parity at no plausible rate, so the units are wrong. Prices are for one " +
          "share, in the currency of the spot and strikes; volatilities need quotes=vol.",
  );
}

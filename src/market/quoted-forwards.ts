/**
 * The forwards of a chain that comes with no word on its dividends, where plain put-call parity does not give them:
 * American quotes, or puts below the money with calls above it. On any other forward than their own, a model
 * misprices each quote by its delta times the gap.
 */
import { Carry } from "./carry";
import { isMuchOf } from "./carry-checks";
import { Curve } from "./curve";
import type { GappedExpiry } from "./forward-gap";

/** The yield stops at the last forward. A point this many years later holds it there. */
const BEYOND = 100;
/** Gaps under this share of the forward are left to the repair, unless much of the chain has them. */
const MATERIAL_GAP = 0.002;

/** A gap at one expiry, with none at the next, is more likely stale quotes. */
export function isContradicted(chain: readonly GappedExpiry[], carry: Carry): boolean {
  const told = chain.filter(({ impliedForward }) => impliedForward !== undefined);
  const lasting = told.filter(({ gap }, index) => gap * (told[index + 1]?.gap ?? gap) > 0);
  return (
    isMuchOf(lasting, chain) ||
    lasting.some(({ years, gap }) => Math.abs(gap) > MATERIAL_GAP * carry.forward(years))
  );
}

/** `carry` pays nothing. The result has the yields that meet every forward which the chain implies. */
export function carryThroughQuotes(chain: readonly GappedExpiry[], carry: Carry): Carry {
  const drops = chain.flatMap(({ years, impliedForward }) =>
    impliedForward === undefined ? [] : [{ years, drop: Math.log(carry.forward(years) / impliedForward) }],
  );
  const last = drops[drops.length - 1];
  const points = [...drops, { ...last, years: last.years + BEYOND }].map(({ years, drop }) => ({
    years,
    rate: drop / years,
  }));
  return new Carry(carry.spot, carry.rates, new Curve(points));
}

/**
 * The spot that the chain's forwards lead back to, whatever steady yield they imply. A cash dividend before the first
 * expiry lowers it too, unless `known` has it.
 */
export function impliedSpot(chain: readonly GappedExpiry[], carry: Carry, known: Carry): number {
  const excess = ({ years, gap }: GappedExpiry) =>
    Math.log((carry.forward(years) + gap) / known.forward(years));
  const [first] = chain;
  const later = chain.find(({ years }) => years >= 2 * first.years);
  if (!later || excess(first) === 0) return carry.spot;
  const trend = (excess(later) - excess(first)) / (later.years - first.years);
  return carry.spot * Math.exp(excess(first) - trend * first.years);
}

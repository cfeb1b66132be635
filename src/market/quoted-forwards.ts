/**
 * No flat yield meets a real chain's forwards to within its spreads: the stock has its own cost of borrowing, and the
 * spot is seldom of the quotes' instant. On any other forward than their own, half of the quotes are in arbitrage and
 * a model misprices each by its delta times the gap. So the difference is taken as a further yield.
 */
import { Carry } from "./carry";
import { isMuchOf } from "./carry-checks";
import { Curve } from "./curve";
import type { GappedExpiry } from "./forward-gap";

/** The further yield stops at the last expiry. A point this many years later holds it there. */
const BEYOND = 100;
/** Each round shrinks the error by the cash dividends' share of the spot. */
const MOST_ROUNDS = 50;
const FORWARD_TOLERANCE = 1e-14;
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

/** `drops` are the logarithms by which the growth falls, by rising time. */
function withDrops(carry: Carry, drops: readonly { years: number; drop: number }[]): Carry {
  const { spot, rates, yields, dividends } = carry;
  const last = drops[drops.length - 1];
  const further = new Curve(
    [...drops, { ...last, years: last.years + BEYOND }].map(({ years, drop }) => ({
      years,
      rate: drop / years,
    })),
  );
  const times = [...new Set([...yields.knots, ...further.knots])].sort((a, b) => a - b);
  const points = times.map((years) => ({ years, rate: yields.zeroRate(years) + further.zeroRate(years) }));
  return new Carry(spot, rates, new Curve(points), dividends);
}

/** The carry that meets every forward which the chain implies, with the same spot, rates and cash dividends. */
export function carryThroughQuotes(chain: readonly GappedExpiry[], carry: Carry): Carry {
  const targets = chain.flatMap(({ years, impliedForward }) =>
    impliedForward === undefined ? [] : [{ years, forward: impliedForward, drop: 0 }],
  );
  let fitted = carry;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const misses = targets.map(({ years, forward }) => Math.log(fitted.forward(years) / forward));
    if (misses.every((miss) => Math.abs(miss) < FORWARD_TOLERANCE)) break;
    targets.forEach((target, index) => (target.drop += misses[index]));
    fitted = withDrops(carry, targets);
  }
  return fitted;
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

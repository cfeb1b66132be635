/**
 * The exact test for static arbitrage, in the units of levels.ts.
 *
 * Quotes are free of arbitrage when call curves pass through them that are convex, not rising, 1 at level 0,
 * at least (1 − k)⁺, and ordered by expiry. Going back from the last expiry, the largest curve under the asks
 * is the greatest such minorant of (0, 1), this expiry's asks and the next expiry's curve. So the quotes are
 * sound exactly when every ask is at least (1 − k)⁺ and no bid is above that curve.
 */

/** A price for the call struck at `level`. */
interface CallAsk {
  readonly level: number;
  readonly ask: number;
}

export interface BidAsk extends CallAsk {
  readonly bid: number;
}

/** A piecewise linear curve by its vertices. It starts at (0, 1), and is flat beyond the last. */
export interface CallCurve {
  readonly levels: number[];
  readonly values: number[];
}

/** A bid above the cheapest portfolio of asks that covers it. */
export interface Violation<B extends BidAsk> {
  readonly call: B;
  readonly excess: number;
  /** The asks in that portfolio. Without a left one, the stock takes its place. */
  readonly left: B | undefined;
  readonly right: B | undefined;
  /** The weight of the right one. The left has the rest. */
  readonly share: number;
}

/** Smaller violations are rounding. */
export const ARBITRAGE_TOLERANCE = 1e-13;

/** The stock is the call struck at 0. */
const STOCK: CallAsk = { level: 0, ask: 1 };

function extendHull(hull: CallAsk[], offer: CallAsk): void {
  if (!(offer.ask < hull[hull.length - 1].ask)) return;
  while (hull.length > 1) {
    const last = hull[hull.length - 1];
    const before = hull[hull.length - 2];
    const isBelowChord =
      (last.ask - before.ask) * (offer.level - last.level) <
      (offer.ask - last.ask) * (last.level - before.level);
    if (isBelowChord) break;
    hull.pop();
  }
  hull.push(offer);
}

/** The vertices of each expiry's largest curve. */
function hulls(offersByExpiry: readonly (readonly CallAsk[])[]): CallAsk[][] {
  const all: CallAsk[][] = [];
  let later = [STOCK];
  for (const offers of offersByExpiry.toReversed()) {
    const hull = [STOCK];
    let next = 1;
    for (const offer of offers) {
      while (next < later.length && later[next].level < offer.level) extendHull(hull, later[next++]);
      extendHull(hull, offer);
    }
    while (next < later.length) extendHull(hull, later[next++]);
    all.push(hull);
    later = hull;
  }
  return all.reverse();
}

/** For each expiry, the most that a call can be worth given the asks. Expiries and levels are rising. */
export function largestCurves(callsByExpiry: readonly (readonly CallAsk[])[]): CallCurve[] {
  return hulls(callsByExpiry).map((hull) => ({
    levels: hull.map((vertex) => vertex.level),
    values: hull.map((vertex) => vertex.ask),
  }));
}

/** Every bid above its expiry's largest curve, by expiry and level. */
export function findViolations<B extends BidAsk>(callsByExpiry: readonly (readonly B[])[]): Violation<B>[] {
  const violations: Violation<B>[] = [];
  hulls(callsByExpiry).forEach((hull, expiry) => {
    let index = 0;
    for (const call of callsByExpiry[expiry]) {
      while (index + 1 < hull.length && hull[index + 1].level <= call.level) index++;
      const left = hull[index];
      const right = hull[Math.min(index + 1, hull.length - 1)];
      const share = right === left ? 0 : (call.level - left.level) / (right.level - left.level);
      const excess = call.bid - (left.ask + share * (right.ask - left.ask));
      if (excess <= ARBITRAGE_TOLERANCE) continue;
      violations.push({
        call,
        excess,
        left: left === STOCK ? undefined : (left as B),
        right: share > 0 ? (right as B) : undefined,
        share,
      });
    }
  });
  return violations;
}

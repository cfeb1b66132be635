/**
 * Settling a portfolio on a slice: adding a strip of options that expire then, so that past the boundary too it is
 * worth what the American option is. The paper needs none, because its spot cannot pass the boundary unseen. It can
 * when a dividend goes ex, or when exercise does not pay on the slices before.
 */
import type { Holding, Pricer } from "./portfolio";
import type { Slice } from "./timeline";

/** What the portfolio is worth beyond the American option, and its slope by the spot. */
export type Excess = (spot: number) => { readonly value: number; readonly delta: number };

/** Widths are in the logarithm of the price at risk. */
export interface StripShape {
  readonly from: number;
  readonly outward: number;
  readonly firstWidth: number;
  readonly span: number;
  /** The most by which the excess may sag below its chord in one cell. */
  readonly sag: number;
  reaches(spot: number): boolean;
}

/** Cells widen away from the boundary, where earlier slices look less closely. */
const WIDENING = 1.6;
const WIDEST = 0.7;
/** However rough the excess, a cell spans about this share of its distance, which bounds their number. */
const NARROWEST_SHARE = 1 / 8;
const NEGLIGIBLE_QUANTITY = 1e-9;

/**
 * The options whose payoff cancels the growth of `excess` from `from` outward. The payoff is exact at the ends of
 * each cell, and its middle is placed so that its mean over the cell is right to fourth order, as in Simpson's rule.
 */
export function strip(pricer: Pricer, now: Slice, excess: Excess, shape: StripShape): Holding[] {
  const { outward } = shape;
  const holdings: Holding[] = [];
  let held = 0;
  const bend = (strike: number, slope: number) => {
    const quantity = -outward * slope - held;
    if (Math.abs(quantity) < NEGLIGIBLE_QUANTITY) return;
    holdings.push(pricer.holding(outward, strike, now, quantity));
    held += quantity;
  };

  let spot = shape.from;
  let { value, delta } = excess(spot);
  let width = Math.min(shape.firstWidth, WIDEST);
  for (let covered = 0; covered < shape.span && shape.reaches(spot);) {
    const end = now.escrow + (spot - now.escrow) * Math.exp(outward * width);
    const there = excess(end);
    const turn = there.delta - delta;
    if (
      Math.abs(turn * (end - spot)) > 8 * shape.sag &&
      width > NARROWEST_SHARE * (covered + shape.firstWidth)
    ) {
      width /= 2;
      continue;
    }
    const chord = (there.value - value) / (end - spot);
    bend(spot, chord - turn / 3);
    bend((spot + end) / 2, chord + turn / 3);
    spot = end;
    ({ value, delta } = there);
    covered += width;
    width = Math.min(width * WIDENING, WIDEST);
  }
  bend(spot, delta);
  return holdings;
}

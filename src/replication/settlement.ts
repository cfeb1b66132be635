/**
 * Settling a portfolio on a slice: adding a strip of options that expire then, so that past the boundary too it is
 * worth what the American option is. The paper needs none, because its spot cannot pass the boundary unseen. It can
 * when a dividend goes ex, or when exercise does not pay on the slices before.
 */
import type { EuropeanLeg } from "./portfolio";
import type { LegPricer } from "./pricer";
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
  readonly chordError: number;
  /** An error in the payoff that is not worth a leg, which every earlier slice would have to value. */
  readonly leeway: number;
  /** For a strip that expires soon: how far out today's forward lies, and how widely the price spreads about it. */
  readonly focus?: { readonly distance: number; readonly deviation: number };
  reaches(spot: number): boolean;
}

/** Cells widen away from the boundary, where earlier slices look less closely. */
const WIDENING = 1.6;
const STRAIGHT_WIDENING = 3;
const WIDEST = 0.7;
/** However rough the excess, a cell spans about this share of its distance, which bounds their number. */
const NARROWEST_SHARE = 1 / 8;
const NEGLIGIBLE_QUANTITY = 1e-9;

/** Within this many deviations of the focus, cells are so narrow that today's gamma cannot tell their kinks apart. */
const FOCUS_REACH = 5;
const FOCUS_WIDTH = 1.25;

function widestAt(covered: number, { focus }: StripShape): number {
  if (!focus || covered > focus.distance + FOCUS_REACH * focus.deviation) return WIDEST;
  return Math.max(focus.distance - FOCUS_REACH * focus.deviation - covered, FOCUS_WIDTH * focus.deviation);
}

/**
 * The options whose payoff cancels the growth of `excess` from `from` outward. The payoff is exact at the ends of
 * each cell, and its middle is placed so that its mean over the cell is right to fourth order, as in Simpson's rule.
 */
export function strip(pricer: LegPricer, now: Slice, excess: Excess, shape: StripShape): EuropeanLeg[] {
  const { outward, leeway } = shape;
  const legs: EuropeanLeg[] = [];
  let held = 0;
  const bend = (strike: number, slope: number) => {
    const quantity = -outward * slope - held;
    if (Math.abs(quantity) < NEGLIGIBLE_QUANTITY) return;
    legs.push(pricer.leg(outward, strike, now, quantity));
    held += quantity;
  };

  let spot = shape.from;
  let { value, delta } = excess(spot);
  let width = Math.min(shape.firstWidth, WIDEST);
  /** How much of the excess at `spot` the legs so far leave uncancelled. */
  let left = 0;
  for (let covered = 0; covered < shape.span && shape.reaches(spot);) {
    const cell = Math.min(width, widestAt(covered, shape));
    const end = now.floor + (spot - now.floor) * Math.exp(outward * cell);
    const there = excess(end);
    const turn = there.delta - delta;
    if (
      Math.abs(turn * (end - spot)) > 8 * shape.chordError &&
      cell > NARROWEST_SHARE * (covered + shape.firstWidth)
    ) {
      width = cell / 2;
      continue;
    }
    const chord = (there.value - value + left) / (end - spot);
    const isStraight = Math.abs(turn * (end - spot)) < 8 * leeway;
    left = (chord + outward * held) * (end - spot);
    if (!isStraight || Math.abs(left) > leeway) {
      bend(spot, isStraight ? chord : chord - turn / 3);
      if (!isStraight) bend((spot + end) / 2, chord + turn / 3);
      left = 0;
    }
    spot = end;
    ({ value, delta } = there);
    covered += cell;
    width = Math.min(Math.max(cell * (isStraight ? STRAIGHT_WIDENING : WIDENING), width), WIDEST);
  }
  bend(spot, delta);
  return legs;
}

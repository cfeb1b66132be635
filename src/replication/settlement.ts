/**
 * Settling a portfolio on a slice: adding a strip of options that expire then, so that past the boundary too it is
 * worth what the American option is. The paper needs none, because its spot cannot pass the boundary unseen. It can
 * when a dividend goes ex, or when exercise does not pay on the slices before.
 */
import { deepestSpot, lowestSpot } from "./exercise-zone";
import type { EuropeanLeg } from "./portfolio";
import type { Problem } from "./problem";
import { forwardTo, type Slice } from "./timeline";

/** What the portfolio is worth beyond the American option, and its slope by the spot. */
type Excess = (spot: number) => { readonly value: number; readonly delta: number };

/** A strip runs this many deviations past the boundary, the strike and the forward. */
const STRIP_DEVIATIONS = 5;
/** How far the excess may sag below its chord in one cell, as a share of the strike times its deviation. */
const CHORD_ERROR = 0.004;
/** In the same units, an error in the payoff that is not worth a leg, which every earlier slice would have to value. */
const LEEWAY = 4e-5;
/** Each ex-date has a strip, and their errors add up, so more than this many share the leeway. */
const STRIPS = 12;
/** Deeper in the money than this, in the logarithm, that error could be more than all the time value. */
const DEEP = 0.4;
/** A strip that expires within this share of the life is too soon for the price to smooth its cells. */
const SOON = 1 / 16;

/** Cells widen away from the boundary, where earlier slices look less closely. */
const WIDENING = 1.6;
const STRAIGHT_WIDENING = 3;
const WIDEST = 0.7;
/** However rough the excess, a cell spans about this share of its distance, which bounds their number. */
const NARROWEST_SHARE = 1 / 8;
const NEGLIGIBLE_QUANTITY = 1e-9;

/** Within this many deviations of today's forward, cells can be made so narrow that gamma cannot tell their kinks apart. */
const FOCUS_REACH = 5;
const FOCUS_WIDTH = 1.25;

/** The first cell's width, the whole strip's, and the limit on a cell's. All are in the logarithm of the price at risk. */
function stripWidths(problem: Problem, now: Slice, from: number) {
  const { contract, spot, slices, sign, volatility, deviation, request } = problem;
  const distanceTo = (level: number) =>
    sign * Math.log((Math.max(level, lowestSpot(now, problem)) - now.floor) / (from - now.floor));
  const toForward = distanceTo(forwardTo(now, slices[0], spot));
  const distance = Math.max(0, toForward, distanceTo(contract.strike));
  const step = Math.max(
    now.years - slices[now.index - 1].years,
    (contract.years - now.years) / slices.length,
  );
  const isFocused = request.isForGreeks || now.years < SOON * contract.years;
  const spread = volatility * Math.sqrt(now.years);
  return {
    firstWidth: volatility * Math.sqrt(step),
    span: Math.min(distance + STRIP_DEVIATIONS * deviation, distanceTo(deepestSpot(now, problem))),
    widestAt(covered: number) {
      if (!isFocused || covered > toForward + FOCUS_REACH * spread) return WIDEST;
      return Math.max(toForward - FOCUS_REACH * spread - covered, FOCUS_WIDTH * spread);
    },
  };
}

/**
 * The options whose payoff cancels the growth of `excess` from `from` outward, or until `to`. The payoff is exact at the ends of
 * each cell, and its middle is placed so that its mean over the cell is right to fourth order, as in Simpson's rule.
 */
export function strip(
  problem: Problem,
  now: Slice,
  from: number,
  excess: Excess,
  to?: number,
): EuropeanLeg[] {
  const { contract, deviation, pricer, reaches, request, sign: outward } = problem;
  const { firstWidth, span, widestAt } = stripWidths(problem, now, from);
  const chordError = CHORD_ERROR * contract.strike * deviation;
  const isDeep = outward * Math.log(problem.spot / contract.strike) > DEEP;
  const leeway =
    request.isForGreeks || isDeep
      ? 0
      : LEEWAY *
        contract.strike *
        Math.min(deviation, 1) *
        Math.min(STRIPS / problem.carry.dividends.length, 1);
  const legs: EuropeanLeg[] = [];
  let held = 0;
  const bend = (strike: number, slope: number) => {
    const quantity = -outward * slope - held;
    if (Math.abs(quantity) < NEGLIGIBLE_QUANTITY) return;
    legs.push(pricer.leg(outward, strike, now, quantity));
    held += quantity;
  };

  let spot = from;
  let { value, delta } = excess(spot);
  let width = Math.min(firstWidth, WIDEST);
  /** How much of the excess at `spot` the legs so far leave uncancelled. */
  let left = 0;
  const length = to === undefined ? Infinity : outward * Math.log((to - now.floor) / (from - now.floor));
  let covered = 0;
  while (covered < Math.min(span, length) && reaches(spot)) {
    const cell = Math.min(width, widestAt(covered), length - covered);
    const end = now.floor + (spot - now.floor) * Math.exp(outward * cell);
    const there = excess(end);
    const turn = there.delta - delta;
    if (Math.abs(turn * (end - spot)) > 8 * chordError && cell > NARROWEST_SHARE * (covered + firstWidth)) {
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
    covered = cell === length - covered ? length : covered + cell;
    width = Math.min(Math.max(cell * (isStraight ? STRAIGHT_WIDENING : WIDENING), width), WIDEST);
  }
  bend(spot, covered < length ? delta : 0);
  return legs;
}

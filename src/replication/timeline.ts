/** The dates on which the portfolio is matched to the exercise value, with the carry to each. */
import type { Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";
import type { Curve } from "../market/curve";
import type { CarryDate } from "../market/flat/drop";
import { union } from "../numerics/envelope";

export type Spacing = "uniform" | "square";

export interface Slice extends CarryDate {
  readonly index: number;
  readonly logGrowth: number;
  /** The cash dividends still to come, which are part of the price but do not grow into the forward. */
  readonly escrow: number;
  /** The price stays above this: the escrow, or 0 where the dividends are at risk too. */
  readonly floor: number;
  /** The cash dividend that goes ex at this time. Prices on the slice are ex-dividend. */
  readonly dividend: number;
}

/** Times as shares of the option's life, and their inverse. `square` is the paper's equation 26. */
const SPACINGS = {
  uniform: { time: (share: number) => share, share: (time: number) => time },
  square: { time: (share: number) => 1 - (1 - share) ** 2, share: (time: number) => 1 - Math.sqrt(1 - time) },
};

/** A change of this much in a forward rate or yield can switch exercise on or off. */
const SHARP_TURN = 0.02;

/** The knots before `years` at which the forward rate turns sharply. */
function sharpKnots(curve: Curve, years: number): number[] {
  const knots = curve.knots.filter((knot) => knot < years);
  const forward = (from: number, to: number) => (curve.integral(to) - curve.integral(from)) / (to - from);
  return knots.filter(
    (knot, index) =>
      Math.abs(forward(knot, knots[index + 1] ?? years) - forward(knots[index - 1] ?? 0, knot)) > SHARP_TURN,
  );
}

/**
 * The times that must be slices, rising to `years`: `start`, the ex-dates, and the curves' sharp turns. Many turns are
 * the noise of implied forwards, and are left to average out. `carry` has no dividend after `years`.
 */
export function fixedTimes(carry: Carry, years: number, count: number, start = 0): number[] {
  const exDates = carry.dividends.map((dividend) => dividend.years);
  const fixed = union([start, years], exDates).filter((time) => time > 0);
  const turns = [...sharpKnots(carry.rates, years), ...sharpKnots(carry.yields, years)];
  if (turns.length > count / 4) return fixed;
  const least = years / count / 2;
  for (const turn of turns)
    if (turn > least && fixed.every((time) => Math.abs(time - turn) > least)) fixed.push(turn);
  return fixed.sort((a, b) => a - b);
}

/** Splits each gap of `times` into steps that are even on a rising `clock`, about `count` to each unit of it. */
function split(times: number[], count: number, clock: (years: number) => number, yearsAt: typeof clock) {
  const refined = [times[0]];
  for (let index = 1; index < times.length; index++) {
    const from = clock(times[index - 1]);
    const width = clock(times[index]) - from;
    const steps = Math.round(count * width);
    for (let step = 1; step < steps; step++) refined.push(yearsAt(from + (width * step) / steps));
    refined.push(times[index]);
  }
  return refined;
}

/** Today, `start`, and about `count` times in all. */
export function sliceTimes(carry: Carry, start: number, years: number, count: number, spacing: Spacing) {
  const { time, share } = SPACINGS[spacing];
  const clock = (date: number) => share(date / years);
  return split([0, ...fixedTimes(carry, years, count, start)], count, clock, (at) => years * time(at));
}

/**
 * Splits the early slices where the exercise value fades at the rate `decay` a year, so fast that the option is
 * decided within a few of them: a very long life, or a carry that dwarfs the volatility. It adds at most about 4·`count`.
 */
export function refineEarly(times: number[], decay: number, count: number): number[] {
  const clock = (years: number) => -Math.exp((-decay * years) / 2);
  return split(times, 4 * count, clock, (at) => (-2 * Math.log(-at)) / decay);
}

/** The first few slices are split into this many, whose times go as the fourth power of their number. */
const [SPLIT_SLICES, SPLIT_PARTS] = [8, 48];

/**
 * Splits the slices just after `start`, ever finer towards it. A portfolio strays from the exercise value between
 * slices, which hardly moves its cost, but does move the first boundary and the greeks beside it.
 */
export function refineStart(slices: readonly Slice[], start: Slice): number[] {
  const span = slices[Math.min(start.index + SPLIT_SLICES, slices.length - 1)].years - start.years;
  const clock = (years: number) => Math.min(Math.max(years - start.years, 0) / span, 1) ** (1 / 4);
  const times = slices.map(({ years }) => years);
  return split(times, SPLIT_PARTS, clock, (at) => start.years + span * at ** 4);
}

/**
 * With no volatility, every time at which exercise can be best: today, the expiry, the ex-dates, the curves' knots,
 * and between two of these the time at which the interest on the strike equals the yield on the stock.
 */
export function turningTimes(carry: Carry, { strike, years }: Contract): number[] {
  const exDates = carry.dividends.map((paid) => paid.years);
  const ends = union(carry.rates.knots, carry.yields.knots, exDates, [years]).filter((time) => time <= years);
  const times = [0];
  for (const end of ends) {
    const start = times[times.length - 1];
    const interest = carry.rates.integral(end) - carry.rates.integral(start);
    const income = carry.yields.integral(end) - carry.yields.integral(start);
    const share = Math.log((interest * strike) / (income * carry.forward(start))) / (interest - income);
    if (share > 0 && share < 1) times.push(start + share * (end - start));
    times.push(end);
  }
  return times;
}

export function slicesAt(carry: Carry, times: readonly number[], drops = false): Slice[] {
  return times.map((years, index) => {
    const interest = carry.rates.integral(years);
    const logGrowth = interest - carry.yields.integral(years);
    const escrow = carry.escrow(years);
    let dividend = 0;
    for (const paid of carry.dividends) if (paid.years === years) dividend += paid.amount;
    const discount = Math.exp(-interest);
    const growth = Math.exp(logGrowth);
    return { index, years, discount, growth, logGrowth, escrow, floor: drops ? 0 : escrow, dividend };
  });
}

/** The forward from `now`, where the price is `spot`, to `later`. */
export function forwardTo(later: Slice, now: Slice, spot: number): number {
  return ((spot - now.escrow) * later.growth) / now.growth + later.escrow;
}

/** The dividend that exercise on a slice earns: a call (`sign` +1) is exercised just before the fall, a put just after. */
export const earnedOn = (slice: Slice, sign: number) => (sign > 0 ? slice.dividend : 0);

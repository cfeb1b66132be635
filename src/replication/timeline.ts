/** The dates on which the portfolio is matched to the exercise value, with the carry to each. */
import type { Carry } from "../market/carry";
import type { Curve } from "../market/curve";

export type Spacing = "uniform" | "square";

/** A time, with the carry to it. */
export interface Moment {
  readonly years: number;
  readonly discount: number;
  readonly growth: number;
  /** The cash dividends still to come, which are part of the price but do not grow into the forward. */
  readonly escrow: number;
}

export interface Slice extends Moment {
  readonly index: number;
  readonly logGrowth: number;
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
  const fixed = [...new Set([start, ...exDates, years])].filter((time) => time > 0).sort((a, b) => a - b);
  const turns = [...sharpKnots(carry.rates, years), ...sharpKnots(carry.yields, years)];
  if (turns.length > count / 4) return fixed;
  const least = years / count / 2;
  for (const turn of turns)
    if (turn > least && fixed.every((time) => Math.abs(time - turn) > least)) fixed.push(turn);
  return fixed.sort((a, b) => a - b);
}

/** Today, `start`, and about `count` times in all. */
export function sliceTimes(
  carry: Carry,
  start: number,
  years: number,
  count: number,
  spacing: Spacing,
): number[] {
  const { time, share } = SPACINGS[spacing];
  const times = [0];
  for (const end of fixedTimes(carry, years, count, start)) {
    const from = share(times[times.length - 1] / years);
    const width = share(end / years) - from;
    const steps = Math.round(count * width);
    for (let step = 1; step < steps; step++) times.push(years * time(from + (width * step) / steps));
    times.push(end);
  }
  return times;
}

/**
 * Splits the early slices where the exercise value fades at the rate `decay` a year, so fast that the option is
 * decided within a few of them: a very long life, or a carry that dwarfs the volatility. It adds at most about 4·`count`.
 */
export function refineEarly(times: readonly number[], decay: number, count: number): number[] {
  const refined = [0];
  for (let index = 1; index < times.length; index++) {
    const from = Math.exp((-decay * times[index - 1]) / 2);
    const to = Math.exp((-decay * times[index]) / 2);
    const steps = Math.round(4 * count * (from - to));
    for (let step = 1; step < steps; step++)
      refined.push((-2 * Math.log(from + ((to - from) * step) / steps)) / decay);
    refined.push(times[index]);
  }
  return refined;
}

/** The first few slices are split into this many, whose times go as the fourth power of their number. */
const [SPLIT_SLICES, SPLIT_PARTS] = [8, 48];

/**
 * Splits the slices just after `start`, ever finer towards it. A portfolio strays from the exercise value between
 * slices, which hardly moves its cost, but does move the first boundary and the greeks beside it.
 */
export function refineStart(slices: readonly Slice[], start: Slice): number[] {
  const span = slices[Math.min(start.index + SPLIT_SLICES, slices.length - 1)].years - start.years;
  const root = ({ years }: Slice) => Math.min((years - start.years) / span, 1) ** (1 / 4);
  const times: number[] = [];
  for (const slice of slices) {
    if (slice.index > start.index && slice.index <= start.index + SPLIT_SLICES) {
      const [from, to] = [root(slices[slice.index - 1]), root(slice)];
      const steps = Math.round(SPLIT_PARTS * (to - from));
      for (let step = 1; step < steps; step++)
        times.push(start.years + span * (from + ((to - from) * step) / steps) ** 4);
    }
    times.push(slice.years);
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
    return {
      index,
      years,
      discount: Math.exp(-interest),
      growth: Math.exp(logGrowth),
      logGrowth,
      escrow,
      floor: drops ? 0 : escrow,
      dividend,
    };
  });
}

/** The forward from `now`, where the price is `spot`, to `later`. */
export function forwardTo(later: Moment, now: Moment, spot: number): number {
  return ((spot - now.escrow) * later.growth) / now.growth + later.escrow;
}

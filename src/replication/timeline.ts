/** The dates on which the portfolio is matched to the exercise value, with the carry to each. */
import type { Carry } from "../market/carry";
import type { Curve } from "../market/curve";

export type Spacing = "uniform" | "square";

export interface Slice {
  readonly index: number;
  readonly years: number;
  readonly discount: number;
  readonly growth: number;
  readonly logGrowth: number;
  /** The cash dividends still to come, which are part of the price but not at risk. */
  readonly escrow: number;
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
 * The times that must be slices, rising to `years`: the ex-dates, and the curves' sharp turns. Many turns are the
 * noise of implied forwards, and are left to average out. `carry` has no dividend after `years`.
 */
function fixedTimes(carry: Carry, years: number, count: number): number[] {
  const fixed = [...new Set([...carry.dividends.map((dividend) => dividend.years), years])];
  const turns = [...sharpKnots(carry.rates, years), ...sharpKnots(carry.yields, years)];
  if (turns.length > count / 4) return fixed;
  const least = years / count / 2;
  for (const turn of turns)
    if (turn > least && fixed.every((time) => Math.abs(time - turn) > least)) fixed.push(turn);
  return fixed.sort((a, b) => a - b);
}

/** Today, and about `count` times after it. */
export function sliceTimes(carry: Carry, years: number, count: number, spacing: Spacing): number[] {
  const { time, share } = SPACINGS[spacing];
  const times = [0];
  for (const end of fixedTimes(carry, years, count)) {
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

export function timeline(carry: Carry, times: readonly number[]): Slice[] {
  return times.map((years, index) => {
    const interest = carry.rates.integral(years);
    const logGrowth = interest - carry.yields.integral(years);
    let dividend = 0;
    for (const paid of carry.dividends) if (paid.years === years) dividend += paid.amount;
    return {
      index,
      years,
      discount: Math.exp(-interest),
      growth: Math.exp(logGrowth),
      logGrowth,
      escrow: carry.escrow(years),
      dividend,
    };
  });
}

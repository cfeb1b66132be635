/** The terms that make a smile follow its quotes, stay smooth, and continue sensibly past them. */
import type { Spline } from "../../numerics/spline";
import type { Term } from "../../numerics/spline-fit";
import type { SliceScale, VarianceCap, VariancePoint } from "./slice";

/** The price of roughness, in squared half-spreads. */
const SMOOTHING = 10;
/** How quickly a wing straightens, and how quickly one that falls levels off. */
const STRAIGHTENING = 4;
const LEVELLING = 4;
/** Only enough to settle the slope of a smile with one quote. */
const FLATTENING = 1e-4;
/** The tolerances of an ask without a bid and of an earlier smile, as shares of the variance. */
const CAP_TOLERANCE = 0.05;
const FLOOR_TOLERANCE = 0.02;
/** Past its quotes, a smile keeps this share of its at-the-money lead over the one before. */
const WING_LEAD = 0.25;
/** And this share of the growth that a constant volatility would give. */
const WING_GROWTH = 0.1;

export interface FittedSmile {
  readonly years: number;
  readonly variance: Spline;
  readonly scale: SliceScale;
}

/** Pulls the variance to `target`: always if `side` is 0, from above only if it is 1, from below if −1. */
function pull(at: number, target: number, tolerance: number, side: -1 | 0 | 1): Term {
  const weight = 1 / (tolerance * target);
  return {
    at,
    measure({ value }, residuals) {
      if (side * (value - target) >= 0) residuals.add(weight * (value - target), weight, 0, 0, 0);
    },
  };
}

export function quoteTerms(points: readonly VariancePoint[], caps: readonly VarianceCap[]): Term[] {
  return [
    ...points.map(({ moneyness, variance, tolerance }) => pull(moneyness, variance, tolerance, 0)),
    ...caps.map(({ moneyness, variance }) => pull(moneyness, variance, CAP_TOLERANCE, 1)),
  ];
}

/** Penalises the third derivative everywhere; past the quotes, also curvature and an outward fall. */
export function smoothnessTerms(knots: Float64Array, scale: SliceScale): Term[] {
  const term = (at: number, width: number): Term => {
    const length = scale.length(at);
    const beyond = scale.beyond(at);
    const distance = Math.min(Math.abs(beyond), 4);
    const unit = (Math.sqrt((SMOOTHING * width) / length) * length) / scale.variance(at);
    const byThird = unit * length * length;
    const byCurvature = unit * length * STRAIGHTENING * distance;
    return {
      at,
      measure({ slope, curvature, third }, residuals) {
        const bySlope = unit * (slope * beyond < 0 ? LEVELLING * distance * distance : FLATTENING);
        residuals.add(byThird * third, 0, 0, 0, byThird);
        residuals.add(bySlope * slope, 0, bySlope, 0, 0);
        if (beyond !== 0) residuals.add(byCurvature * curvature, 0, 0, byCurvature, 0);
      },
    };
  };
  return Array.from(knots.subarray(1)).flatMap((right, index) => {
    const width = right - knots[index];
    return [term(right - 0.8 * width, width / 2), term(right - 0.2 * width, width / 2)];
  });
}

/** Keeps a smile above the one before, wherever its own quotes do not insist otherwise. */
export function floorTerms(
  knots: Float64Array,
  years: number,
  scale: SliceScale,
  earlier: FittedSmile,
): Term[] {
  const lead = WING_LEAD * Math.max(scale.atTheMoney - earlier.variance.at(0).value, 0);
  const growth = 1 + WING_GROWTH * (years / earlier.years - 1);
  return [...knots, ...earlier.variance.knots].flatMap((at) => {
    const floor = earlier.variance.at(at).value;
    const distance = Math.min(Math.abs(scale.beyond(at)), 1);
    if (distance === 0 && earlier.scale.beyond(at) !== 0) return [];
    const room = lead + floor * (Math.min(growth, 1 + WING_GROWTH) - 1);
    return [pull(at, floor + distance * room, FLOOR_TOLERANCE, -1)];
  });
}

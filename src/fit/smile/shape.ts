/** The terms that make a smile follow its quotes, stay smooth, and continue sensibly past them. */
import type { Spline } from "../../numerics/spline";
import type { FitTerm } from "../../numerics/spline-fit";
import type { SliceScale, VariancePoint } from "./slice";

/** The weight of the roughness penalty, in squared half-spreads. */
const SMOOTHING = 10;
/** Past this many half-spreads from the middle, a miss costs more by the square of this weight. */
const SPREAD_EDGE = 0.7;
const EDGE_WEIGHT = 4;
/** The weight that draws a rough point's miss back into its own spread. */
const CAPTURE_WEIGHT = 16;
/** How quickly a wing straightens, and how quickly one that falls levels off. */
const STRAIGHTENING = 4;
const LEVELLING = 4;
/** Only enough to settle the slope of a smile with one quote. */
const FLATTENING = 1e-4;
/** The tolerances of an ask without a bid and of an earlier smile, as shares of the variance. */
const CAP_TOLERANCE = 0.05;
const FLOOR_TOLERANCE = 0.02;
/** An earlier smile's extrapolated wing is only a hint: bending sharply to clear it would overshoot. */
const WING_FLOOR_TOLERANCE = 0.5;
/** An exact quote of an earlier expiry yields to an exact one of this. */
const SUPPORT_TOLERANCE = 1e-5;
/** The forward variance left over an earlier quote, as a share of the average variance. */
const CLEARANCE = 0.05;
/** Past its quotes, a smile keeps this share of its at-the-money lead over the one before. */
const WING_LEAD = 0.25;
/** And this share of the growth that a constant volatility would give. */
const WING_GROWTH = 0.1;

export interface SupportPoint extends VariancePoint {
  readonly years: number;
}

export interface FittedSmile {
  readonly years: number;
  readonly variance: Spline;
  readonly scale: SliceScale;
  /** The quotes that a later smile must clear: its own, and the earlier ones that it rests on or has no quote near. */
  readonly supports: readonly SupportPoint[];
}

/** Keeps the variance under `bound` if `side` is 1, and over it if −1. */
function limit(at: number, bound: number, tolerance: number, side: -1 | 1): FitTerm {
  const weight = 1 / (tolerance * bound);
  return {
    at,
    measure({ value }, residuals) {
      if (side * (value - bound) > 0) residuals.add(weight * (value - bound), weight, 0, 0, 0);
    },
  };
}

/** Pulls the variance to the middle of the spread, and harder near its edges. */
function pull({ moneyness, variance, tolerance }: VariancePoint): FitTerm {
  const weight = 1 / (tolerance * variance);
  return {
    at: moneyness,
    measure({ value }, residuals) {
      const miss = weight * (value - variance);
      residuals.add(miss, weight, 0, 0, 0);
      if (Math.abs(miss) <= SPREAD_EDGE) return;
      residuals.add(EDGE_WEIGHT * (miss - Math.sign(miss) * SPREAD_EDGE), EDGE_WEIGHT * weight, 0, 0, 0);
    },
  };
}

/** Draws the variance into a spread that it only just misses. The pull fades further off, so a stale quote is let go. */
export function capture({ moneyness, variance, tolerance }: VariancePoint): FitTerm {
  const weight = 1 / (tolerance * variance);
  return {
    at: moneyness,
    measure({ value }, residuals) {
      const miss = weight * (value - variance);
      if (Math.abs(miss) <= SPREAD_EDGE) return;
      const excess = miss - Math.sign(miss) * SPREAD_EDGE;
      const fade = 1 / Math.sqrt(1 + excess * excess);
      residuals.add(CAPTURE_WEIGHT * excess * fade, CAPTURE_WEIGHT * weight * fade ** 3, 0, 0, 0);
    },
  };
}

export function quoteTerms(points: readonly VariancePoint[], caps: readonly VariancePoint[]): FitTerm[] {
  return [
    ...points.map(pull),
    ...caps.map(({ moneyness, variance }) => limit(moneyness, variance, CAP_TOLERANCE, 1)),
  ];
}

/** Penalises the third derivative everywhere; past the quotes, also curvature and an outward fall. */
export function smoothnessTerms(knots: Float64Array, scale: SliceScale): FitTerm[] {
  const term = (at: number, width: number): FitTerm => {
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
  const terms: FitTerm[] = [];
  for (let right = 1; right < knots.length; right++) {
    const width = knots[right] - knots[right - 1];
    terms.push(term(knots[right] - 0.8 * width, width / 2), term(knots[right] - 0.2 * width, width / 2));
  }
  return terms;
}

/** The least variance at `years` that leaves the smiles in between room to pass over an earlier quote. */
export function clearance(support: SupportPoint, years: number): number {
  return support.variance * (1 + CLEARANCE * (1 - support.years / years));
}

/** Keeps a smile above the earlier quotes and, more gently, above the smile before. Its own quotes, and the next smile, prevail. */
export function floorTerms(
  knots: Float64Array,
  years: number,
  scale: SliceScale,
  earlier: FittedSmile,
  next?: FittedSmile,
): FitTerm[] {
  const over = (at: number, floor: number, tolerance: number) => {
    const room = next
      ? next.variance.at(at).value / (1 + (CLEARANCE / 4) * (1 - years / next.years))
      : Infinity;
    return limit(at, Math.min(floor, room), tolerance, -1);
  };
  const lead = WING_LEAD * Math.max(scale.atTheMoney - earlier.variance.at(0).value, 0);
  const growth = WING_GROWTH * (1 - earlier.years / years);
  const overSmile = [...knots, ...earlier.variance.knots].flatMap((at) => {
    const floor = earlier.variance.at(at).value;
    const distance = Math.min(Math.abs(scale.beyond(at)), 1);
    const doubt = Math.min(Math.abs(earlier.scale.beyond(at)), 1);
    if (distance === 0 && doubt > 0) return [];
    return [
      over(at, floor + distance * (lead + growth * floor), FLOOR_TOLERANCE + doubt * WING_FLOOR_TOLERANCE),
    ];
  });
  const overQuotes = earlier.supports.map((support) =>
    over(support.moneyness, clearance(support, years), Math.max(support.tolerance, SUPPORT_TOLERANCE)),
  );
  return [...overSmile, ...overQuotes];
}

/**
 * The conditions for a surface of total variances w(y, t) to be free of arbitrage (Gatheral and Jacquier 2014):
 * w is positive and rises with t, and the density is not negative, which is to say
 *
 *   g = (1 − y·w′/2w)² − (w′²/4)(1/w + 1/4) + w″/2 ≥ 0.
 *
 * As terms of a fit, each condition is asked for with a margin, and is met when half of the margin is left.
 */
import { densityRatio } from "../../market/surface";
import { union } from "../../numerics/envelope";
import type { Jet, Spline } from "../../numerics/spline";
import { leastResidual, type TermResiduals, type FitTerm } from "../../numerics/spline-fit";
import type { FittedSmile } from "./shape";
import type { SliceScale } from "./slice";

const CHECKS_A_PIECE = 4;
/** The least g. It is the density as a share of the lognormal one at that strike's volatility. */
const DENSITY_MARGIN = 0.01;
/** The least forward variance, as a share of the average variance. */
const CALENDAR_MARGIN = 0.005;
/** The least variance, as a share of that at the money. */
const VARIANCE_MARGIN = 0.01;
/** Past the last expiry, g is checked where the variance has grown by these factors. */
const LATER_GROWTHS = [1.5, 3, 10, 1000];

/** Each condition at one point. A residual is the shortfall in margins, times `stiffness`. */
class Checkpoint implements FitTerm {
  stiffness = 1;
  private readonly least: number;
  private readonly later?: Jet;

  /** `before` and `after` are the distances to the neighbouring checkpoints. */
  constructor(
    readonly at: number,
    private readonly before: number,
    private readonly after: number,
    private readonly outlook: Outlook,
  ) {
    this.later = outlook.next?.variance.at(at);
    this.least = VARIANCE_MARGIN * Math.min(outlook.scale.atTheMoney, this.later?.value ?? Infinity);
  }

  measure(jet: Jet, residuals: TermResiduals): void {
    const { least, later } = this;
    const { value, slope, curvature } = jet;
    // A cubic is positive between two points if its Bézier control points are, so checks on those leave no gap.
    const back = -this.before / 3;
    const ahead = this.after / 3;
    this.positive(jet, slope > 0 ? back : ahead, residuals);
    const variance = Math.max(value, least);
    this.butterfly(variance, slope, curvature, 1, residuals);
    if (later) {
      this.calendar(jet, later, back, residuals);
      this.calendar(jet, later, ahead, residuals);
      this.between(variance, jet, later, residuals);
    } else if (this.outlook.isLast) {
      for (const growth of LATER_GROWTHS) this.butterfly(growth * variance, slope, curvature, 1, residuals);
    }
  }

  private positive({ value, slope }: Jet, offset: number, residuals: TermResiduals): void {
    const shortfall = value + offset * slope - this.least;
    if (shortfall >= 0) return;
    const weight = (10 * this.stiffness) / this.least;
    residuals.add(weight * shortfall, weight, weight * offset, 0, 0);
  }

  /** `share` is the weight of this smile in the one that is checked. */
  private butterfly(
    variance: number,
    slope: number,
    curvature: number,
    share: number,
    residuals: TermResiduals,
  ): void {
    const { at } = this;
    const shortfall = densityRatio(at, variance, slope, curvature) - DENSITY_MARGIN;
    if (shortfall >= 0) return;
    const weight = this.stiffness / DENSITY_MARGIN;
    const lean = 1 - (at * slope) / (2 * variance);
    const byValue = (lean * at * slope + (slope * slope) / 4) / (variance * variance);
    const bySlope = -(lean * at + slope / 2) / variance - slope / 8;
    const ownWeight = weight * share;
    residuals.add(weight * shortfall, ownWeight * byValue, ownWeight * bySlope, ownWeight / 2, 0);
  }

  private calendar(jet: Jet, later: Jet, offset: number, residuals: TermResiduals): void {
    const margin = this.outlook.calendarMargin * later.value;
    const shortfall = later.value - jet.value + offset * (later.slope - jet.slope) - margin;
    if (shortfall >= 0) return;
    const weight = this.stiffness / margin;
    residuals.add(weight * shortfall, -weight, -weight * offset, 0, 0);
  }

  /** A mixture of two sound smiles need not be sound. */
  private between(variance: number, jet: Jet, later: Jet, residuals: TermResiduals): void {
    const growth = Math.sqrt(Math.sqrt(later.value / variance));
    // The variance passes through three geometric steps on its way from one to the other.
    const total = (1 + growth) * (1 + growth * growth);
    for (let step = 0, rise = 1, share = 1; step < 3; step++, rise *= growth) {
      share -= rise / total;
      const mixed = later.value + share * (variance - later.value);
      const slope = later.slope + share * (jet.slope - later.slope);
      const curvature = later.curvature + share * (jet.curvature - later.curvature);
      this.butterfly(mixed, slope, curvature, share, residuals);
    }
  }
}

interface Outlook {
  readonly scale: SliceScale;
  readonly next?: FittedSmile;
  readonly isLast: boolean;
  /** As a share of the next smile's variance. */
  readonly calendarMargin: number;
}

/** What follows a smile: the next one, the extrapolation past the last expiry, or something not yet fitted. */
export type Sequel = FittedSmile | "end" | "unknown";

/** The conditions on one smile, and on the surface from it to its sequel. */
export class Admissibility {
  private readonly checkpoints: Checkpoint[];

  constructor(knots: Float64Array, years: number, scale: SliceScale, sequel: Sequel) {
    const next = typeof sequel === "string" ? undefined : sequel;
    const calendarMargin = next ? CALENDAR_MARGIN * (1 - years / next.years) : 0;
    const outlook = { scale, next, isLast: sequel === "end", calendarMargin };
    const places = [knots[0]];
    for (let right = 1; right < knots.length; right++)
      for (let step = CHECKS_A_PIECE - 1; step >= 0; step--)
        places.push(knots[right] - ((knots[right] - knots[right - 1]) * step) / CHECKS_A_PIECE);
    const ordered = next ? union(places, [...next.variance.knots]) : places;
    this.checkpoints = ordered.map(
      (at, index) =>
        new Checkpoint(at, at - (ordered[index - 1] ?? at), (ordered[index + 1] ?? at) - at, outlook),
    );
  }

  terms(stiffness: number): FitTerm[] {
    for (const checkpoint of this.checkpoints) checkpoint.stiffness = stiffness;
    return this.checkpoints;
  }

  holdsFor(variance: Spline): boolean {
    return leastResidual(this.terms(1), variance) >= -0.5;
  }
}

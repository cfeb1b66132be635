/**
 * What one expiry's quotes say about its smile. The moneyness is y = ln(level), in the units of chain/levels.ts, and
 * the variance is total: w = σ²T, of the martingale x.
 */
import { intervalOf } from "../../numerics/bisection";

export interface VariancePoint {
  readonly moneyness: number;
  readonly variance: number;
  /** Half the spread, as a share of the variance. Infinity where `variance` is only an upper limit. */
  readonly tolerance: number;
}

export interface VarianceSlice {
  readonly years: number;
  /** Not empty, and by rising moneyness. */
  readonly points: readonly VariancePoint[];
  /** From quotes with an ask and no bid. */
  readonly caps: readonly VariancePoint[];
  /** Whether arbitrage has shown the points to be rougher than their tolerances say. */
  readonly noisy: boolean;
  /** Whether to hold the smile inside as many spreads as it can be, even where the points are rough. */
  readonly keepsSpreads?: boolean;
}

const isSamePoint = (a: VariancePoint, b: VariancePoint) =>
  a.moneyness === b.moneyness && a.variance === b.variance && a.tolerance === b.tolerance;
const areSame = (first: readonly VariancePoint[], second: readonly VariancePoint[]) =>
  first.length === second.length && first.every((point, index) => isSamePoint(point, second[index]));

export function isSameSlice(first: VarianceSlice, second: VarianceSlice): boolean {
  return (
    first.years === second.years &&
    first.noisy === second.noisy &&
    first.keepsSpreads === second.keepsSpreads &&
    areSame(first.points, second.points) &&
    areSame(first.caps, second.caps)
  );
}

/** Smiles are fitted for |y| up to this, which is beyond any strike that has a price, and are flat outside. */
export const MOST_MONEYNESS = 40;

/** The natural sizes of moneyness and variance along a slice, which make the fit the same at every expiry. */
export class SliceScale {
  readonly first: number;
  readonly last: number;
  readonly atTheMoney: number;
  private readonly places: number[];

  constructor(private readonly points: readonly VariancePoint[]) {
    this.places = points.map((point) => point.moneyness);
    this.first = this.places[0];
    this.last = this.places[points.length - 1];
    this.atTheMoney = this.interpolate(0);
  }

  /** The distance over which the smile may change its shape: a standard deviation, and more in the wings. */
  length(moneyness: number): number {
    return Math.sqrt(this.atTheMoney + (moneyness * moneyness) / 4);
  }

  variance(moneyness: number): number {
    const growth = this.length(moneyness) / this.length(this.nearestQuoted(moneyness));
    return this.interpolate(moneyness) * Math.max(growth, 1);
  }

  /** How many lengths past the quotes: negative on the left, and 0 among them. */
  beyond(moneyness: number): number {
    const edge = this.nearestQuoted(moneyness);
    return (moneyness - edge) / this.length(edge);
  }

  /** How many lengths from the nearest quote. */
  distance(moneyness: number): number {
    const { places } = this;
    const index = intervalOf(places, moneyness);
    const [left, right] = [places[index], places[index + 1] ?? Infinity];
    return Math.min(Math.abs(moneyness - left), Math.abs(right - moneyness)) / this.length(moneyness);
  }

  private nearestQuoted(moneyness: number): number {
    return Math.min(Math.max(moneyness, this.first), this.last);
  }

  private interpolate(moneyness: number): number {
    const { points } = this;
    if (moneyness <= this.first) return points[0].variance;
    if (moneyness >= this.last) return points[points.length - 1].variance;
    const index = intervalOf(this.places, moneyness);
    const [left, right] = [points[index], points[index + 1]];
    const share = (moneyness - left.moneyness) / (right.moneyness - left.moneyness);
    return left.variance + share * (right.variance - left.variance);
  }
}

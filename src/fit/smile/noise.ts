/** Quotes can be rougher than their spreads or their rounding say. A smile through them would have a jagged density. */
import { median } from "../../numerics/median";
import { noiseWidth } from "../../numerics/noise";
import { SliceScale, type VarianceSlice, type VariancePoint } from "./slice";

/** Points with a smaller typical tolerance were computed, not traded, and are followed exactly if they can be. */
const TRADED_TOLERANCE = 1e-5;
/** Among points further apart than this many lengths, noise cannot be told from shape. */
const WIDEST_SPACING = 0.3;

/** No variance is believed past this multiple of the one at the money, in judging how much a price tells. */
const MOST_SKEW = 4;

function isTradedAndDense(points: readonly VariancePoint[], scale: SliceScale): boolean {
  const spacings = points
    .slice(1)
    .map(({ moneyness }, index) => (moneyness - points[index].moneyness) / scale.length(moneyness));
  return (
    median(points.map(({ tolerance }) => tolerance)) > TRADED_TOLERANCE && median(spacings) < WIDEST_SPACING
  );
}

/** The points with tolerances of at least `slack`, and at least their evident noise. */
export function allowingForNoise(
  points: readonly VariancePoint[],
  scale: SliceScale,
  slack: number,
): readonly VariancePoint[] {
  if (points.length > 1 && slack === 0 && !isTradedAndDense(points, scale)) return points;
  const places = points.map(({ moneyness }) => moneyness);
  const logVariances = points.map(({ variance }) => Math.log(variance));
  const least = Math.max(slack, noiseWidth(places, logVariances));
  return points.map((point) => ({ ...point, tolerance: Math.max(point.tolerance, least) }));
}

/**
 * The slice with the same error in price at every strike, which at the money is `slack` of the variance. Points whose
 * time value is no more than that error say nothing, and go.
 */
export function blurred(slice: VarianceSlice, slack: number): VarianceSlice {
  const { atTheMoney } = new SliceScale(slice.points);
  const points = slice.points.map((point) => {
    // A price that is mostly error implies a large variance, which would overstate its own vega.
    const variance = Math.min(point.variance, MOST_SKEW * atTheMoney);
    const vegaShare = Math.exp(-(point.moneyness ** 2) / (2 * variance));
    return { ...point, tolerance: Math.max(point.tolerance, slack / vegaShare) };
  });
  const telling = points.filter(({ tolerance }) => tolerance < 1);
  return telling.length > 0 ? { ...slice, points: telling } : slice;
}

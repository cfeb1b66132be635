import { intervalOf } from "../../numerics/bisection";
import type { FittedSmile } from "./shape";
import { MOST_MONEYNESS, type SliceScale, type VariancePoint } from "./slice";

/** In the slice's lengths: the widest piece among the quotes, and the narrowest made for a neighbour's sake. */
const WIDEST_PIECE = 0.5;
const NARROWEST_BORROWED = 0.15;

function wing(edge: number, direction: 1 | -1, scale: SliceScale): number[] {
  const knots = [];
  let width = (WIDEST_PIECE / 2) * scale.length(edge);
  let knot = edge + direction * width;
  while (direction * knot + width < MOST_MONEYNESS) {
    knots.push(knot);
    width *= 2;
    knot += direction * width;
  }
  return [...knots, direction * MOST_MONEYNESS];
}

/** A knot at every exact point, fewer among uncertain ones, and ever wider pieces out to the reach. */
function ownKnots(points: readonly VariancePoint[], scale: SliceScale): number[] {
  const knots = [scale.first];
  const fillTo = (knot: number) => {
    const last = knots[knots.length - 1];
    const middle = (last + knot) / 2;
    if (knot - last <= WIDEST_PIECE * scale.length(middle)) {
      knots.push(knot);
    } else {
      fillTo(middle);
      fillTo(knot);
    }
  };
  for (const { moneyness, tolerance } of points) {
    // A fit that penalises the third derivative resolves no detail finer than the cube root of the noise.
    const finest = Math.min(Math.cbrt(tolerance), WIDEST_PIECE / 2) * scale.length(moneyness);
    if (moneyness - knots[knots.length - 1] >= finest) fillTo(moneyness);
  }
  return [...wing(scale.first, -1, scale).reverse(), ...knots, ...wing(knots[knots.length - 1], 1, scale)];
}

/** A smile's own knots, and in the gaps between them enough to follow its neighbours where those are quoted. */
export function placeKnots(
  points: readonly VariancePoint[],
  scale: SliceScale,
  neighbours: readonly FittedSmile[],
): Float64Array {
  const borrowed = neighbours
    .flatMap(({ variance, supports }) => {
      const places = supports.map(({ moneyness }) => moneyness).sort((a, b) => a - b);
      const first = intervalOf(variance.knots, places[0]);
      const last = intervalOf(variance.knots, places[places.length - 1]);
      return [...variance.knots.subarray(Math.max(first - 1, 0), last + 3)];
    })
    .sort((a, b) => a - b);
  const knots: number[] = [];
  let next = 0;
  for (const own of ownKnots(points, scale)) {
    for (; borrowed[next] < own; next++) {
      const gap = Math.min(borrowed[next] - knots[knots.length - 1], own - borrowed[next]);
      if (gap >= NARROWEST_BORROWED * scale.length(borrowed[next])) knots.push(borrowed[next]);
    }
    knots.push(own);
  }
  return Float64Array.from(knots);
}

import { REACH, type SliceScale, type VariancePoint } from "./slice";

/** The widest piece among the quotes, in the slice's lengths. */
const WIDEST_PIECE = 0.5;

function wing(edge: number, direction: 1 | -1, scale: SliceScale): number[] {
  const knots = [];
  let width = (WIDEST_PIECE / 2) * scale.length(edge);
  for (let knot = edge + direction * width; direction * knot + width < REACH; knot += direction * width) {
    knots.push(knot);
    width *= 2;
  }
  return [...knots, direction * REACH];
}

/** A knot at every exact point, fewer among uncertain ones, and ever wider pieces out to the reach. */
export function placeKnots(points: readonly VariancePoint[], scale: SliceScale): Float64Array {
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
  return Float64Array.from([
    ...wing(scale.first, -1, scale).reverse(),
    ...knots,
    ...wing(knots[knots.length - 1], 1, scale),
  ]);
}

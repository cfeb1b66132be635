import { median } from "./median";

const NEIGHBOURS = [-2, -1, 1, 2];
const FEWEST_POINTS = 7;

/** A point's distance from the cubic through its four neighbours, scaled to the noise in one point. */
function miss(xs: readonly number[], ys: readonly number[], index: number): number {
  let distance = -ys[index];
  let gain = 1;
  for (const neighbour of NEIGHBOURS) {
    let weight = 1;
    for (const other of NEIGHBOURS) {
      if (other === neighbour) continue;
      weight *= (xs[index] - xs[index + other]) / (xs[index + neighbour] - xs[index + other]);
    }
    distance += weight * ys[index + neighbour];
    gain += weight * weight;
  }
  return distance / Math.sqrt(gain);
}

/**
 * About two standard deviations of the noise in samples of a smooth function, at rising `xs`. Noise makes
 * neighbouring misses alternate in sign and shape does not, so clean samples give 0, as do too few.
 */
export function noiseWidth(xs: readonly number[], ys: readonly number[]): number {
  if (xs.length < FEWEST_POINTS) return 0;
  const misses = Array.from({ length: xs.length - 4 }, (_, index) => miss(xs, ys, index + 2));
  return 3.5 * Math.sqrt(Math.max(-median(misses.slice(1).map((next, index) => next * misses[index])), 0));
}

/** The point from which the interior-point method sets out, as the pairs of kernels/lp/newton.ts. */
import type { LinearProgramme } from "./programme";

/** A row's first slack is at least these shares of its smallest and largest terms. */
const LEAST_SHARE_OF_SMALLEST = 0.1;
const LEAST_SHARE_OF_LARGEST = 1e-3;

/** A row whose terms cancel this closely has no room. It starts far from tight, or its multiplier would end huge. */
const PINNED = 1e-7;
const SHARE_WHEN_PINNED = 0.3;

/** The objective is taken to be of order 1. */
const FIRST_GAP = 1;

/** Every pair starts with the same product, however small its scale. */
export function startAtGuess(programme: LinearProgramme) {
  const { starts, variables, coefficients, bounds, penalties, guess } = programme;
  const softRows: number[] = [];
  for (let row = 0; row < bounds.length; row++) if (penalties[row] < Infinity) softRows.push(row);
  const softStart = bounds.length + guess.length;
  const primal = new Float64Array(softStart + softRows.length);
  const dual = new Float64Array(primal.length);
  const product = FIRST_GAP / primal.length;
  primal.set(guess, bounds.length);
  for (let row = 0; row < bounds.length; row++) {
    let slack = bounds[row];
    let smallest = Infinity;
    let largest = 0;
    for (let k = starts[row]; k < starts[row + 1]; k++) {
      const term = coefficients[k] * guess[variables[k]];
      slack -= term;
      smallest = Math.min(smallest, Math.abs(term) || Infinity);
      largest = Math.max(largest, Math.abs(term));
    }

    const least = Math.max(
      Math.min(smallest, 1) * LEAST_SHARE_OF_SMALLEST,
      largest * (Math.abs(slack) < PINNED * largest ? SHARE_WHEN_PINNED : LEAST_SHARE_OF_LARGEST),
    );
    primal[row] = Math.max(Math.abs(slack), least, (2 * product) / penalties[row]);
  }

  for (let pair = 0; pair < softStart; pair++) dual[pair] = product / primal[pair];
  softRows.forEach((row, soft) => {
    dual[softStart + soft] = penalties[row] - dual[row];
    primal[softStart + soft] = product / dual[softStart + soft];
  });
  return { primal, dual, softRows: Int32Array.from(softRows) };
}

/** The exponential, to 1e-15 in relative terms. Unlike a call of Math.exp, it can be inlined in a loop over nodes. */

/** Beyond this the result is near underflow or overflow. */
const LIMIT = 700;
const PART_BITS = 7;
const PARTS = 1 << PART_BITS;

const OF_WHOLES = Float64Array.from({ length: 2 * LIMIT + 1 }, (_, index) => Math.exp(index - LIMIT));
const OF_PARTS = Float64Array.from({ length: PARTS }, (_, index) => Math.exp(index / PARTS));

export function quickExp(x: number): number {
  if (!(Math.abs(x) < LIMIT)) return Math.exp(x);
  const parts = ((x + LIMIT) * PARTS + 0.5) | 0;
  // This is exact, and so small that six terms of the series reach rounding.
  const rest = x - (parts / PARTS - LIMIT);
  const square = rest * rest;
  const series = 1 + rest + square * (1 / 2 + rest * (1 / 6) + square * (1 / 24 + rest * (1 / 120)));
  return OF_WHOLES[parts >> PART_BITS] * OF_PARTS[parts & (PARTS - 1)] * series;
}

/** The index of the last of the rising `levels` that is at most `x`, or 0 if there is none. */
export function indexAtOrBelow(levels: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = levels.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (levels[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The interval of rising `knots` that holds `x`, or the nearest one. */
export function intervalOf(knots: ArrayLike<number>, x: number): number {
  return Math.max(Math.min(indexAtOrBelow(knots, x), knots.length - 2), 0);
}

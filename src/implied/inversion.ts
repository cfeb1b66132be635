/** Solves for a volatility on approximations that are each twice as fine as the last, until two agree. */

/** A way to value one option, whose error falls about fourfold when its fineness doubles. */
export interface Approximation {
  /** At a fineness of 1, 2, 4 and so on: the value at each volatility, less that at none. */
  timeValues(fineness: number): (volatility: number) => number;
  readonly mostFineness: number;
  readonly mostVolatility: number;
}

/** A volatility, and how fast the root of the time value grows with it there. */
export interface Iterate {
  readonly volatility: number;
  readonly slope: number;
}

/** Two volatilities agree within this. The finer one's error is about a third of it, and extrapolation removes most. */
const AGREEMENT = 3e-4;
/** A search ends at a step this small, once it is within this share of the root of the time value. */
const [LAST_STEP, NEAR_SHARE] = [3e-4, 0.02];
const MOST_STEPS = 50;

/** The tolerances are absolute for volatilities from 10% to 100%, and relative beyond. */
const scaleOf = (volatility: number) => Math.min(10 * volatility, Math.max(1, volatility));

/** The secant method, kept inside a bracket. It works on a root, since beside the boundary the time value is a square. */
function search(
  timeValueAt: (volatility: number) => number,
  timeValue: number,
  start: Iterate,
  most: number,
): Iterate | undefined {
  const target = Math.sqrt(timeValue);
  let { slope } = start;
  let volatility = Math.min(start.volatility, most);
  let [low, high] = [0, Infinity];
  let last: { volatility: number; root: number } | undefined;
  for (let count = 0; count < MOST_STEPS && low < most; count++) {
    const root = Math.sqrt(Math.max(timeValueAt(volatility), 0));
    if (Number.isNaN(root)) return undefined;
    if (root < target) low = volatility;
    else high = volatility;
    const secant = last && root > 0 ? (root - last.root) / (volatility - last.volatility) : 0;
    if (secant > 0) slope = secant;
    if (root > 0) last = { volatility, root };
    const step = (target - root) / slope;
    const tolerance = LAST_STEP * scaleOf(volatility);
    if (Math.abs(step) < tolerance && Math.abs(target - root) < NEAR_SHARE * target)
      return { volatility: volatility + step, slope };
    if (high - low < tolerance / 10) return { volatility: (low + high) / 2, slope };
    const next = Math.min(Math.max(volatility + step, volatility / 3), 3 * volatility, most);
    volatility = next > low && next < high ? next : Math.min((low + high) / 2, 3 * volatility, most);
  }
  return undefined;
}

/** Undefined where the method cannot settle on a volatility. */
export function invert(method: Approximation, timeValue: number, guess: Iterate): number | undefined {
  let coarse: Iterate | undefined;
  let earlierChange = Infinity;
  for (let fineness = 1; fineness <= method.mostFineness; fineness *= 2) {
    const fine = search(method.timeValues(fineness), timeValue, coarse ?? guess, method.mostVolatility);
    if (!fine) return undefined;
    const change = fine.volatility - (coarse?.volatility ?? Infinity);
    // Two can agree by chance, so the one before must have been on its way too.
    if (Math.max(Math.abs(change), Math.abs(earlierChange) / 3) <= AGREEMENT * scaleOf(fine.volatility))
      return fine.volatility + change / 3;
    [coarse, earlierChange] = [fine, change];
  }
  return undefined;
}

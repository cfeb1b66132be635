/** Where on a slice exercise can pay at all, from the carry alone. */
import type { Problem } from "./problem";
import { earnedOn, type Slice } from "./timeline";

/** A stretch of spots, from the end nearer the money to the end deeper in it. */
export interface Zone {
  readonly near: number;
  readonly deep: number;
  /** Whether waiting pays again past `deep`, as it does for a put when the yield is below a negative rate. */
  readonly closed: boolean;
}

/** No boundary is sought further than this factor from both the spot and the strike. */
const FARTHEST = 1e4;

/** A gain a year, as a share of the strike, that rounding would swamp. */
const NEGLIGIBLE_GAIN = 1e-9;

export function lowestSpot(now: Slice, { contract, spot }: Problem): number {
  return now.floor + Math.min(spot, contract.strike) / FARTHEST;
}

/** A boundary lies between this, which is the strike if the price can go so low, and `deepestSpot`. */
export function nearestSpot(now: Slice, problem: Problem): number {
  return Math.max(problem.contract.strike, lowestSpot(now, problem));
}

export function deepestSpot(now: Slice, problem: Problem): number {
  const { contract, spot, sign } = problem;
  return sign < 0 ? lowestSpot(now, problem) : now.floor + Math.max(spot, contract.strike) * FARTHEST;
}

/** The spots at which exercise now beats a promise to exercise on the next slice. Elsewhere the holder waits. */
export function exerciseZone(now: Slice, next: Slice, problem: Problem): Zone | undefined {
  const { sign } = problem;
  const { strike } = problem.contract;
  const near = nearestSpot(now, problem);
  const deep = deepestSpot(now, problem);
  if (near === deep) return undefined;

  const kept = next.escrow + earnedOn(next, sign);
  const gain = (spot: number) => {
    const forward = ((spot - now.escrow) * next.growth) / now.growth + kept;
    const promise = ((forward - strike) * next.discount) / now.discount;
    const noise = NEGLIGIBLE_GAIN * strike * (next.years - now.years) + 16 * Number.EPSILON * (spot + strike);
    return sign * (spot - strike - promise) - noise;
  };
  const gainNear = gain(near);
  const gainDeep = gain(deep);
  if (gainNear <= 0 && gainDeep <= 0) {
    // Under `drop`, a price that is below the dividend can fall only to 0, which may be less than the interest.
    const interest = strike * (1 - next.discount / now.discount);
    const isWipedOut = sign < 0 && now.floor === 0 && next.dividend > 0 && interest > deep;
    return isWipedOut ? { near: interest, deep, closed: false } : undefined;
  }
  if (gainNear > 0 && gainDeep > 0) return { near, deep, closed: false };
  const even = near + ((deep - near) * gainNear) / (gainNear - gainDeep);
  return gainDeep > 0 ? { near: even, deep, closed: false } : { near, deep: even, closed: true };
}

/** Where on a slice exercise can pay at all, from the carry alone. */
import { direction, type Contract } from "../contracts/contract";
import type { Slice } from "./timeline";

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

export function lowestSpot(now: Slice, contract: Contract, spotToday: number): number {
  return now.floor + Math.min(spotToday, contract.strike) / FARTHEST;
}

export function deepestSpot(now: Slice, contract: Contract, spotToday: number): number {
  if (contract.type === "put") return lowestSpot(now, contract, spotToday);
  return now.floor + Math.max(spotToday, contract.strike) * FARTHEST;
}

/** The spots at which exercise now beats a promise to exercise on the next slice. Elsewhere the holder waits. */
export function exerciseZone(
  now: Slice,
  next: Slice,
  contract: Contract,
  spotToday: number,
): Zone | undefined {
  const sign = direction(contract.type);
  const { strike } = contract;
  const near = Math.max(strike, lowestSpot(now, contract, spotToday));
  const deep = deepestSpot(now, contract, spotToday);
  if (near === deep) return undefined;

  // A call's holder would exercise just before the next slice's dividend, and a put's just after it.
  const kept = next.escrow + (sign > 0 ? next.dividend : 0);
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

/** Where to exercise, and the paper's exercise bands (section 5): where exercising too soon costs little. */
import type { BoundaryPoint } from "../market/exercise";
import { findRoot } from "../numerics/roots";
import type { StaticHedge } from "./hedge";
import { MatchedPortfolio } from "./matching";
import { earnedOn } from "./timeline";

export interface ExerciseBand {
  /** The time value at the band's inner edge, as a share of the option's value today. */
  readonly share: number;
  readonly years: number;
  readonly low: number;
  readonly high: number;
}

const BAND_SHARES = [0.01, 0.05, 0.1];
const SPOT_TOLERANCE = 1e-10;

/** One point a slice, and a second where there are two boundaries. */
export function exerciseBoundary({ problem, induction }: StaticHedge): BoundaryPoint[] {
  const points: BoundaryPoint[] = [];
  for (const { years, index, dividend } of problem.slices) {
    const { spot, deepSpot } = induction.boundaries[index] ?? {};
    for (const level of deepSpot === undefined ? [spot] : [spot, deepSpot])
      points.push(dividend > 0 ? { years, dividend, spot: level } : { years, spot: level });
  }
  return points;
}

/** On each slice before the expiry that has a boundary. A band runs from the boundary towards the strike, and stops there. */
export function exerciseBands({ problem, induction, value }: StaticHedge): ExerciseBand[] {
  const { contract, slices, sign } = problem;
  return BAND_SHARES.flatMap((share) =>
    slices.slice(0, -1).flatMap((now) => {
      const boundary = induction.boundaries[now.index];
      if (!boundary) return [];
      const portfolio = new MatchedPortfolio(problem, boundary.legs.slice(0, boundary.legCount));
      const dividend = earnedOn(now, sign);
      const surplus = (spot: number) =>
        portfolio.timeValue(now, spot - dividend, dividend).value - share * value;
      const money = sign * (boundary.spot - contract.strike) > 0 ? contract.strike : boundary.spot;
      const inner = money - dividend > now.floor ? innerEdge(surplus, boundary.spot, money) : boundary.spot;
      const [low, high] = [Math.min(boundary.spot, inner), Math.max(boundary.spot, inner)];
      return { share, years: now.years, low, high };
    }),
  );
}

function innerEdge(surplus: (spot: number) => number, boundary: number, strike: number): number {
  if (surplus(boundary) >= 0) return boundary;
  return surplus(strike) <= 0 ? strike : findRoot(surplus, boundary, strike, SPOT_TOLERANCE * strike);
}

/** Where to exercise, and the paper's exercise bands (section 5): where exercising too soon costs little. */
import { direction } from "../market/contract";
import { findRoot } from "../numerics/roots";
import { Frontier } from "./frontier";
import type { Hedge } from "./hedge";

export interface BoundaryPoint {
  readonly years: number;
  /** Undefined where the holder waits at any spot. */
  readonly spot?: number;
}

export interface Band {
  /** The time value at the band's inner edge, as a share of the option's value today. */
  readonly share: number;
  readonly years: number;
  readonly low: number;
  readonly high: number;
}

const BAND_SHARES = [0.01, 0.05, 0.1];
const SPOT_TOLERANCE = 1e-10;

/** One point a slice, and a second where there are two boundaries. */
export function exerciseBoundary({ problem, induction }: Hedge): BoundaryPoint[] {
  return problem.slices.flatMap(({ years, index }) => {
    const { spot, deepSpot } = induction.edges[index] ?? {};
    return [{ years, spot }, ...(deepSpot === undefined ? [] : [{ years, spot: deepSpot }])];
  });
}

/** On each slice before the expiry that has a boundary. A band runs from the boundary towards the strike, and stops there. */
export function exerciseBands({ problem, induction, value }: Hedge): Band[] {
  const { contract, slices, pricer } = problem;
  const sign = direction(contract.type);
  return BAND_SHARES.flatMap((share) =>
    slices.slice(0, -1).flatMap((now) => {
      const edge = induction.edges[now.index];
      if (!edge) return [];
      const frontier = new Frontier(pricer, contract, sign, edge.holdings.slice(0, edge.held));
      const dividend = sign > 0 ? now.dividend : 0;
      const surplus = (spot: number) =>
        frontier.timeValue(now, spot - dividend, dividend).value - share * value;
      const money = sign * (edge.spot - contract.strike) > 0 ? contract.strike : edge.spot;
      const inner = money - dividend > now.escrow ? innerEdge(surplus, edge.spot, money) : edge.spot;
      return { share, years: now.years, low: Math.min(edge.spot, inner), high: Math.max(edge.spot, inner) };
    }),
  );
}

function innerEdge(surplus: (spot: number) => number, boundary: number, strike: number): number {
  if (surplus(boundary) >= 0) return boundary;
  return surplus(strike) <= 0 ? strike : findRoot(surplus, boundary, strike, SPOT_TOLERANCE * strike);
}

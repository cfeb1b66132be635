import type { SolverChoice } from "../numerics/lp/solvers";

export interface CeilingSettings {
  readonly method: "listed" | "lattice";
  /** How many expiries the listed hedge may use; Infinity for all. */
  readonly expiries: number;
  readonly nodes?: number;
  readonly steps: number;
  readonly floor: number;
  readonly floorshare: number;
  /** A list holds the years at which a Bermudan may be exercised. Expiry is always one of them. */
  readonly exercise: "continuous" | "discrete" | readonly number[];
  readonly solver: SolverChoice;
}

export function bermudanTimes(listed: readonly number[], expiry: number): number[] {
  return [...listed.filter((years) => years >= 0 && years < expiry), expiry];
}

/** How far a figure can be relied on. A total takes the worst status among its rows. */
import type { Finding } from "../../findings/finding";
import type { PositionProfits } from "../cube";

/** From best to worst. */
const STATUSES = ["ok", "assumed", "inadmissible", "incomplete"] as const;

/**
 * `assumed`: it rests on something that the input did not say, or passes over something that it did. `inadmissible`:
 * a scenario valued it on a smile with arbitrage. `incomplete`: a figure is missing, or is left out of a total.
 */
export type Status = (typeof STATUSES)[number];

export function worst(statuses: Iterable<Status>): Status {
  let rank = 0;
  for (const status of statuses) rank = Math.max(rank, STATUSES.indexOf(status));
  return STATUSES[rank];
}

export const noted = (notes: readonly Finding[] = []): Status => (notes.length > 0 ? "assumed" : "ok");

export function statusOf({ problem, failure, fault, notes }: PositionProfits): Status {
  if (problem || failure) return "incomplete";
  return fault ? "inadmissible" : noted(notes);
}

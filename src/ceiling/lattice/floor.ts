/** A floor on future implied volatility, as the least chance of a move from each node (Neuberger 2009, section 4). */
import { refusal } from "../../findings/error";
import type { CeilingSettings } from "../settings";
import { moveChances, nodeAfter, type Lattice } from "./lattice";

type FloorSettings = Pick<CeilingSettings, "floor" | "floorshare">;

/** A floor that equals the forward volatility must not count as above it through rounding. */
const ROUNDING = 1 + 1e-9;

/**
 * The higher of the two floors, for each date but the last. A node whose own forward volatility is lower is capped
 * at that (Proposition 3), and counted.
 */
export function floorOn(lattice: Lattice, years: readonly number[], { floor, floorshare }: FloorSettings) {
  let cappedNodes = 0;
  let highestVariance = 0;
  const chances = moveChances(lattice).map((forwardChances, date) =>
    forwardChances.map((forwardChance, node) => {
      if (forwardChance === 0) return 0;
      const { nodes } = lattice[date + 1];
      const j = nodeAfter(lattice, date, node);
      const varianceOfMove =
        (Math.log(nodes[j + 1] / nodes[j]) * Math.log(nodes[j] / nodes[j - 1])) /
        (years[date + 1] - years[date]);
      const forwardVariance = forwardChance * varianceOfMove;
      highestVariance = Math.max(highestVariance, forwardVariance);
      if (floor ** 2 > forwardVariance * ROUNDING) cappedNodes++;
      return forwardChance * Math.min(1, Math.max(floor ** 2 / forwardVariance, floorshare ** 2));
    }),
  );
  if (floor ** 2 > highestVariance * ROUNDING) {
    const where = { argument: "options", key: "floor" };
    throw refusal("floor-above-forward-volatility", where, { floor, highest: Math.sqrt(highestVariance) });
  }
  return { chances, cappedNodes };
}

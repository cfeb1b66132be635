/**
 * The robust hedge in a world (Neuberger 2009, sections 4 and 5). The bank sees only today's European prices. It buys
 * the ceiling's portfolio, trades the stock as the certificate says, and sells all at fair prices on exercise.
 */
import { staticPayoff, unitAt, type HedgeDates } from "../ceiling/positions";
import { floorOn } from "../ceiling/lattice/floor";
import type { ByNode, Lattice } from "../ceiling/lattice/lattice";
import { latticeSearch } from "../ceiling/lattice/search";
import { searchCeiling } from "../ceiling/search";
import { AmerboundError, refusal } from "../findings/error";
import type { Deadline } from "../numerics/deadline";
import type { HestonWorld } from "./heston-world";
import type { Strategy } from "./paths";
import { rollBack, type SimulatedOption } from "./world";

/**
 * The least chance of a move from each node. A floor above every forward volatility is refused if the user stated it;
 * one of our own choosing is capped everywhere.
 */
export function floorChances(lattice: Lattice, years: readonly number[], floor: number, isStated: boolean) {
  if (floor === 0) return undefined;
  try {
    return floorOn(lattice, years, { floor, floorshare: 0 }).chances;
  } catch (error) {
    if (!(error instanceof AmerboundError)) throw error;
    if (!isStated) return floorOn(lattice, years, { floor: 0, floorshare: 1 }).chances;
    throw refusal("simulated-floor-too-high", { argument: "options", key: "floors" }, { floor });
  }
}

export async function robustHedge(
  world: HestonWorld,
  timeline: HedgeDates,
  option: SimulatedOption,
  floor: ByNode | undefined,
  deadline: Deadline,
): Promise<Strategy> {
  const { levels, spans, lattice } = world;
  const width = levels.length;
  const payoffs = spans.map(({ low, high }, date) => option.payoffs[date].slice(low, high + 1));
  const search = latticeSearch({ timeline, lattice, payoffs, floor }, deadline);
  const { hedge } = await searchCeiling({ ...search, reduce: "simulation" }, "auto", deadline);

  const paid = spans.map((_, date) => {
    const expiring = hedge.positions.filter((position) => position.date === date);
    return staticPayoff(expiring, unitAt(timeline, date), levels).values;
  });
  const worth = rollBack(world, (date, node, waiting) => paid[date][node] + waiting, deadline);
  const stock = hedge.certificate.claims[0].trades().map((trades) => trades.map(({ before }) => before));
  return {
    cost: hedge.value,
    gain(states, end) {
      let gain = worth[end][states[end]] - worth[0][states[0]];
      for (let date = 0, node = states[0]; date < end; date++) {
        const next = states[date + 1] % width;
        gain += paid[date][node] + stock[date][node - spans[date].low] * (levels[next] - levels[node]);
        node = next;
      }
      return gain;
    },
  };
}

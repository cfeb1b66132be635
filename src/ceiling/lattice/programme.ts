/**
 * The compact programme on a lattice, whose masses p and calendar spreads B are known. Beside the live paths:
 *
 *     arrived ≤ p                     the dead mass is not negative
 *     w·(B − u) ≥ λ·(p − l)[n−1]      dead paths are a martingale that moves with a chance of at least λ
 *
 * The second is Neuberger's equation 13, with w from `massPerSpread`. Without a floor it is u ≤ B.
 */
import { slopeChanges } from "../../numerics/envelope";
import { entry, ProgrammeBuilder, Sum, type Solution } from "../../numerics/lp/programme";
import { addLivePaths } from "../live-paths";
import { interpolate } from "../variable-curve";
import { massPerSpread, moveChances, nodeAfter, type ByNode, type Lattice } from "./lattice";
import { perturbed } from "./perturbation";

/**
 * Where the floor reaches the forward volatility, some bets on volatility cost nothing, and a solver may add any amount
 * of them. Keeping it to this share gives each a price, so the hedge holds only what it needs.
 */
const NEARLY_ALL = 1 - 1e-5;

/** `floor` is the least chance of a move from each node, for each date but the last. */
export function latticeProgramme(exact: Lattice, payoffs: ByNode, floor?: ByNode) {
  const lattice = perturbed(exact);
  const builder = new ProgrammeBuilder();
  const dates = lattice.map((date, index) => ({ ...date, payoffs: payoffs[index] }));
  const live = addLivePaths(builder, dates);
  const dead = lattice.map(({ masses }, date) =>
    masses.map((mass, j) => new Sum(mass).addSum(live[date].arrived[j], -1)),
  );
  const deadRows = dead.map((sums) => sums.map((sum) => builder.requireNonNegative(sum)));
  const spreadLeft = (date: number, j: number) =>
    new Sum(lattice[date].spreads[j]).addSum(live[date].spreadUsed[j], -1);
  lattice.forEach(({ nodes }, date) =>
    nodes.forEach((_, j) => builder.requireNonNegative(spreadLeft(date, j))),
  );
  const forwardChances = floor && moveChances(lattice);
  const floorRows = floor?.map((chances, date) =>
    chances.map((least, node) => {
      const chance = Math.min(least, NEARLY_ALL * (forwardChances?.[date][node] ?? 0));
      if (chance === 0) return -1;
      const j = nodeAfter(lattice, date, node);
      const spare = new Sum(-chance * lattice[date].masses[node]).add(live[date].left[node], chance);
      return builder.requireNonNegative(
        spare.addSum(spreadLeft(date + 1, j), massPerSpread(lattice[date + 1].nodes, j)),
      );
    }),
  );

  /**
   * The options to hold at each node, which is the discounted payoff's change of slope there.
   * The solver gives what a live arrival is worth at each node, and the rest follows from that exactly. So its error
   * at a node costs only that node's mass, where an error in the holdings themselves would lift whole envelopes.
   */
  function holdings({ multipliers }: Solution): number[][] {
    const multiplier = (row = -1) => entry(multipliers, row);
    const worth = live.map(({ exerciseRows }, date) =>
      payoffs[date].map((payoff, j) => payoff + multiplier(exerciseRows[j]) - multiplier(deadRows[date][j])),
    );
    const calendars = lattice.map(({ nodes }, date) =>
      slopeChanges(nodes, worth[date]).map((change) => Math.max(change, 0)),
    );
    const held = lattice.map(({ nodes }) => nodes.map(() => 0));
    lattice.forEach(({ nodes }, date) => {
      const later = lattice[date + 1]?.nodes;
      const paid = nodes.map((x, node) => {
        if (!later) return Math.max(payoffs[date][node] - worth[date][node], 0);
        const j = nodeAfter(lattice, date, node);
        const contracts = Math.max(multiplier(floorRows?.[date][node]), 0);
        const premium = contracts * (floor?.[date][node] ?? 0);
        if (contracts > 0)
          calendars[date + 1][j] = Math.max(calendars[date + 1][j], contracts * massPerSpread(later, j));
        held[date][node] -= calendars[date + 1][j];
        let waiting = premium;
        interpolate(later, x, (next, weight) => (waiting += weight * worth[date + 1][next]));
        return Math.max(Math.max(payoffs[date][node], waiting) - worth[date][node], 0) - premium;
      });
      slopeChanges(nodes, paid).forEach((change, j) => (held[date][j] += change + calendars[date][j]));
    });
    return held;
  }

  return { programme: builder.build(), holdings, live, dead };
}

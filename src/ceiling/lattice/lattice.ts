/** A lattice: the martingale's distribution on a few levels at each date. Equations are Neuberger's (2009). */
import { indexAtOrBelow } from "../../numerics/bisection";

export interface LatticeDate {
  /** Rising. Date 0 has one node. In a lattice it is 1, and from date 1 each date has all the nodes of the one before. */
  readonly nodes: readonly number[];
  readonly masses: readonly number[];
  /** Each node's call price less the previous date's. Never negative, and 0 at both ends. */
  readonly spreads: readonly number[];
}

export type Lattice = readonly LatticeDate[];

/** A number for each node of each date. */
export type ByNode = readonly (readonly number[])[];

/** Where a node of one date lies among the next date's. */
export function nodeAfter(lattice: Lattice, date: number, node: number): number {
  return indexAtOrBelow(lattice[date + 1].nodes, lattice[date].nodes[node]);
}

/** The mass that must leave an inner node, for its neighbours, to use up one unit of calendar spread there. */
export function massPerSpread(nodes: readonly number[], node: number): number {
  return 1 / (nodes[node] - nodes[node - 1]) + 1 / (nodes[node + 1] - nodes[node]);
}

/** The chance of a move from each node of each date but the last (equation 14). */
export function moveChances(lattice: Lattice): number[][] {
  return lattice.slice(1).map(({ nodes, spreads }, date) =>
    lattice[date].masses.map((mass, node) => {
      const next = nodeAfter(lattice, date, node);
      return spreads[next] > 0 && mass > 0
        ? Math.min(1, (massPerSpread(nodes, next) * spreads[next]) / mass)
        : 0;
    }),
  );
}

/** The American claim's value when the price moves only to neighbouring nodes (equation 15). */
export function diffusionValue(lattice: Lattice, payoffs: ByNode): number {
  const chances = moveChances(lattice);
  let values = payoffs[lattice.length - 1];
  for (let date = lattice.length - 2; date >= 0; date--) {
    const { nodes } = lattice[date + 1];
    const later = values;
    values = chances[date].map((chance, node) => {
      const j = nodeAfter(lattice, date, node);
      if (chance === 0) return Math.max(payoffs[date][node], later[j]);
      const up = (nodes[j] - nodes[j - 1]) / (nodes[j + 1] - nodes[j - 1]);
      const moved = up * later[j + 1] + (1 - up) * later[j - 1];
      return Math.max(payoffs[date][node], (1 - chance) * later[j] + chance * moved);
    });
  }
  return values[0];
}

export function expectation({ masses }: LatticeDate, values: readonly number[]): number {
  return masses.reduce((sum, mass, node) => sum + mass * values[node], 0);
}

/** The prices of the puts below level 1 and of the calls from there up, each summed from its own tail. */
export function timeValues(nodes: readonly number[], masses: readonly number[]): number[] {
  const prices = nodes.map(() => 0);
  for (let j = 1, below = masses[0]; nodes[j] < 1; below += masses[j++])
    prices[j] = prices[j - 1] + below * (nodes[j] - nodes[j - 1]);
  for (let j = nodes.length - 2, above = masses[j + 1]; nodes[j] >= 1; above += masses[j--]) {
    prices[j] = prices[j + 1] + above * (nodes[j + 1] - nodes[j]);
  }
  return prices;
}

/**
 * The part of the compact programme that both methods share: the paths on which the option is still alive.
 *
 * Neuberger (2009, LP2) and Hobson and Neuberger (2015) have a variable for every move between two nodes. But a
 * martingale step between two distributions exists exactly when their call-price curves are ordered, so two
 * variables a node do instead: l, the mass left alive, and u, the part of the calendar spread that live paths use.
 * Then the mass that arrives alive is l[n−1] + D²u[n], and the mass exercised is that less l[n].
 */
import { indexAtOrBelow } from "../numerics/envelope";
import { Sum, type ProgrammeBuilder } from "../numerics/lp/programme";

export interface GridDate {
  /** Rising, and spanning the previous date's. Date 0 has one node. */
  readonly nodes: readonly number[];
  /** The discounted payoff of exercise at each node. */
  readonly payoffs: readonly number[];
  /** The usual sizes of each node's mass and calendar spread; 0 where it is known to be 0. */
  readonly masses: readonly number[];
  readonly spreads: readonly number[];
}

/** One date's variables and rows, by node. */
export interface LiveDate {
  readonly left: readonly number[];
  readonly spreadUsed: readonly number[];
  readonly arrived: readonly Sum[];
  readonly exercised: readonly Sum[];
  readonly exerciseRows: readonly number[];
}

/** Calls `visit` with the weights by which a function on `nodes` is interpolated at `x`. */
export function interpolate(
  nodes: readonly number[],
  x: number,
  visit: (node: number, weight: number) => void,
): void {
  const below = indexAtOrBelow(nodes, x);
  const share = below === nodes.length - 1 ? 0 : (x - nodes[below]) / (nodes[below + 1] - nodes[below]);
  visit(below, 1 - share);
  if (share > 0) visit(below + 1, share);
}

/** D² of a curve of variables: the mass that its bend at node j stands for. */
export function bend(nodes: readonly number[], curve: readonly number[], j: number): Sum {
  const sum = new Sum();
  for (const other of [j - 1, j + 1]) {
    if (other < 0 || other === nodes.length) continue;
    const weight = 1 / Math.abs(nodes[other] - nodes[j]);
    sum.add(curve[other], weight).add(curve[j], -weight);
  }
  return sum;
}

export function addLivePaths(builder: ProgrammeBuilder, dates: readonly GridDate[]): LiveDate[] {
  const live: LiveDate[] = [];
  dates.forEach(({ nodes, payoffs, masses, spreads }, date) => {
    const variable = (unit: number, j: number) => (unit > 0 ? builder.variable(date, nodes[j], unit) : -1);
    // Nothing is gained by staying alive past the last date.
    const left = masses.map((mass, j) => variable(date === dates.length - 1 ? 0 : mass, j));
    const spreadUsed = spreads.map(variable);
    const arrived = date === 0 ? [new Sum(masses[0])] : nodes.map((_, j) => bend(nodes, spreadUsed, j));
    // Mass between two nodes is split between them, which is the least that a martingale must move it.
    dates[date - 1]?.nodes.forEach((x, from) =>
      interpolate(nodes, x, (j, weight) => arrived[j].add(live[date - 1].left[from], weight)),
    );
    const exercised = arrived.map((sum, j) => new Sum().addSum(sum).add(left[j], -1));
    exercised.forEach((sum, j) => builder.reward(sum, payoffs[j]));
    live.push({
      left,
      spreadUsed,
      arrived,
      exercised,
      exerciseRows: exercised.map((sum) => builder.requireNonNegative(sum)),
    });
  });
  return live;
}

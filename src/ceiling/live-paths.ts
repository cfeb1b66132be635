/**
 * The part of the compact programme that both methods share: the paths on which the option is still alive.
 *
 * Neuberger (2009, LP2) and Hobson and Neuberger (2015) have a variable for every move between two nodes. But a
 * martingale step between two distributions exists exactly when their call-price curves are ordered, so two
 * variables a node do instead: l, the mass left alive, and u, the part of the calendar spread that live paths use.
 * Then the mass that arrives alive is l[n−1] + D²u[n], and the mass exercised is that less l[n].
 */

import { Sum, type ProgrammeBuilder } from "../numerics/lp/programme";
import { interpolate, VariableCurve } from "./variable-curve";

export interface GridDate {
  /** Rising, and spanning the previous date's. Date 0 has one node. */
  readonly nodes: readonly number[];
  /** The discounted payoff of exercise at each node. */
  readonly payoffs: readonly number[];
  /** Each node's mass and calendar spread in some martingale: 0 only where it is 0 in all. */
  readonly masses: readonly number[];
  readonly spreads: readonly number[];
}

/** One date's variables and rows, by node. */
export interface LiveDate {
  readonly left: readonly number[];
  readonly spreadUsed: readonly Sum[];
  readonly arrived: readonly Sum[];
  readonly exercised: readonly Sum[];
  readonly exerciseRows: readonly number[];
}

export function addLivePaths(builder: ProgrammeBuilder, dates: readonly GridDate[]): LiveDate[] {
  const live: LiveDate[] = [];
  // The first guess exercises the same share on each date. Nothing is gained by staying alive past the last.
  const shareLeft = (date: number) => 1 - (date + 1) / dates.length;
  dates.forEach(({ nodes, payoffs, masses, spreads }, date) => {
    const variable = (unit: number, j: number) => (unit > 0 ? builder.variable(date, nodes[j], unit) : -1);
    const left = masses.map((mass, j) => variable(mass * shareLeft(date), j));
    const used = new VariableCurve(
      builder,
      date,
      nodes,
      spreads.map((spread) => spread * shareLeft(date - 1)),
    );
    const arrived = date === 0 ? [new Sum(masses[0])] : nodes.map((_, j) => used.bend(j));
    // Mass between two nodes is split between them, which is the least that a martingale must move it.
    dates[date - 1]?.nodes.forEach((x, from) =>
      interpolate(nodes, x, (j, weight) => arrived[j].add(live[date - 1].left[from], weight)),
    );
    const exercised = arrived.map((sum, j) => new Sum().addSum(sum).add(left[j], -1));
    exercised.forEach((sum, j) => builder.reward(sum, payoffs[j]));
    live.push({
      left,
      spreadUsed: used.values,
      arrived,
      exercised,
      exerciseRows: exercised.map((sum) => builder.requireNonNegative(sum)),
    });
  });
  return live;
}

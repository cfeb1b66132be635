/**
 * The part of the compact programme that both methods share: the paths on which the option is still alive.
 *
 * Neuberger (2009, LP2) and Hobson and Neuberger (2015) have a variable for every move between two nodes. But a
 * martingale step between two distributions exists exactly when their call-price curves are ordered, so two
 * variables a node do instead: l, the mass left alive, and u, the part of the calendar spread that live paths use.
 * Then the mass that arrives alive is l[n−1] + D²u[n], and the mass exercised is that less l[n].
 */

import { entry, Sum, type ProgrammeBuilder, type Solution } from "../numerics/lp/programme";
import type { ByNode, LatticeDate } from "./lattice/lattice";
import { interpolate, VariableCurve } from "./variable-curve";

/** Its masses and spreads are those of some martingale: 0 only where they are 0 in all. */
export interface GridDate extends LatticeDate {
  /** The discounted payoff of exercise at each node. */
  readonly payoffs: readonly number[];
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
    const [share, shareBefore] = [shareLeft(date), shareLeft(date - 1)];
    const left = masses.map((mass, j) => builder.variable(date, nodes[j], mass * share));
    const spreadsUsed = spreads.map((spread) => spread * shareBefore);
    const used = new VariableCurve(builder, date, nodes, spreadsUsed);
    const arrived = date === 0 ? [new Sum(masses[0])] : nodes.map((_, j) => used.bend(j));
    // Mass between two nodes is split between them, which is the least that a martingale must move it.
    dates[date - 1]?.nodes.forEach((x, from) =>
      interpolate(nodes, x, (j, weight) => arrived[j].add(live[date - 1].left[from], weight)),
    );
    const exercised = arrived.map((sum, j) => new Sum().addSum(sum).add(left[j], -1));
    exercised.forEach((sum, j) => builder.reward(sum, payoffs[j]));
    const exerciseRows = exercised.map((sum) => builder.requireNonNegative(sum));
    live.push({ left, spreadUsed: used.values, arrived, exercised, exerciseRows });
  });
  return live;
}

interface NodeMasses {
  readonly level: number;
  /** Still alive after this date. */
  readonly live: number;
  readonly exercised: number;
  /** Exercised on an earlier date. */
  readonly dead: number;
}

/** A martingale that prices the quotes, with a rule for exercise. */
export interface ExtremalModel {
  readonly value: number;
  masses(): NodeMasses[][];
}

/** The model that a solution stands for, if it does. Its objective is in spots, and its masses are times `weight`. */
export function modelOf(
  { status, objective, values }: Solution,
  spot: number,
  paths: { levels: ByNode; live: readonly LiveDate[]; dead: readonly Sum[][] },
  weight: (level: number) => number = () => 1,
): ExtremalModel | undefined {
  const massesOn = ({ left, exercised }: LiveDate, date: number) =>
    paths.levels[date].map((level, j) => ({
      level,
      live: entry(values, left[j]) / weight(level),
      exercised: exercised[j].at(values) / weight(level),
      dead: paths.dead[date][j].at(values) / weight(level),
    }));
  if (status === "unfinished") return undefined;
  return { value: spot * objective, masses: () => paths.live.map(massesOn) };
}

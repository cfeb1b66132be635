/**
 * A world: a Markov chain of the martingale's level and its variance, in which every claim has a fair price.
 * A state is numbered variance × levels + node, and values are discounted to today.
 */
import type { Deadline } from "../numerics/deadline";
import type { Branch } from "./branches";

/** The nodes in use at a date, both included. A move stops at these ends. */
export interface Span {
  readonly low: number;
  readonly high: number;
}

export interface World {
  /** Rising, with 1 in the middle. */
  readonly levels: readonly number[];
  readonly spans: readonly Span[];
  /** For each date but the last, and each of its variances. */
  readonly branches: readonly (readonly (readonly Branch[])[])[];
  /** How many variances each date has. */
  readonly sizes: readonly number[];
}

/** A number for each state of each date. */
export type ByState = readonly Float64Array[];

/** A number for each date and each of the world's levels. */
export type ByLevel = readonly (readonly number[])[];

export interface SimulatedOption {
  readonly payoffs: ByLevel;
  /** Its fair price at each state. */
  readonly values: ByState;
}

export const FEWER_STEPS = "Use fewer steps, floors or paths";

export function startState({ levels }: World): number {
  return (levels.length - 1) / 2;
}

export function nodeReached({ low, high }: Span, node: number, jump: number): number {
  return Math.min(Math.max(node + jump, low), high);
}

/** The chance of a branch into `span`. With its opposite it has the mean 0, even where an end cuts it short. */
export function chanceOf(levels: readonly number[], span: Span, node: number, move: Branch): number {
  const { jump, chance } = move;
  if (jump === 0) return chance;
  const opposite = levels[nodeReached(span, node, -jump)];
  const width = levels[nodeReached(span, node, jump)] - opposite;
  return width === 0 ? chance / 2 : (chance * (levels[node] - opposite)) / width;
}

/** At each state of `date`, the expectation of `later`, the values at the next date's states. At the last date it is 0. */
function expectation(world: World, date: number, later: Float64Array): Float64Array {
  const { levels, spans } = world;
  const width = levels.length;
  const values = new Float64Array(world.sizes[date] * width);
  world.branches[date]?.forEach((branches, variance) => {
    for (const branch of branches) {
      for (let node = spans[date].low; node <= spans[date].high; node++) {
        const next = nodeReached(spans[date + 1], node, branch.jump);
        let sum = 0;
        for (const { index, chance } of branch.variances) sum += chance * later[index * width + next];
        values[variance * width + node] += chanceOf(levels, spans[date + 1], node, branch) * sum;
      }
    }
  });
  return values;
}

/** A claim's value at a state, from the value of all that comes after that date. */
type Settle = (date: number, node: number, waiting: number) => number;

export function rollBack(world: World, settle: Settle, deadline: Deadline): ByState {
  const last = world.branches.length;
  const width = world.levels.length;
  const values = new Array<Float64Array>(last + 1);
  for (let date = last; date >= 0; date--) {
    deadline.check(FEWER_STEPS);
    const now = expectation(world, date, values[date + 1]);
    for (let row = 0; row < now.length; row += width) {
      for (let node = world.spans[date].low; node <= world.spans[date].high; node++)
        now[row + node] = settle(date, node, now[row + node]);
    }
    values[date] = now;
  }
  return values;
}

export function europeanValues(world: World, payoffs: ByLevel, deadline: Deadline): ByState {
  const last = payoffs.length - 1;
  return rollBack(world, (date, node, waiting) => (date === last ? payoffs[last][node] : waiting), deadline);
}

/** The holder exercises where that gains more than `margin`, and at expiry. */
export function americanValues(world: World, payoffs: ByLevel, deadline: Deadline, margin = 0): ByState {
  const last = payoffs.length - 1;
  const settle: Settle = (date, node, waiting) =>
    date === last || payoffs[date][node] > waiting + margin ? payoffs[date][node] : waiting;
  return rollBack(world, settle, deadline);
}

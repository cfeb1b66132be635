/** Draws paths through a world, and follows the writer's hedge along each until the holder exercises. */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Deadline } from "../../numerics/deadline";
import {
  chanceOf,
  FEWER_STEPS,
  nodeReached,
  startState,
  type ByLevel,
  type ByState,
  type World,
} from "./world";

/** The option written. */
export interface Claim {
  readonly payoffs: ByLevel;
  /** Its fair price at each state. */
  readonly values: ByState;
  /** Whether the holder exercises at a state before expiry. */
  isExercised(date: number, state: number): boolean;
}

export interface Strategy {
  /** What it costs to set up. */
  readonly cost: number;
  /** Its discounted gain, at fair prices, from a state of `date` to one of the next date. */
  gain(date: number, from: number, to: number): number;
}

export interface Sample {
  readonly paths: number;
  readonly seed: number;
}

const PATHS_BETWEEN_CHECKS = 4096;

/** One uniform `draw` picks the price's move, and what is left of it picks the variance's. */
function nextState({ levels, spans, branches }: World, date: number, state: number, draw: number): number {
  const node = state % levels.length;
  const own = branches[date][(state - node) / levels.length];
  for (const branch of own) {
    const likelihood = chanceOf(levels, spans[date + 1], node, branch);
    if (draw >= likelihood) {
      draw -= likelihood;
      continue;
    }
    for (const { index, chance } of branch.variances) {
      draw -= likelihood * chance;
      if (draw < 0) return index * levels.length + nodeReached(spans[date + 1], node, branch.jump);
    }
    break;
  }
  // The chances add up to 1 only within rounding.
  return own[0].variances[0].index * levels.length + node;
}

/** The writer's profit on each path: the fair price and the hedge's gains, less the payoff. One seed gives every strategy the same paths. */
export function hedgeErrors(
  world: World,
  claim: Claim,
  strategy: Strategy,
  { paths, seed }: Sample,
  deadline: Deadline,
): Float64Array {
  const random = xoroshiro128plus(seed);
  // The first numbers after a small seed are far from uniform.
  random.jump();
  const start = startState(world);
  const steps = world.branches.length;
  const errors = new Float64Array(paths);
  for (let path = 0; path < paths; path++) {
    if (path % PATHS_BETWEEN_CHECKS === 0) deadline.check(FEWER_STEPS);
    let wealth = claim.values[0][start];
    let state = start;
    let date = 0;
    for (; date < steps && !claim.isExercised(date, state); date++) {
      const next = nextState(world, date, state, uniformFloat64(random));
      wealth += strategy.gain(date, state, next);
      state = next;
    }
    errors[path] = wealth - claim.payoffs[date][state % world.levels.length];
  }
  return errors;
}

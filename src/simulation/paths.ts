/** Draws paths through a world, and follows the writer's hedge along each until the holder exercises. */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Deadline } from "../numerics/deadline";
import { chanceOf, FEWER_STEPS, nodeReached, startState, type World, type SimulatedOption } from "./world";

export interface Strategy {
  /** What it costs to set up. */
  readonly cost: number;
  /** Its discounted gain, at fair prices, along a path of states that ends on the date `end`. */
  gain(states: Int32Array, end: number): number;
}

export interface Sample {
  readonly paths: number;
  readonly seed: number;
}

const PATHS_BETWEEN_CHECKS = 4096;

/** One uniform `draw` picks the price's move, and what is left of it picks the variance's. */
function nextState({ levels, spans, branches }: World, date: number, state: number, draw: number): number {
  const width = levels.length;
  const node = state % width;
  const own = branches[date][(state / width) | 0];
  const span = spans[date + 1];
  // The chances add up to 1 only within rounding, so the last of each list takes what is left.
  let move = 0;
  let likelihood = chanceOf(levels, span, node, own[0]);
  while (draw >= likelihood && move < own.length - 1) {
    draw -= likelihood;
    likelihood = chanceOf(levels, span, node, own[++move]);
  }
  const { jump, variances } = own[move];
  let outcome = 0;
  while (outcome < variances.length - 1 && (draw -= likelihood * variances[outcome].chance) >= 0) outcome++;
  return variances[outcome].index * width + nodeReached(span, node, jump);
}

/** Whether the holder exercises at a state before expiry. */
function isExercised({ payoffs, values }: SimulatedOption, date: number, state: number): boolean {
  const payoff = payoffs[date][state % payoffs[date].length];
  return payoff > 0 && values[date][state] === payoff;
}

/** For each strategy, the writer's profit on each path: the fair price and the hedge's gains, less the payoff. */
export function hedgeErrors(
  world: World,
  option: SimulatedOption,
  strategies: readonly Strategy[],
  { paths, seed }: Sample,
  deadline: Deadline,
): Float64Array[] {
  const random = xoroshiro128plus(seed);
  // The first numbers after a small seed are far from uniform.
  random.jump();
  const steps = world.branches.length;
  const states = new Int32Array(steps + 1).fill(startState(world));
  const price = option.values[0][states[0]];
  const errors = strategies.map(() => new Float64Array(paths));
  for (let path = 0; path < paths; path++) {
    if (path % PATHS_BETWEEN_CHECKS === 0) deadline.check(FEWER_STEPS);
    let end = 0;
    for (; end < steps && !isExercised(option, end, states[end]); end++)
      states[end + 1] = nextState(world, end, states[end], uniformFloat64(random));
    const unhedged = price - option.payoffs[end][states[end] % world.levels.length];
    for (let index = 0; index < strategies.length; index++)
      errors[index][path] = unhedged + strategies[index].gain(states, end);
  }
  return errors;
}

/** A primal-dual interior-point method (Mehrotra 1992, with Gondzio's 1996 correctors) for programmes on a grid. */
import type { Deadline } from "../deadline";
import { InteriorPoint, type Pairs } from "./newton";
import type { Accuracy, LinearProgramme, Solution } from "./programme";

const MOST_ITERATIONS = 150;
/** After this many iterations without a better point, rounding has won. */
const PATIENCE = 8;
const SHARE_OF_LONGEST_STEP = 0.995;
/** A step whose two lengths add up to this needs no corrector. */
const GOOD_REACH = 1.8;
const MOST_PASSES = 3;
const SETTLED: Accuracy = { relative: 1e-2, absolute: 2e-8 };
const MOST_CORRECTORS = 2;

class Step implements Pairs {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  /** The longest shares of the step, up to all of it, that keep each side positive. */
  primalLength = 0;
  dualLength = 0;

  constructor(private readonly point: InteriorPoint) {
    this.primal = new Float64Array(point.primal.length);
    this.dual = new Float64Array(point.primal.length);
  }

  aimAt(targets: Float64Array, passes: number): void {
    this.point.solve(targets, this, passes);
    this.primalLength = lengthOf(this.point.primal, this.primal);
    this.dualLength = lengthOf(this.point.dual, this.dual);
  }

  get reach(): number {
    return this.primalLength + this.dualLength;
  }
}

function lengthOf(point: Float64Array, step: Float64Array): number {
  let length = 1 / SHARE_OF_LONGEST_STEP;
  for (let k = 0; k < point.length; k++) if (point[k] + length * step[k] < 0) length = -point[k] / step[k];
  return SHARE_OF_LONGEST_STEP * length;
}

class PathFollower {
  private readonly targets: Float64Array;
  private step: Step;
  private trial: Step;

  constructor(private readonly point: InteriorPoint) {
    this.targets = new Float64Array(point.primal.length);
    this.step = new Step(point);
    this.trial = new Step(point);
  }

  advance(gap: number, passes: number): void {
    const { primal, dual } = this.point;
    this.point.factorise(gap);
    const centre = this.predict(gap);
    this.step.aimAt(this.targets, passes);
    for (let corrector = 0; corrector < MOST_CORRECTORS && this.recentre(centre, passes); corrector++);
    const { step } = this;
    for (let pair = 0; pair < primal.length; pair++) {
      primal[pair] += step.primalLength * step.primal[pair];
      dual[pair] += step.dualLength * step.dual[pair];
    }
  }

  /** Tries a step straight at the optimum. The further it gets, the smaller the product that we aim every pair at. */
  private predict(gap: number): number {
    const { targets, step } = this;
    const { primal, dual } = this.point;
    for (let pair = 0; pair < targets.length; pair++) targets[pair] = -primal[pair] * dual[pair];
    step.aimAt(targets, 1);
    let predicted = 0;
    for (let pair = 0; pair < targets.length; pair++) {
      predicted +=
        (primal[pair] + step.primalLength * step.primal[pair]) *
        (dual[pair] + step.dualLength * step.dual[pair]);
    }
    const centre = (Math.min(1, predicted / gap) ** 3 * gap) / targets.length;
    for (let pair = 0; pair < targets.length; pair++)
      targets[pair] += centre - step.primal[pair] * step.dual[pair];
    return centre;
  }

  /** Aims at a longer step by pulling in the pairs that would block it. Says whether that helped. */
  private recentre(centre: number, passes: number): boolean {
    const { targets, step, trial } = this;
    const { primal, dual } = this.point;
    if (step.reach > GOOD_REACH) return false;
    const primalLength = Math.min(1, 1.5 * step.primalLength + 0.15);
    const dualLength = Math.min(1, 1.5 * step.dualLength + 0.15);
    for (let pair = 0; pair < targets.length; pair++) {
      const product =
        (primal[pair] + primalLength * step.primal[pair]) * (dual[pair] + dualLength * step.dual[pair]);
      if (product < centre / 10) targets[pair] += centre / 10 - product;
      else if (product > 10 * centre) targets[pair] += Math.max(10 * centre - product, -10 * centre);
    }
    trial.aimAt(targets, passes);
    if (!(trial.reach > step.reach + 0.02)) return false;
    [this.step, this.trial] = [trial, step];
    return true;
  }
}

export function solveByInteriorPoint(
  programme: LinearProgramme,
  accuracy: Accuracy,
  deadline: Deadline,
): Solution {
  const point = new InteriorPoint(programme);
  const follower = new PathFollower(point);
  const best = {
    values: point.values.slice(),
    multipliers: point.multipliers.slice(),
    objective: undefined as number | undefined,
  };
  let least = { error: Infinity, iteration: 0 };
  let passes = 1;
  let lastDrift = Infinity;
  for (
    let iteration = 0;
    iteration < Math.min(MOST_ITERATIONS, least.iteration + PATIENCE) && !deadline.passed;
    iteration++
  ) {
    const { objective, gap, breach, drift } = point.measure();
    const error = gap + breach + drift;
    const tolerance = accuracy.absolute + accuracy.relative * Math.abs(objective);
    if (error < least.error) {
      least = { error, iteration };
      best.values.set(point.values);
      best.multipliers.set(point.multipliers);
      // The multipliers price the breach only once they have nearly settled.
      const hasSettled = gap + breach < SETTLED.absolute + SETTLED.relative * Math.abs(objective);
      best.objective = hasSettled ? objective - breach : undefined;
    }
    if (!(error > tolerance) || gap < tolerance / 100) break;
    // In exact arithmetic the drift only falls.
    if (drift > lastDrift && drift > tolerance / 10) passes = Math.min(passes + 1, MOST_PASSES);
    lastDrift = drift;
    follower.advance(gap, passes);
  }
  return best;
}

/** One step back in time: what the option is worth if held from one stop to the next, with or without a barrier. */
import type { Deadline } from "../../numerics/deadline";
import { normalCdf } from "../../numerics/normal";
import { maximiseInTrustRegion } from "../../numerics/trust-region";
import { addLeg, ruleKernel } from "../kernel";
import { GaussianAverage, GAUSSIAN_REACH } from "./gaussian-average";
import type { LevelRange, Stop } from "./ranges";
import type { PayoffLeg, Timeline } from "./timeline";

/** The option's worth, discounted to now, as a function of the level. */
export type Worth = (level: number) => number;

/** The rule at one stop. */
export interface Stage {
  readonly stop: Stop;
  /** The levels at which the option is exercised there, if any. */
  readonly exercised: LevelRange | undefined;
  /** The worth at the other levels. */
  readonly held: Worth;
  /** Where `held` is not smooth. */
  readonly kinks: readonly number[];
  /** Above this it is negligible. */
  readonly top: number;
}

/** The option is exercised when the level falls to the straight line from `start` to `end`. */
interface Barrier {
  readonly start: number;
  readonly end: number;
}

/** A barrier is chosen to suit a path that starts this many standard deviations above the one-step threshold. */
const PROBE = 0.2;
/** Continuous exercise pays to wait about this much beyond that threshold. */
const PATIENCE = 0.4;
/** A barrier that moves by more standard deviations than this leaves a thin layer beside it. */
const STEEP = 1.5;
/** The panel beside a steep barrier is so wide that the layer decays by this exponent across it. */
const LAYER = 30;

const point = new Float64Array(2);

export class BackwardStep {
  readonly span: number;
  private readonly root: number;
  /** The later stage's worth above and below the levels at which it exercises. */
  private above: GaussianAverage;
  private readonly below: GaussianAverage | undefined;
  private legs: readonly PayoffLeg[] = [];
  private byStart = 0;
  private byEnd = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly stop: Stop,
    private readonly later: Stage,
    private readonly tolerance: number,
    private readonly deadline: Deadline,
  ) {
    const { exercised, stop: next } = later;
    this.span = next.time - stop.time;
    this.root = Math.sqrt(this.span);
    this.above = this.average(exercised?.high ?? next.possible.low, Infinity);
    if (exercised && exercised.low > -Infinity) this.below = this.average(next.possible.low, exercised.low);
  }

  /** With no exercise before the later stop. */
  readonly free = (level: number): number => {
    const held = this.above.from(level) + (this.below?.from(level) ?? 0);
    const { exercised, stop: next } = this.later;
    if (!exercised) return held;
    const { timeline, root } = this;
    const [low, high] = [(exercised.low - level) / root, (exercised.high - level) / root];
    const tilt = timeline.deviation * root;
    const tilted = normalCdf(high - tilt) - normalCdf(low - tilt);
    const given = tilted > 0 ? next.given * tilted * Math.exp(timeline.logAt(this.stop.time, level)) : 0;
    return held + next.received * (normalCdf(high) - normalCdf(low)) - given;
  };

  /** For a level above the barrier's start. */
  guarded(level: number, { start, end }: Barrier): number {
    const { above, span, stop } = this;
    const held = above.from(level, start, end);
    const paying = this.later.exercised?.high ?? end;
    this.byStart = above.byStart;
    this.byEnd = above.byEnd;
    if (level - Math.max(start, paying) > GAUSSIAN_REACH * this.root) return held;
    const kernel = ruleKernel();
    kernel.startAt(level - start);
    kernel.beginSegment(0, span, end - start, paying - end);
    for (const { sign, logSize, growth, rates } of this.legs)
      addLeg(stop.time, span, sign, logSize + growth * (start - (growth * stop.time) / 2), growth, rates);
    this.byStart += kernel.byStart();
    this.byEnd += kernel.byEnd();
    return held + kernel.valueAtStart();
  }

  /**
   * The best barrier near `threshold`, under which exercise at once beats `free`. It ends among the levels that the
   * later stop exercises, so there is none if that exercises nowhere. `tolerance` is a share of the time value
   * beside the barrier.
   */
  bestBarrier(threshold: number, tolerance: number): Barrier | undefined {
    const { later, root, span } = this;
    if (!later.exercised) return undefined;
    const last = Math.min(later.exercised.high, this.timeline.breakEvenLevel(this.stop, later.stop));
    this.legs = this.timeline.legs(this.stop, later.stop);
    // A barrier that falls away from the paths matters only to those that start close to it.
    const scale = 1 / (1 / root + Math.max(threshold - last, 0) / span);
    const probe = threshold + PROBE * scale;
    const payoff = this.timeline.payoff(this.stop, probe);
    const barrierAt = (at: Float64Array) => ({ start: threshold + scale * at[1], end: last + root * at[0] });
    const objective = (at: Float64Array, gradient: Float64Array) => {
      if (!(at[1] < PROBE / 2)) return -Infinity;
      const value = this.guarded(probe, barrierAt(at));
      gradient[0] = root * this.byEnd;
      gradient[1] = scale * this.byStart;
      return value - payoff;
    };
    [point[0], point[1]] = [0, -PATIENCE];
    const { value } = maximiseInTrustRegion(objective, point, 2, 0, tolerance);
    if (!(value > this.free(probe) - payoff)) return undefined;
    const barrier = barrierAt(point);
    const rise = barrier.end - barrier.start;
    const layer = barrier.end + (LAYER * span) / (2 * rise + 4 * root);
    if (rise > STEEP * root) this.above = this.average(later.exercised.high, Infinity, layer);
    return barrier;
  }

  /** Where the worth of `guarded` changes sharply. */
  layers({ start, end }: Barrier): number[] {
    return start - end > STEEP * this.root ? [start + (LAYER * this.span) / (2 * (start - end))] : [];
  }

  private average(low: number, high: number, ...edges: number[]): GaussianAverage {
    const { later, tolerance, span, deadline } = this;
    const { likely, possible } = later.stop;
    const integrand = { at: later.held, kinks: [...later.kinks, ...edges], tolerance, likely };
    return new GaussianAverage(integrand, low, Math.min(high, later.top, possible.high), span, deadline);
  }
}

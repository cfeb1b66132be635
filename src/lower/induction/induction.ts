/**
 * Chooses an exercise rule and values it, from expiry backwards.
 *
 * At each stop the rule exercises on an interval of prices, and between stops at a barrier that is straight on the
 * clock of variance. What a barrier pays is Magdon-Ismail's closed form, and what survives it is integrated against the
 * next stop's worth. So the result is that rule's value, and a bound however well or badly the rule was chosen.
 */
import { intrinsicValue } from "../../contracts/contract";
import { failure } from "../../findings/error";
import { NOWHERE } from "../../findings/finding";
import type { Deadline } from "../../numerics/deadline";
import { goldenSection } from "../../numerics/golden-section";
import { findRoot } from "../../numerics/roots";
import { lognormalEuropean } from "../fixed-date";
import type { BlackScholesModel, RuleSearch } from "../model";
import { ruleDates } from "./dates";
import { stopsOf, type LevelRange, type Stop } from "./ranges";
import { BackwardStep, type Stage, type Worth } from "./step";
import { Timeline } from "./timeline";

interface InductionPlan {
  /** From `ruleDates`. */
  readonly dates: readonly number[];
  /** Exercise is forbidden before this many years, and before a fall at that very time. */
  readonly from?: number;
  /** Today's levels at which the value is wanted; by default only the spot's, 0. */
  readonly start?: LevelRange;
  /** A barrier's search stops when it would gain less than this share of the time value beside it. */
  readonly tolerance?: number;
}

const TOLERANCE = 1e-3;
/** A panel's last coefficients are under this share of the option's value. Its error is far smaller. */
const PANEL_TOLERANCE = 1e-6;
/** Differences under this share of the strike may be rounding. */
const NOISE = 1e-12;
/** A result is lowered by this share of itself, and this share of the strike, so that errors do not raise it. */
const QUADRATURE_ERROR = 1e-7;
const ROUNDING = 1e-11;

/** A step with less variance than this is taken as none. */
const LEAST_SPAN = 1e-14;
/** This many standard deviations above every level that pays, the option is worthless. */
const WORTHLESS = 7;
/** Enough to find an interval of exercise that is a hundredth of the likely levels. */
const PEAK_STEPS = 9;
/** In standard deviations of the step after it. A threshold's error costs only its square. */
const THRESHOLD_TOLERANCE = 1e-4;

/** Where exercise beats `held`. The gain is concave in the price, so that is an interval. */
function exerciseRange(timeline: Timeline, stop: Stop, held: Worth, span: number): LevelRange | undefined {
  if (!stop.mayExercise) return undefined;
  const gain = (level: number) => timeline.payoff(stop, level) - held(level) - NOISE * timeline.unit;
  const { low } = stop.likely;
  const high = Math.min(stop.likely.high, timeline.strikeLevel(stop));
  const atLow = gain(low);
  const peak = atLow > 0 ? { at: low, value: atLow } : goldenSection(gain, low, high, PEAK_STEPS);
  if (!(peak.value > 0)) return undefined;
  const edge = (end: number, atEnd: number) =>
    atEnd > 0 ? end : findRoot(gain, peak.at, end, THRESHOLD_TOLERANCE * Math.sqrt(span), peak.value, atEnd);
  return { low: atLow > 0 ? -Infinity : edge(low, atLow), high: edge(high, gain(high)) };
}

export function exercises({ exercised }: Stage, level: number): boolean {
  return exercised !== undefined && level >= exercised.low && level <= exercised.high;
}

function worth(timeline: Timeline, stage: Stage, level: number): number {
  return exercises(stage, level) ? timeline.payoff(stage.stop, level) : stage.held(level);
}

/** The worth just before `later`, with no variance between: across a fall, or a negligible time. */
function carriedOver(timeline: Timeline, stop: Stop, later: Stage): Pick<Stage, "held" | "kinks"> {
  const edges = later.exercised ? [later.exercised.low, later.exercised.high] : [];
  const kinks = [...later.kinks, ...edges].filter(Number.isFinite);
  if (!timeline.isDrop || stop.falling === 0)
    return { held: (level) => worth(timeline, later, level), kinks };
  return {
    held(level) {
      // A call is counted in units of the price, which falls too.
      const units = timeline.isPut ? 1 : timeline.shareLeft(stop, level);
      return units > 0 ? units * worth(timeline, later, timeline.levelAfterFall(stop, level)) : 0;
    },
    kinks: [timeline.ruinLevel(stop), ...kinks.map((kink) => timeline.levelBeforeFall(stop, kink))],
  };
}

/** The rule at the start of `step`: where to exercise at once, and the barrier that follows, if one gains. */
function steppedBack(timeline: Timeline, stop: Stop, step: BackwardStep, tolerance: number) {
  const exercised = exerciseRange(timeline, stop, step.free, step.span);
  const barrier = exercised && step.bestBarrier(exercised.high, tolerance);
  if (!exercised || !barrier || barrier.start <= exercised.low)
    return { exercised, held: step.free, kinks: [] };
  return {
    exercised: { low: exercised.low, high: barrier.start },
    held: (level: number) => (level > barrier.start ? step.guarded(level, barrier) : step.free(level)),
    kinks: step.layers(barrier),
  };
}

/** The rule's stages, from today's to expiry's. A stop that decides nothing has none. */
export function induceRule(timeline: Timeline, plan: InductionPlan, deadline: Deadline): Stage[] {
  const { carry, contract, volatility } = timeline.model;
  const stops = stopsOf(timeline, plan.dates, plan.start ?? { low: 0, high: 0 }, plan.from ?? 0);
  const typical = Math.max(
    lognormalEuropean(timeline.model, volatility, contract.years),
    intrinsicValue(contract.type, carry.spot, contract.strike),
  );
  const panelTolerance = PANEL_TOLERANCE * typical + ROUNDING * timeline.unit;

  const expiry = stops[stops.length - 1];
  let paying = timeline.strikeLevel(expiry);
  let span = 1;
  const inTheMoney = { low: -Infinity, high: paying };
  let later: Stage = { stop: expiry, exercised: inTheMoney, held: () => 0, kinks: [], top: paying };
  const stages = [later];
  for (let index = stops.length - 2; index >= 0; index--) {
    const stop = stops[index];
    const isFall = stop.falling > 0 || stops[index - 1]?.falling > 0;
    if (index > 0 && !stop.mayExercise && !isFall) continue;
    if (timeline.isDrop && stop.falling > 0)
      paying = Math.max(paying, timeline.levelBeforeFall(stop, paying));
    paying = Math.max(paying, timeline.strikeLevel(stop));
    const top = paying + WORTHLESS * Math.sqrt(1 - stop.time);
    if (later.stop.time - stop.time < LEAST_SPAN) {
      const { held, kinks } = carriedOver(timeline, stop, later);
      later = { stop, exercised: exerciseRange(timeline, stop, held, span), held, kinks, top };
    } else {
      const step = new BackwardStep(timeline, stop, later, panelTolerance, deadline);
      const { exercised, held, kinks } = steppedBack(timeline, stop, step, plan.tolerance ?? TOLERANCE);
      later = { stop, exercised, held, kinks, top };
      span = step.span;
    }
    stages.push(later);
  }
  return stages.reverse();
}

/** What the rule is worth today at `spot`, to within the quadrature's error. */
export function worthToday(timeline: Timeline, today: Stage, spot = timeline.model.carry.spot): number {
  const { level, numeraire } = timeline.today(spot);
  const value = numeraire * worth(timeline, today, level);
  if (Number.isFinite(value)) return value;
  throw failure("solver", "rule-not-valued", NOWHERE);
}

/** The value of a rule that may not exercise before `from` years, lowered by more than the quadrature's error. */
export function inducedBound(model: BlackScholesModel, { points, deadline }: RuleSearch, from = 0): number {
  const timeline = new Timeline(model);
  const [today] = induceRule(timeline, { dates: ruleDates(timeline, points, from), from }, deadline);
  return Math.max(worthToday(timeline, today) * (1 - QUADRATURE_ERROR) - ROUNDING * timeline.unit, 0);
}

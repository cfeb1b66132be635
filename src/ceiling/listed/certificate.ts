/**
 * Certifies a portfolio on every path and every exercise time. With h the options' payoff at a date, a the
 * exercise payoff and env the least concave function above its argument, go backwards from dead = live = 0:
 *
 *     live ← env( max(live, dead + a) − h )        dead ← env( dead − h )
 *
 * Each is the money needed before and after exercise, and its slope is the stock to hold. As a is convex, the
 * arguments can bend down only at an earlier envelope's vertices and at strikes held long, so this is exact.
 */
import { concaveEnvelope, Polyline, union } from "../../numerics/envelope";
import type { Payoff } from "../exercise";
import {
  staticPayoff,
  unitAt,
  type Certificate,
  type HedgeDates,
  type HedgeOption,
  type Trade,
} from "../hedge";

/** The money needed on entering a date's window, by level. */
interface Needs {
  readonly live: Polyline;
  readonly dead: Polyline;
}

/** By date, with one more for the time after the last. Date 0 has no window, and repeats date 1. */
function needsOf(
  timeline: HedgeDates,
  payoffs: readonly Payoff[],
  positions: readonly HedgeOption[],
): Needs[] {
  const nothing = new Polyline([0], [0]);
  const needs: Needs[] = [{ live: nothing, dead: nothing }];
  for (let date = payoffs.length - 1; date > 0; date--) {
    const [{ live, dead }] = needs;
    const payoff = payoffs[date];
    const expiring = positions.filter((position) => position.date === date);
    const longStrikes = expiring
      .filter(({ quantity, level }) => quantity > 0 && level > 0)
      .map(({ level }) => level);
    const levels = union(live.levels, dead.levels, longStrikes);
    const paid = staticPayoff(expiring, unitAt(timeline, date), levels);
    const afterExercise = levels.map((x, j) => dead.at(x) - paid.values[j]);
    const beforeExercise = levels.map((x, j) =>
      Math.max(live.at(x) - paid.values[j], afterExercise[j] + payoff.at(x)),
    );
    const liveSlope = Math.max(live.finalSlope, dead.finalSlope + payoff.finalSlope);
    needs.unshift({
      live: concaveEnvelope(levels, beforeExercise, liveSlope - paid.finalSlope),
      dead: concaveEnvelope(levels, afterExercise, dead.finalSlope - paid.finalSlope),
    });
  }
  return [needs[0], ...needs];
}

function tradesFor({ live, dead }: Needs, levels: readonly number[]): Trade[] {
  return levels.map((level) => ({ level, before: live.slopeAt(level), after: dead.slopeAt(level) }));
}

export function certifyEverywhere(
  timeline: HedgeDates,
  payoffs: readonly Payoff[],
  positions: readonly HedgeOption[],
): Certificate {
  const needs = needsOf(timeline, payoffs, positions);
  const [{ live, dead }] = needs;
  return {
    capital: Math.max(live.at(1), dead.at(1) + payoffs[0].at(1)),
    stock: live.slopeAt(1),
    trades: () =>
      needs
        .slice(1, -1)
        .map((next, date) => tradesFor(next, date === 0 ? [1] : union(next.live.levels, next.dead.levels))),
    cover: (date, level) =>
      Math.max(
        needs[date].live.at(level) - needs[date].dead.at(level),
        date === 0 ? payoffs[0].at(level) : 0,
      ),
  };
}

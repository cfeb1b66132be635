/** Revalues by induction on one set of dates, which are fine enough to place today's boundary. */
import type { Deadline } from "../../numerics/deadline";
import { sharpDates } from "../induction/dates";
import { exercises, induceRule, valueToday } from "../induction/induction";
import { Timeline } from "../induction/timeline";
import type { BlackScholesModel } from "../model";
import { centralDifferences, LEAST_BUMP, type Revaluation } from "./bumps";
import { bendingWidth } from "./held-rule";

/** Each bump is this share of the scale on which the value bends: small, so as seldom to move the boundary past the spot. */
const BUMP = 1e-3;
/** The searches for barriers must end closer together than the bumps move them. */
const TOLERANCE = 1e-7;

export function inducedRule(model: BlackScholesModel, points: number, deadline: Deadline): Revaluation {
  const timeline = new Timeline(model);
  const dates = sharpDates(timeline, points);

  function bySpot() {
    const { spot } = model.carry;
    const move = model.carry.scale(0) * Math.max(BUMP * bendingWidth(model), LEAST_BUMP);
    const levelOf = (price: number) => timeline.today(price).level;
    const reach = Math.abs(levelOf(spot - 2 * move));
    const [today] = induceRule(
      timeline,
      { dates, start: { low: -reach, high: reach }, tolerance: TOLERANCE },
      deadline,
    );
    // Gamma jumps at the boundary, so the differences keep to the spot's side of it.
    const isExercised = (price: number) => exercises(today, levelOf(price));
    const [below, above] = [spot - move, spot + move].map(
      (price) => isExercised(price) !== isExercised(spot),
    );
    const shift = move * (Number(below) - Number(above));
    const { delta, gamma } = centralDifferences(
      (price) => valueToday(timeline, today, price),
      spot + shift,
      move,
    );
    return { delta: delta - gamma * shift, gamma };
  }

  function valueIn(moved: BlackScholesModel, redate = (years: number) => years) {
    const own = new Timeline(moved);
    return valueToday(own, induceRule(own, { dates: dates.map(redate), tolerance: TOLERANCE }, deadline)[0]);
  }

  return { bySpot, valueIn, bump: (scale) => BUMP * scale };
}

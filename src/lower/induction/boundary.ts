/** Where the induction exercises, at prices far from today's too. */
import type { Deadline } from "../../numerics/deadline";
import type { RuleBoundaryPoint } from "../boundary";
import { termsOf, withVolatilities, type BlackScholesModel } from "../model";
import { sharpDates } from "./dates";
import { induce } from "./induction";
import { Timeline } from "./timeline";

/** A boundary is sought within this factor of the strike. */
const FURTHEST = 1000;
/** With less, the boundary is within about this share of its limit for no volatility. */
const LEAST_DEVIATION = 1e-4;
/** These give about as many rows as the paper's method has. */
const LEAST_POINTS = 5;

export function inducedBoundary(
  model: BlackScholesModel,
  points: number,
  deadline: Deadline,
): RuleBoundaryPoint[] {
  const { years, strike } = model.contract;
  const least = LEAST_DEVIATION / Math.sqrt(years);
  const terms = model.volatility < least ? [{ years, volatility: least }] : termsOf(model);
  const timeline = new Timeline(withVolatilities(model, terms));
  const dates = sharpDates(timeline, Math.max(points, LEAST_POINTS));
  const moments = timeline.moments(dates);
  const strikes = moments.map((moment) => timeline.strikeLevel(moment)).filter(Number.isFinite);
  const start = {
    low: Math.min(...strikes) - Math.log(FURTHEST) / timeline.deviation,
    high: Math.max(...strikes),
  };
  const stages = induce(timeline, { dates, start }, deadline);
  return moments.map((moment, index) => {
    const { exercised } =
      stages.find(({ stop }) => stop.years === moment.years && stop.paid === moment.paid) ?? {};
    const spot =
      index === moments.length - 1 ? strike : exercised && timeline.priceAt(moment, exercised.high);
    const dividend = (moment.falling * moment.stock) / moment.cash;
    return { years: moment.years, spot, improved: spot, ...(dividend > 0 && { dividend }) };
  });
}

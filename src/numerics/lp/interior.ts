/** A primal-dual interior-point method for programmes on a grid. Its arithmetic is in kernels/lp. */
import { interiorPoint } from "./kernel";
import type { Accuracy, Solver } from "./programme";
import { TOLERANCES } from "./tolerances";

const MOST_PASSES = 3;

export const solveByInteriorPoint: Solver = (programme, accuracy, deadline) => {
  const point = interiorPoint(programme);
  const { mostIterations, patience, settled, regularisation, regularisedGap, lopsided, leastShare } =
    TOLERANCES.interior;
  const allowed = ({ absolute, relative }: Accuracy, objective: number) =>
    absolute + relative * Math.abs(objective);
  const [values, multipliers] = [point.values.slice(), point.multipliers.slice()];
  let best = { error: Infinity, iteration: 0, objective: NaN, primal: NaN, gap: NaN };
  let passes = 1;
  let share = 1;
  let lastDual = Infinity;
  let iterations = 0;
  for (; iterations < Math.min(mostIterations, best.iteration + patience) && !deadline.passed; iterations++) {
    const { objective, primal, dual, gap } = point.measure();
    const error = gap + primal + dual;
    const tolerance = allowed(accuracy, objective);
    if (error < best.error) {
      best = { error, iteration: iterations, objective, primal, gap };
      values.set(point.values);
      multipliers.set(point.multipliers);
    }
    if (!(error > tolerance) || gap < tolerance / 100) break;
    // In exact arithmetic the dual residual only falls.
    if (dual > lastDual && dual > tolerance / 10) passes = Math.min(passes + 1, MOST_PASSES);
    lastDual = dual;
    if (primal > gap && primal > lopsided * dual) share = Math.max(share / 10, leastShare);
    else if (dual > gap && dual > lopsided * primal) share = Math.min(10 * share, 1);
    point.advance(gap, share * regularisation * Math.min(1, regularisedGap / gap) ** 2, passes);
  }
  const { error, objective, primal, gap } = best;
  const hasSettled = gap + primal < allowed(settled, objective);
  const status = !hasSettled ? "unfinished" : error > allowed(accuracy, objective) ? "inaccurate" : "optimal";
  return { status, values, multipliers, objective: objective - primal, iterations };
};

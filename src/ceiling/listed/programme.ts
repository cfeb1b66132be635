/**
 * The compact programme on listed quotes. Each date's curve of time values is a variable, held between the bids and asks;
 * the multipliers of those rows are the options to buy and sell.
 *
 * It is written in y = x/(1 + x), with masses weighted by 1 + x and payoffs divided by it. That keeps martingales
 * and convexity, and makes infinity the ordinary node y = 1, so that no price is out of the model's reach.
 */
import { Polyline, slopeChanges } from "../../numerics/envelope";
import { entry, penaltyAt, ProgrammeBuilder, Sum } from "../../numerics/lp/programme";
import type { LinearProgramme, Solution } from "../../numerics/lp/programme";
import type { Payoff } from "../exercise";
import { unitAt, type HedgeDates, type HedgeOption } from "../positions";
import { addLivePaths, modelOf, type GridDate } from "../live-paths";
import { VariableCurve } from "../variable-curve";
import type { Grids } from "./grid";
import type { OfferedDate, OfferedStrike } from "./offers";
import { referenceCurves } from "./reference";

/** Even a single price gets this spread, or the hedge could fill up with trades that cost and pay nothing. */
const LEAST_HALF_SPREAD = 1e-9;

/** The level at which the model shows its mass at infinity. */
const FAR_LEVEL = 1e9;

const compact = (level: number) => level / (1 + level);

export interface ListedProblem {
  readonly timeline: HedgeDates;
  readonly offers: readonly OfferedDate[];
  readonly payoffs: readonly Payoff[];
}

/** The reference's masses and spreads are differences, and must not round to 0. */
const LEAST_GUESS = 1e-14;

interface ListedDate extends GridDate {
  readonly timeValues: readonly number[];
}

function listedDate(
  levels: readonly number[],
  payoff: Payoff,
  money: number,
  reference: (level: number) => number,
  before: ListedDate,
): ListedDate {
  const nodes = [...levels.map(compact), 1];
  const inner = (value: number, j: number) =>
    j === 0 || j === levels.length ? 0 : Math.max(value, LEAST_GUESS);
  const timeValues = nodes.map((_, j) => inner(reference(levels[j]) / (1 + levels[j]), j));
  const earlier = new Polyline(before.nodes, before.timeValues);
  return {
    nodes,
    timeValues,
    payoffs: [...levels.map((x) => payoff.at(x) / (1 + x) / money), payoff.finalSlope / money],
    masses: slopeChanges(nodes, timeValues).map((change, j) =>
      Math.max(change + (levels[j] === 1 ? 2 : 0), LEAST_GUESS),
    ),
    // Where the earlier grid is coarser, its chords can pass above the reference.
    spreads: nodes.map((y, j) => inner(Math.max(timeValues[j] - earlier.at(y), timeValues[j] / 100), j)),
  };
}

/** No holding exceeds `cap`, which lets the model break a quote at a penalty. The objective is in spots. */
export function solveListed(
  { timeline, offers, payoffs }: ListedProblem,
  grids: Grids,
  cap: number,
  solve: (programme: LinearProgramme) => Solution,
) {
  const money = timeline.carry.spot;
  const today = { nodes: [compact(1)], timeValues: [0], masses: [2], spreads: [0] };
  const dates: ListedDate[] = [{ ...today, payoffs: [payoffs[0].at(1) / 2 / money] }];
  referenceCurves(offers).forEach((reference, index) =>
    dates.push(listedDate(grids[index], payoffs[index + 1], money, reference, dates[index])),
  );
  const builder = new ProgrammeBuilder();
  const live = addLivePaths(builder, dates);
  const curves = dates.map(
    ({ nodes, timeValues }, date) => new VariableCurve(builder, date, nodes, timeValues),
  );

  const dead: Sum[][] = [[new Sum()]];
  const trades: { date: number; offered: OfferedStrike; buyRow: number; sellRow: number }[] = [];
  for (let date = 1; date < dates.length; date++) {
    const { nodes } = dates[date];
    dead[date] = nodes.map((y, j) => {
      const spreadLeft = curves[date]
        .at(y)
        .addSum(curves[date - 1].at(y), -1)
        .addSum(live[date].spreadUsed[j], -1);
      builder.requireNonNegative(spreadLeft);
      const mass = new Sum(y === today.nodes[0] ? today.masses[0] : 0).addSum(curves[date].bend(j));
      builder.requireNonNegative(mass.addSum(live[date].arrived[j], -1));
      return mass;
    });
    for (const offered of offers[date - 1].strikes) {
      const curve = curves[date].at(compact(offered.level));
      const row = (side: number, timeValue: number) =>
        builder.requireNonNegative(
          new Sum(side * timeValue + LEAST_HALF_SPREAD).addSum(curve, -side * (1 + offered.level)),
          cap,
        );
      const buyRow = offered.ask ? row(1, offered.ask.timeValue) : -1;
      const sellRow = offered.bid ? row(-1, offered.bid.timeValue) : -1;
      trades.push({ date, offered, buyRow, sellRow });
    }
  }

  const programme = builder.build();
  const solution = solve(programme);
  const positions = trades.flatMap(({ date, offered, buyRow, sellRow }): HedgeOption[] => {
    const bought = entry(solution.multipliers, buyRow) - entry(solution.multipliers, sellRow);
    const quantity = (bought * money) / unitAt(timeline, date);
    const offer = quantity > 0 ? offered.ask : offered.bid;
    return offer && Math.abs(quantity) > 0 ? [{ ...offer.terms, date, quantity }] : [];
  });
  const levels = [[1], ...grids.map((grid) => [...grid, FAR_LEVEL])];
  const model = modelOf(solution, money, { levels, live, dead }, (level) => 1 + level);
  return { positions, model, penalty: money * penaltyAt(programme, solution.values) };
}

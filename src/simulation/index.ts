/**
 * Neuberger's experiment (2009, section 5): a bank writes an American option at its fair price in a Heston world, and
 * hedges it until the holder exercises optimally. Money is discounted to today, for one option.
 */
import { exercisePayoffs } from "../ceiling/exercise";
import type { HedgeDates } from "../ceiling/positions";
import { intrinsicValue, type Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";
import type { Deadline } from "../numerics/deadline";
import { deltaGammaHedge } from "./delta-gamma";
import type { Heston } from "./heston";
import { hestonWorld } from "./heston-world";
import { hedgeErrors, type Sample } from "./paths";
import { floorChances, robustHedge } from "./robust";
import { histogramsOf, statisticsOf, type Histogram, type Statistics } from "./statistics";
import { americanValues, type World } from "./world";

/** As shares of the long-run volatility. */
const DEFAULT_FLOORS = [0, 0.5, 0.8, 1];

/** The holder waits unless exercise gains this share of the strike, so that rounding decides nothing. */
const INDIFFERENCE = 1e-12;

/** The histograms span at least this share of the spot, for when every error is 0. */
const LEAST_RANGE = 1e-6;

export interface Experiment extends Sample {
  readonly heston: Heston;
  readonly carry: Carry;
  readonly contract: Contract;
  readonly steps: number;
  readonly floors?: readonly number[];
}

export interface HedgeOutcome extends Statistics {
  readonly strategy: "delta-gamma" | "robust";
  /** Absent for the delta-gamma hedge. */
  readonly floor?: number;
  /** The fair price for the delta-gamma hedge, and the ceiling for a robust one. */
  readonly cost: number;
  /** All the strategies share its bins. */
  readonly histogram: Histogram;
}

/** Called before each strategy is built, and before the paths are drawn. */
export type ReportProgress = (done: number, total: number) => void;

function defaultFloors({ theta }: Heston): number[] {
  return [...new Set(DEFAULT_FLOORS.map((share) => Number((share * Math.sqrt(theta)).toPrecision(14))))];
}

export function simulatedOption(world: World, dates: HedgeDates, contract: Contract, deadline: Deadline) {
  const { carry, years } = dates;
  const payoffs = exercisePayoffs(carry, contract, years, years).map((payoff) =>
    world.levels.map((level) => payoff.at(level)),
  );
  return { payoffs, values: americanValues(world, payoffs, deadline, INDIFFERENCE * contract.strike) };
}

/** Each strategy's cost, and its errors in rising order. */
async function runTrials(
  experiment: Experiment,
  floors: readonly number[],
  deadline: Deadline,
  report: ReportProgress,
) {
  const { heston, carry, contract, steps, paths } = experiment;
  if (contract.years === 0) {
    const cost = intrinsicValue(contract.type, carry.spot, contract.strike);
    const errors = new Float64Array(paths);
    return Array.from({ length: floors.length + 1 }, () => ({ cost, errors }));
  }
  const starting = (done: number) => report(done, floors.length + 2);
  starting(0);
  const years = Array.from({ length: steps + 1 }, (_, date) => contract.years * (date / steps));
  const timeline = { carry: carry.until(contract.years), years };
  const world = hestonWorld(heston, contract.years, steps, deadline);
  const chances = floors.map((floor) => floorChances(world.lattice, years, floor, !!experiment.floors));
  const option = simulatedOption(world, timeline, contract, deadline);

  const strategies = [deltaGammaHedge(world, option, deadline)];
  for (const floor of chances) {
    starting(strategies.length);
    strategies.push(await robustHedge(world, timeline, option, floor, deadline));
  }
  starting(strategies.length);
  const errors = hedgeErrors(world, option, strategies, experiment, deadline);
  return strategies.map(({ cost }, index) => ({ cost, errors: errors[index].sort() }));
}

/** The delta-gamma hedge, and then the robust hedge at each floor, all on the same paths. */
export async function compareHedges(experiment: Experiment, deadline: Deadline, report: ReportProgress) {
  const floors = experiment.floors ?? defaultFloors(experiment.heston);
  const trials = await runTrials(experiment, floors, deadline, report);
  const samples = trials.map(({ errors }) => errors);
  const histograms = histogramsOf(samples, LEAST_RANGE * experiment.carry.spot);
  return trials.map(({ cost, errors }, index): HedgeOutcome => ({
    ...(index === 0 ? { strategy: "delta-gamma" } : { strategy: "robust", floor: floors[index - 1] }),
    cost,
    ...statisticsOf(errors),
    histogram: histograms[index],
  }));
}

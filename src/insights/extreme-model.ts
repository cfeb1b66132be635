/** Where the model that attains the ceiling holds and exercises, pooled into few enough dots to draw. */
import { intrinsicValue } from "../contracts/contract";
import type { Run } from "../formulas/definition";
import { oneCeiling } from "./option";

const DATE_BINS = 40;
const PRICE_BINS = 40;
/** The picture leaves out this share of the paths at each end of the prices. */
const TAIL = 0.025;
/** Less mass than this is the solver's dust. */
const LEAST_MASS = 1e-7;

export interface ModelDot {
  readonly years: number;
  readonly spot: number;
  readonly live: number;
  readonly exercised: number;
  /** Given up for nothing, because these paths never come back into the money. */
  readonly lapsed: number;
}

export interface ExtremeModel {
  readonly value: number;
  readonly strike: number;
  /** The share of paths on which exercise pays. */
  readonly paying: number;
  readonly dots: readonly ModelDot[];
}

const massOf = ({ live, exercised, lapsed }: ModelDot) => live + exercised + lapsed;
const sumOf = (dots: readonly ModelDot[], part: (dot: ModelDot) => number) =>
  dots.reduce((sum, dot) => sum + part(dot), 0);

/** The first price, in the order given, past the tail of `part`. */
function pastTail(dots: readonly ModelDot[], part: (dot: ModelDot) => number): number[] {
  let left = TAIL * sumOf(dots, part);
  const dot = dots.find((each) => (left -= part(each)) < 0);
  return dot ? [dot.spot] : [];
}

function pooled(nodes: readonly ModelDot[]): ModelDot[] {
  const rising = nodes.toSorted((a, b) => a.spot - b.spot);
  const ends = [rising, rising.toReversed()].flatMap((dots) => [
    ...pastTail(dots, massOf),
    ...pastTail(dots, (dot) => dot.exercised),
  ]);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const lastDate = nodes.reduce((last, { years }) => Math.max(last, years), 0);
  const bins = new Map<string, ModelDot>();
  for (const node of nodes.filter(({ spot }) => spot >= low && spot <= high)) {
    const key = `${Math.round((DATE_BINS * node.years) / lastDate)} ${Math.round((PRICE_BINS * (node.spot - low)) / (high - low))}`;
    const bin = bins.get(key) ?? { ...node, live: 0, exercised: 0, lapsed: 0 };
    const share = massOf(node) / (massOf(bin) + massOf(node));
    bins.set(key, {
      years: bin.years + share * (node.years - bin.years),
      spot: bin.spot + share * (node.spot - bin.spot),
      live: bin.live + node.live,
      exercised: bin.exercised + node.exercised,
      lapsed: bin.lapsed + node.lapsed,
    });
  }
  return [...bins.values()];
}

/** Takes AMERBOUND's call. */
export async function extremeModel(run: Run): Promise<ExtremeModel> {
  const { contract, ceiling } = await oneCeiling(run);
  const { type, strike } = contract;
  const { solution, settings } = ceiling;
  const { hedge, model } = solution;
  const { carry, years } = hedge.timeline;
  const significant = (mass: number) => (mass > LEAST_MASS ? mass : 0);
  const nodes = model.masses().flatMap((masses, date) => {
    // A date stands for exercise at any time since the one before, where the settings allow that.
    const times = years.slice(settings.exercise === "continuous" ? Math.max(date - 1, 0) : date, date + 1);
    return masses.map(({ level, live, exercised }) => {
      const pays = times.some((time) => intrinsicValue(type, carry.priceAt(level, time), strike) > 0);
      return {
        years: years[date],
        spot: carry.priceAt(level, years[date]),
        live: significant(live),
        exercised: pays ? significant(exercised) : 0,
        lapsed: pays ? 0 : significant(exercised),
      };
    });
  });
  const dots = pooled(nodes.filter((node) => massOf(node) > 0));
  return { value: hedge.value, strike, paying: sumOf(nodes, (node) => node.exercised), dots };
}

/** Where the model that attains the ceiling holds and exercises, pooled into few enough dots to draw. */
import { intrinsicValue } from "../contracts/contract";
import type { Run } from "../formulas/definition";
import { oneCeiling } from "./option";

const DATE_BINS = 40;
const PRICE_BINS = 40;
/** The picture leaves out this share of the paths at each end of the prices. */
const TAIL = 0.025;
/** Less probability than this is the solver's rounding error. */
const LEAST_MASS = 1e-7;

export interface ModelDot {
  readonly years: number;
  readonly spot: number;
  readonly live: number;
  readonly exercised: number;
  /** Given up for nothing, because these paths never come back into the money. */
  readonly lapsed: number;
}

const massOf = ({ live, exercised, lapsed }: ModelDot) => live + exercised + lapsed;
const exercisedOf = (dot: ModelDot) => dot.exercised;
const sumOf = (dots: readonly ModelDot[], part: (dot: ModelDot) => number) =>
  dots.reduce((sum, dot) => sum + part(dot), 0);

function pooled(nodes: readonly ModelDot[]): ModelDot[] {
  const rising = nodes.toSorted((a, b) => a.spot - b.spot);
  // From each end, the first price past the tail of all paths, and of those that exercise.
  const ends = [rising, rising.toReversed()].flatMap((dots) =>
    [massOf, exercisedOf].flatMap((part) => {
      let left = TAIL * sumOf(dots, part);
      return dots.find((dot) => (left -= part(dot)) < 0)?.spot ?? [];
    }),
  );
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

/** Takes AMERBOUND's call. `paying` is the share of paths on which exercise pays. */
export async function extremeModel(run: Run) {
  const { contract, ceiling } = await oneCeiling(run);
  const { type, strike } = contract;
  const { hedge, model } = ceiling.solution;
  const isContinuous = ceiling.settings.exercise === "continuous";
  const { carry, years } = hedge.timeline;
  const significant = (mass: number) => (mass > LEAST_MASS ? mass : 0);
  const nodes = model.masses().flatMap((masses, date) => {
    // A date stands for exercise at any time since the one before, where the settings allow that.
    const times = years.slice(isContinuous ? Math.max(date - 1, 0) : date, date + 1);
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
  return { value: hedge.value, strike, paying: sumOf(nodes, exercisedOf), dots };
}

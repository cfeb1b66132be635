/**
 * Proves that a portfolio covers a list of American claims, on every path and whenever each is exercised.
 *
 * The options' payoffs are split among the claims. With h a claim's share at a date, a its exercise payoff and env the
 * least concave function above its argument, go backwards from dead = live = 0:
 *
 *     live ← env( max(live, dead + a) − h )        dead ← env( dead − h )
 *
 * Each is the money that the claim needs before and after exercise, and its slope is the stock to hold. The claims'
 * needs add up to a bound, whatever the options and the split are.
 */
import { indexAtOrBelow } from "../numerics/bisection";
import { groupBy } from "../numerics/collections";
import { concaveEnvelope, Polyline, union } from "../numerics/envelope";
import { sampled, type Payoff, type SampledPayoff } from "./exercise";
import type { ByNode } from "./lattice/lattice";
import { staticPayoff, unitAt, type HedgeDates, type StaticOption } from "./positions";

export interface CoveredClaim {
  /** By date. Off a lattice they must be convex. */
  readonly payoffs: readonly Payoff[];
  /** Its share of the static payoffs, as options of any strike. The first claim gets whatever the others leave. */
  readonly share?: readonly Omit<StaticOption, "reserve">[];
}

/** What a hedge must cover. */
export interface Obligation {
  readonly timeline: HedgeDates;
  readonly claims: readonly CoveredClaim[];
  /** On a lattice, the only levels that a path visits. It may jump between them. */
  readonly nodes?: ByNode;
  /** Under a volatility floor, the least chance of a move from each of those nodes, for each date but the last. */
  readonly floor?: ByNode;
}

/** The trade at one level, held to the next date. Holdings are discounted money a unit of level. */
interface StockTrade {
  readonly level: number;
  readonly before: number;
  readonly after: number;
  /** The discounted payout of the local-volatility contracts sold after exercise. */
  readonly contracts?: number;
}

/** The money that one claim needs on entering a date's window, by level. */
export interface Needs {
  readonly live: Polyline;
  readonly dead: Polyline;
  /** Under a floor, the trades after exercise, by node of the date before. */
  readonly floored?: readonly Pick<StockTrade, "after" | "contracts">[];
}

/** One date of the recursion: a and h, at the levels where an envelope can have a vertex. */
interface Stage {
  readonly levels: readonly number[];
  readonly payoff: SampledPayoff;
  readonly paid: SampledPayoff;
  /** Whether no path goes beyond the last level. */
  readonly isBounded?: boolean;
  /** Takes h off before adding a. Only the rounding differs, but that settles ties between hedges. */
  readonly netsFirst?: boolean;
  /** The nodes of the date before, and the least chance of a move from each. */
  readonly floor?: { readonly from: readonly number[]; readonly chances: readonly number[] };
}

const ZERO = new Polyline([0], [0]);

/**
 * After exercise the hedger also sells contracts that pay 1 if the price moves, and that fetch at least the floor's
 * chance of a move (Neuberger 2009, LP3). They help where standing still is the worst case: at the envelope's corners.
 */
function underFloor(dead: Polyline, nodes: readonly number[], due: number[], level: number, chance: number) {
  const vertex = indexAtOrBelow(dead.levels, level);
  const isCorner = dead.levels[vertex] === level && vertex > 0 && vertex < dead.levels.length - 1;
  if (chance === 0 || !isCorner) return { need: dead.at(level), after: dead.slopeAt(level), contracts: 0 };
  const from = indexAtOrBelow(nodes, dead.levels[vertex - 1]);
  const to = indexAtOrBelow(nodes, dead.levels[vertex + 1]) + 1;
  const others = (values: readonly number[]) =>
    values.slice(from, to).filter((_, j) => nodes[from + j] !== level);
  const moved = concaveEnvelope(others(nodes), others(due));
  const contracts = dead.values[vertex] - moved.at(level);
  return { need: dead.values[vertex] - chance * contracts, after: moved.slopeAt(level), contracts };
}

function stepBack(later: Needs, { levels, payoff, paid, isBounded, netsFirst, floor }: Stage): Needs {
  const before: number[] = [];
  const after: number[] = [];
  for (let j = 0; j < levels.length; j++) {
    const due = later.dead.at(levels[j]);
    after.push(due - paid.values[j]);
    const exercising = netsFirst ? after[j] + payoff.values[j] : due + payoff.values[j] - paid.values[j];
    before.push(Math.max(later.live.at(levels[j]) - paid.values[j], exercising));
  }
  const liveSlope = Math.max(later.live.finalSlope, later.dead.finalSlope + payoff.finalSlope);
  const live = concaveEnvelope(levels, before, isBounded ? undefined : liveSlope - paid.finalSlope);
  const dead = concaveEnvelope(
    levels,
    after,
    isBounded ? undefined : later.dead.finalSlope - paid.finalSlope,
  );
  if (!floor) return { live, dead };
  const floored = floor.from.map((level, j) => underFloor(dead, levels, after, level, floor.chances[j]));
  const needs = floored.map(({ need }) => need);
  return { live, dead: new Polyline(floor.from, needs), floored };
}

/** The recursion for one claim: its needs at each stage, and then after the last. */
export function needsOf(stages: number, stageAt: (index: number, later: Needs) => Stage): Needs[] {
  const needs: Needs[] = [{ live: ZERO, dead: ZERO }];
  for (let index = stages - 1, [later] = needs; index >= 0; index--)
    needs.push((later = stepBack(later, stageAt(index, later))));
  return needs.reverse();
}

/** The money needed at a level where exercise pays `payoff`, if the holder does what costs the hedger most. */
export const neededAt = ({ live, dead }: Needs, level: number, payoff: number) =>
  Math.max(live.at(level), dead.at(level) + payoff);

/** As a is convex, the envelopes' arguments bend down only at later vertices and at strikes held long. */
function cornersOf({ live, dead }: Needs, options: readonly StaticOption[] = []): number[] {
  const long = options.filter(({ quantity, level }) => quantity > 0 && level > 0).map(({ level }) => level);
  return union(live.levels, dead.levels, long);
}

function certifyClaim(
  { timeline, nodes, floor }: Obligation,
  payoffs: readonly Payoff[],
  share: readonly StaticOption[],
) {
  const byDate = groupBy(share, ({ date }) => date);
  // Today has no window, so `needs[date]` is what must be left after that date.
  const needs = needsOf(payoffs.length - 1, (previous, later) => {
    const date = previous + 1;
    const expiring = byDate.get(date) ?? [];
    const levels = nodes?.[date] ?? cornersOf(later, expiring);
    return {
      levels,
      payoff: sampled(payoffs[date], levels),
      paid: staticPayoff(expiring, unitAt(timeline, date), levels),
      isBounded: nodes !== undefined,
      netsFirst: nodes === undefined,
      floor: nodes && floor && { from: nodes[previous], chances: floor[previous] },
    };
  });
  return {
    capital: neededAt(needs[0], 1, payoffs[0].at(1)),
    stock: needs[0].live.slopeAt(1),
    /** For each date but the last. */
    trades: (): StockTrade[][] =>
      needs.slice(0, -1).map(({ live, dead, floored }, date) =>
        (nodes?.[date] ?? (date === 0 ? [1] : cornersOf(needs[date]))).map((level, j) => ({
          level,
          before: live.slopeAt(level),
          after: floored?.[j].after ?? dead.slopeAt(level),
          contracts: floored?.[j].contracts,
        })),
      ),
    /** The discounted sum that the hedge is sure to raise if exercised at this level in this date's window. */
    cover(date: number, level: number): number {
      if (nodes) {
        const raised = (x: number) => neededAt(needs[date], x, payoffs[date].at(x)) - needs[date].dead.at(x);
        return new Polyline(nodes[date], nodes[date].map(raised)).at(level);
      }
      const { live, dead } = needs[Math.max(date - 1, 0)];
      return Math.max(live.at(level) - dead.at(level), date === 0 ? payoffs[0].at(level) : 0);
    },
  };
}

export interface Certificate {
  /** The money needed today beside the options. */
  readonly capital: number;
  /** The holding to start with, in discounted money a unit of level. */
  readonly stock: number;
  /** Each claim trades the stock on its own account. */
  readonly claims: readonly ReturnType<typeof certifyClaim>[];
}

export function certify(obligation: Obligation, positions: readonly StaticOption[]): Certificate {
  // Without a claim, the options that were sold must still be covered.
  const [first = { payoffs: obligation.timeline.years.map(() => ZERO) }, ...others] = obligation.claims;
  const given = others.flatMap(({ share = [] }) => share);
  const left = given.map(({ date, type, level, quantity }) => ({ date, type, level, quantity: -quantity }));
  const claims = [
    certifyClaim(obligation, first.payoffs, [...positions, ...left]),
    ...others.map(({ payoffs, share = [] }) => certifyClaim(obligation, payoffs, share)),
  ];
  return {
    capital: claims.reduce((sum, { capital }) => sum + capital, 0),
    stock: claims.reduce((sum, { stock }) => sum + stock, 0),
    claims,
  };
}

/** An American option's value as the cost of its static hedge, today. */
import { direction, intrinsicValue, type Contract, type Leg } from "../contracts/contract";
import { failure } from "../findings/error";
import { union } from "../numerics/envelope";
import { inducePortfolio, type Induction } from "./induction";
import type { EuropeanLeg } from "./portfolio";
import type { LegPricer } from "./pricer";
import { poseProblem, pricerOn, type Problem, type ReplicationRequest } from "./problem";
import { LEAST_VOLATILITY } from "./smile-motion";
import { earnedOn, forwardTo, slicesAt, turningTimes, type Slice } from "./timeline";

export interface StaticHedge {
  readonly value: number;
  readonly european: number;
  /** A value above this is an arbitrage against today's prices. */
  readonly ceiling: number;
  /** What is held: the matched portfolio, the one European that is worth more, or the payoff itself. */
  readonly basis: "portfolio" | "european" | "exercise";
  /** The cost of the matched portfolio, unless the spot is past today's boundary. */
  readonly matched?: number;
  readonly legs: readonly EuropeanLeg[];
  /** The one that made `legs`. */
  readonly pricer: LegPricer;
  readonly problem: Problem;
  readonly induction: Induction;
}

function priceToday(leg: EuropeanLeg, { pricer, slices, spot }: Problem): number {
  return pricer.price(leg, slices[0], spot, leg.volatilityToday);
}

/** The European's price, plus the interest and dividends that exercise could earn on each slice at the most. */
function crudeCeiling(european: number, { contract, slices, spot, sign }: Problem): number {
  const share = (slice: Slice) => slice.discount * forwardTo(slice, slices[0], spot);
  let ceiling = european;
  for (let index = 1; index < slices.length; index++) {
    const [before, after] = [slices[index - 1], slices[index]];
    ceiling += Math.max(sign * contract.strike * (after.discount - before.discount), 0);
    ceiling += Math.max(sign * (share(before) - share(after)), 0);
  }
  return ceiling;
}

/** No leg of a sound portfolio costs this many times the whole. */
const MOST_LEVERAGE = 30;
/** The slicing's error is well under this share of the value. */
const CEILING_MARGIN = 0.02;

/** Refuses a wild portfolio. The trader's own future surface may put the cost above any ceiling, and is believed. */
function soundCost(legs: readonly EuropeanLeg[], problem: Problem, ceiling: number): number {
  const { contract, settings, future } = problem.request;
  let total = 0;
  let largest = 0;
  for (const leg of legs) {
    const cost = leg.quantity * priceToday(leg, problem);
    total += cost;
    largest = Math.max(largest, Math.abs(cost));
  }
  const scale = Math.max(total, contract.strike / 100);
  if (largest <= MOST_LEVERAGE * scale && (future || total <= ceiling + CEILING_MARGIN * scale)) return total;
  const details = { dynamics: settings.dynamics, slices: settings.slices, strike: contract.strike };
  throw failure("solver", "no-sound-hedge", { argument: "options", key: "dynamics" }, details);
}

/** The dearest way to exercise on one slice for certain, from the problem's start on. The American is worth no less. */
export function bestEuropean(problem: Problem) {
  const { request, contract, carry, sign, start } = problem;
  const isCertain = problem.volatility <= LEAST_VOLATILITY;
  const dates = isCertain
    ? slicesAt(carry, union(turningTimes(carry, contract), [start.years]))
    : problem.slices;
  const pricer = isCertain ? pricerOn(dates, request) : problem.pricer;
  const candidates = dates
    .filter(({ years }) => years > 0 && years >= start.years)
    .map((slice) => {
      const earned = slice.years > start.years ? earnedOn(slice, sign) : 0;
      const leg = pricer.leg(sign, contract.strike - earned, slice, 1);
      return { leg, pricer, price: priceToday(leg, problem) };
    });
  return candidates.reduce((best, candidate) => (candidate.price >= best.price ? candidate : best));
}

/** The portfolio for today's spot, or undefined if the holder exercises at the start. */
function portfolioToday({ opening, legs, deepLegs }: Induction, { sign, spot, slices, start }: Problem) {
  const then = start.index === 0 ? spot : forwardTo(start, slices[0], spot);
  if (!opening || sign * (then - opening.spot) < 0) return legs;
  return opening.deepSpot !== undefined && sign * (then - opening.deepSpot) > 0 ? deepLegs : undefined;
}

/** The option has time left. `everywhere` is for a map of the boundary: see `poseProblem`. */
export function buildHedge(request: ReplicationRequest, everywhere = false): StaticHedge {
  const problem = poseProblem(request, everywhere);
  const { contract, sign, spot, slices, pricer } = problem;
  const induction = inducePortfolio(problem);
  const european = priceToday(pricer.leg(sign, contract.strike, slices[slices.length - 1], 1), problem);
  const intrinsic = intrinsicValue(contract.type, spot, contract.strike);

  const best = bestEuropean(problem);
  const legs = problem.volatility > LEAST_VOLATILITY ? portfolioToday(induction, problem) : undefined;
  const ceiling = crudeCeiling(european, problem);
  const cost = legs && soundCost(legs, problem, ceiling);
  // Before a fall that comes at once, a call's portfolio is only the value of holding on.
  const earnsDividend = earnedOn(problem.start, sign) > 0 && cost !== undefined && cost < intrinsic;
  const matched = earnsDividend ? undefined : cost;

  const common = { european, ceiling, matched, pricer: best.pricer, problem, induction };
  if (legs && matched !== undefined && matched >= Math.max(best.price, intrinsic))
    return { ...common, basis: "portfolio", value: matched, legs };
  if (best.price >= intrinsic) return { ...common, basis: "european", value: best.price, legs: [best.leg] };
  return { ...common, basis: "exercise", value: intrinsic, legs: [] };
}

/** The option may be expiring now. */
export function replicationValue(request: ReplicationRequest): number {
  const { type, strike, years } = request.contract;
  return years > 0 ? buildHedge(request).value : intrinsicValue(type, request.market.carry.spot, strike);
}

/** What exercise hands over: a share against the strike. */
export function exerciseLegs({ type, strike }: Contract, spot: number): Leg[] {
  if (intrinsicValue(type, spot, strike) === 0) return [];
  return [
    { instrument: "stock", quantity: direction(type), price: spot },
    { instrument: "cash", quantity: -direction(type) * strike, price: 1 },
  ];
}

export function pricedLeg(leg: EuropeanLeg, problem: Problem): Leg {
  const { sign, expiry, strike, quantity } = leg;
  const price = priceToday(leg, problem);
  return { instrument: sign > 0 ? "call" : "put", years: expiry.years, strike, quantity, price };
}

/** The legs by rising expiry. Their costs add up to the value. */
export function hedgeLegs({ basis, legs, problem }: StaticHedge): Leg[] {
  if (basis === "exercise") return exerciseLegs(problem.contract, problem.spot);
  return legs
    .toSorted((a, b) => a.expiry.years - b.expiry.years || a.strike - b.strike)
    .map((leg) => pricedLeg(leg, problem));
}

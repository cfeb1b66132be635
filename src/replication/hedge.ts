/** An American option's value as the cost of its static hedge, today. */
import { AmerboundError, brief } from "../errors";
import type { Carry } from "../market/carry";
import { direction, intrinsicValue, type Contract, type Leg } from "../market/contract";
import { turningTimes } from "./certain-path";
import { induce, type Induction } from "./induction";
import { holdingPrice, type Holding, type Pricer } from "./portfolio";
import { poseProblem, pricerOn, type Problem, type Request, type SurfaceMarket } from "./problem";
import { LEAST_VOLATILITY } from "./smile-motion";
import { timeline, type Slice } from "./timeline";

export interface Hedge {
  readonly value: number;
  readonly european: number;
  /** A value above this is an arbitrage against today's prices. */
  readonly ceiling: number;
  /** What is held: the matched portfolio, the one European that is worth more, or the payoff itself. */
  readonly basis: "portfolio" | "european" | "exercise";
  /** The cost of the matched portfolio, unless the spot is past today's boundary. */
  readonly matched?: number;
  readonly holdings: readonly Holding[];
  /** The one that made `holdings`. */
  readonly pricer: Pricer;
  readonly problem: Problem;
  readonly induction: Induction;
}

function priceToday(holding: Holding, carry: Carry): number {
  const { years, growth, escrow, discount } = holding.expiry;
  const forward = (carry.spot - carry.escrow(0)) * growth + escrow;
  return holdingPrice(holding, forward, discount, holding.volatilityToday * Math.sqrt(years));
}

/** The European's price, plus the interest and dividends that exercise could earn on each slice at the most. */
function crudeCeiling(european: number, { contract, slices }: Problem, carry: Carry): number {
  const sign = direction(contract.type);
  const atRisk = carry.spot - carry.escrow(0);
  const share = ({ discount, growth, escrow }: Slice) => discount * (atRisk * growth + escrow);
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
function soundCost(holdings: readonly Holding[], carry: Carry, ceiling: number, request: Request): number {
  const { contract, settings, future } = request;
  let total = 0;
  let largest = 0;
  for (const holding of holdings) {
    const cost = holding.quantity * priceToday(holding, carry);
    total += cost;
    largest = Math.max(largest, Math.abs(cost));
  }
  const scale = Math.max(total, contract.strike / 100);
  if (largest <= MOST_LEVERAGE * scale && (future || total <= ceiling + CEILING_MARGIN * scale)) return total;
  throw new AmerboundError(
    `options, dynamics: ${settings.dynamics} with ${settings.slices} slices gives no sound hedge at strike ${brief(contract.strike)}; the future smiles may be far from admissible. Use another rule or number of slices.`,
    "solver",
  );
}

/** The dearest way to exercise on one slice for certain. The American option is worth no less. */
function bestEuropean(slices: readonly Slice[], pricer: Pricer, contract: Contract, carry: Carry) {
  const sign = direction(contract.type);
  const candidates = slices.slice(1).map((slice) => {
    const holding = pricer.holding(sign, contract.strike - (sign > 0 ? slice.dividend : 0), slice, 1);
    return { holding, price: priceToday(holding, carry) };
  });
  return candidates.reduce((best, candidate) => (candidate.price >= best.price ? candidate : best));
}

/** The portfolio for today's spot, or undefined if the holder exercises there. */
function portfolioToday({ edges, holdings, deepHoldings }: Induction, { contract, spot }: Problem) {
  const [edge] = edges;
  const sign = direction(contract.type);
  if (!edge || sign * (spot - edge.spot) < 0) return holdings;
  return edge.deepSpot !== undefined && sign * (spot - edge.deepSpot) > 0 ? deepHoldings : undefined;
}

/** The option has time left. `everywhere` is for a map of the boundary: see `poseProblem`. */
export function buildHedge(request: Request, everywhere = false): Hedge {
  const { contract } = request;
  const carry = request.market.carry.until(contract.years);
  const problem = poseProblem(request, carry, everywhere);
  const { slices, pricer } = problem;
  const induction = induce(problem, request.deadline);
  const sign = direction(contract.type);
  const european = priceToday(pricer.holding(sign, contract.strike, slices[slices.length - 1], 1), carry);
  const intrinsic = intrinsicValue(contract.type, carry.spot, contract.strike);

  const isCertain = problem.volatility <= LEAST_VOLATILITY;
  const dates = isCertain ? timeline(carry, turningTimes(carry, contract)) : slices;
  const datesPricer = isCertain ? pricerOn(dates, request) : pricer;
  const best = bestEuropean(dates, datesPricer, contract, carry);
  const holdings = isCertain ? undefined : portfolioToday(induction, problem);
  const ceiling = crudeCeiling(european, problem, carry);
  const matched = holdings && soundCost(holdings, carry, ceiling, request);

  const common = { european, ceiling, matched, pricer: datesPricer, problem, induction };
  if (holdings && matched !== undefined && matched >= Math.max(best.price, intrinsic))
    return { ...common, basis: "portfolio", value: matched, holdings };
  if (best.price >= intrinsic)
    return { ...common, basis: "european", value: best.price, holdings: [best.holding] };
  return { ...common, basis: "exercise", value: intrinsic, holdings: [] };
}

/** What exercise hands over: a share against the strike. */
export function exerciseLegs({ type, strike }: Contract, spot: number): Leg[] {
  if (intrinsicValue(type, spot, strike) === 0) return [];
  return [
    { instrument: "stock", quantity: direction(type), price: spot },
    { instrument: "cash", quantity: -direction(type) * strike, price: 1 },
  ];
}

/** The legs by rising expiry. Their costs add up to the value. */
export function hedgeLegs({ basis, holdings, problem }: Hedge, market: SurfaceMarket): Leg[] {
  if (basis === "exercise") return exerciseLegs(problem.contract, problem.spot);
  const carry = market.carry.until(problem.contract.years);
  return holdings
    .toSorted((a, b) => a.expiry.years - b.expiry.years || a.strike - b.strike)
    .map((holding) => ({
      instrument: holding.sign > 0 ? "call" : "put",
      years: holding.expiry.years,
      strike: holding.strike,
      quantity: holding.quantity,
      price: priceToday(holding, carry),
    }));
}

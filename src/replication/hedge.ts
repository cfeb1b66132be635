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

/** Sound portfolios hold small amounts of each option. Legs that cost this many times the whole are unstable. */
const MOST_LEVERAGE = 30;

function portfolioCost(holdings: readonly Holding[], carry: Carry, { contract, settings }: Request): number {
  let net = 0;
  let gross = 0;
  for (const holding of holdings) {
    const cost = holding.quantity * priceToday(holding, carry);
    net += cost;
    gross += Math.abs(cost);
  }
  if (gross <= MOST_LEVERAGE * Math.max(net, contract.strike / 100)) return net;
  throw new AmerboundError(
    `options, dynamics: under ${settings.dynamics} the future smiles are so far from admissible that the hedge at strike ${brief(contract.strike)} is unstable. Use another rule, fewer slices, or a smoother surface.`,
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
  const holdings = isCertain
    ? undefined
    : portfolioToday(induction, problem)?.filter(({ quantity }) => quantity);
  const matched = holdings && portfolioCost(holdings, carry, request);

  const common = { european, matched, pricer: datesPricer, problem, induction };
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

/** An American option's value as the cost of its static hedge, today. */
import type { Carry } from "../market/carry";
import { direction, intrinsicValue, type Contract, type Leg } from "../market/contract";
import type { Market } from "../market/market";
import type { Surface } from "../market/surface";
import type { Deadline } from "../numerics/deadline";
import { turningTimes } from "./certain-path";
import { induce, type Induction, type Matching, type Problem } from "./induction";
import type { Dynamics } from "./moved-smile";
import { holdingPrice, Pricer, type Holding } from "./portfolio";
import { LEAST_VOLATILITY, SmileMotion } from "./smile-motion";
import { refineEarly, sliceTimes, timeline, type Slice, type Spacing } from "./timeline";

export interface ReplicationSettings {
  readonly dynamics: Dynamics;
  readonly matching: Matching;
  readonly slices: number;
  readonly spacing: Spacing;
}

/** All that replication needs of a market, so that a shocked surface can stand for one. */
export type SurfaceMarket = Pick<Market, "kind" | "carry" | "surface">;

export interface Request {
  readonly market: SurfaceMarket;
  readonly contract: Contract;
  readonly settings: ReplicationSettings;
  readonly deadline: Deadline;
  /** The surface that the rule moves after today, in place of the market's. */
  readonly future?: Surface;
  /** The slices' times, where they must be those of another hedge. */
  readonly times?: readonly number[];
}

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

/** The price is taken never to go further from its forward than this many deviations. */
const REACH = 6;

/** An option decided in less than the inverse of this share of its life has no time value worth slices. */
const FASTEST_DECAY = 1e5;

function chooseTimes(
  carry: Carry,
  { type, years }: Contract,
  settings: ReplicationSettings,
  volatility: number,
) {
  const times = sliceTimes(carry, years, settings.slices, settings.spacing);
  if (settings.matching === "intersection") return times;
  // By put-call symmetry, a call's holder earns the yield by exercising and gives up the rate.
  const [earned, lost] = (type === "put" ? [carry.rates, carry.yields] : [carry.yields, carry.rates]).map(
    (curve) => curve.zeroRate(years),
  );
  if (earned <= Math.min(lost, 0)) return times;
  const decay = earned + volatility ** 2 / 8 + (Math.max(earned - lost, 0) / volatility) ** 2 / 2;
  return decay * years > 1 && decay * years < FASTEST_DECAY
    ? refineEarly(times, decay, settings.slices)
    : times;
}

function pricerOn(slices: readonly Slice[], { market, settings, future }: Request): Pricer {
  const today = market.surface();
  const motion = new SmileMotion(settings.dynamics, market.carry.spot, slices, today, future ?? today);
  return new Pricer(motion, market.kind === "flat");
}

function poseProblem(request: Request, carry: Carry, everywhere: boolean): Problem {
  const { contract, settings, market, future } = request;
  const { years, strike } = contract;
  const smiles = [market.surface(), ...(future ? [future] : [])].map((surface) => surface.smile(years));
  const volatilityAt = (level: number) =>
    smiles.reduce((most, smile) => Math.max(most, smile.volatility(level)), LEAST_VOLATILITY);
  const low = Math.min(carry.spot, carry.forward(years));
  const high = Math.max(carry.spot, carry.forward(years));
  const isWithinReach = (level: number) => {
    const deviation = volatilityAt(level) * Math.sqrt(years);
    return Math.max(Math.log(low / level), Math.log(level / high)) < deviation * (REACH + deviation);
  };
  const reachesStrike = isWithinReach(strike);
  const volatility = Math.max(volatilityAt(strike), volatilityAt(carry.spot));
  const slices = timeline(carry, request.times ?? chooseTimes(carry, contract, settings, volatility));
  return {
    contract,
    spot: carry.spot,
    slices,
    pricer: pricerOn(slices, request),
    matching: settings.matching,
    volatility,
    reaches: (level) => everywhere || (level === strike ? reachesStrike : isWithinReach(level)),
  };
}

function priceToday(holding: Holding, carry: Carry): number {
  const { years, growth, escrow, discount } = holding.expiry;
  const forward = (carry.spot - carry.escrow(0)) * growth + escrow;
  return holdingPrice(holding, forward, discount, holding.volatilityToday * Math.sqrt(years));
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

/** The option has time left. `everywhere` also places the boundary where it is too remote to change the value. */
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
  const matched = holdings?.reduce(
    (cost, holding) => cost + holding.quantity * priceToday(holding, carry),
    0,
  );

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

/**
 * The best fit of a replicating portfolio in listed options. A portfolio replicates if it is worth the payoff wherever
 * the option ends, so the fit is by least squares there: along the exercise boundary, and at expiry.
 */
import type { OrderLimits } from "../../chain/order-limits";
import type { Quote, QuotedExpiry } from "../../chain/quotes";
import { direction, intrinsicValue, type Contract, type Leg } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Carry } from "../../market/carry";
import { sparseFit } from "../../numerics/sparse-fit";
import { valueAfter } from "../after-move";
import { exerciseLegs, type StaticHedge } from "../hedge";
import type { SpotMove } from "../moved-smile";
import type { ReplicationRequest } from "../problem";
import { candidatesFor, quotedSpread, valuerOf } from "./candidates";
import { ExerciseRegion, type FitPoint } from "./region";

/** For one option written. */
export interface ListedFit {
  /** At the prices quoted. */
  readonly legs: readonly Leg[];
  /** With the commission. */
  readonly cost: number;
  /** The legs' value less the payoff, where that is largest in size. */
  readonly mismatch: number;
  /** By the smile rule, while the option is alive. */
  valueAfter(move: SpotMove): number;
}

/** Without `contracts`, quantities are in ten-thousandths. */
const FINEST_SHARE = 10_000;
/** More legs than this no longer improve a fit by as much as they cost. */
const MOST_LEGS = 16;

const costOf = (legs: readonly Leg[], fee: number) =>
  legs.reduce((cost, { quantity, price }) => cost + quantity * price + Math.abs(quantity) * fee, 0);

/** What one point asks of the legs. */
interface Condition extends FitPoint {
  readonly target: number;
  /**
   * end: the option is exercised or expires, and the legs are to be worth its payoff.
   * settlement: an earlier expiry, at which the legs that expire are to pay nothing.
   * today: they are to be worth what the portfolio is, since a smile rule need not price two matches alike.
   */
  readonly kind: "end" | "settlement" | "today";
}

function conditionsOf(region: ExerciseRegion, candidates: readonly Quote[], value: number): Condition[] {
  const { type, strike, years: life } = region.problem.contract;
  const ends = [...region.boundary(), ...region.living(life)];
  const earlier = new Set(candidates.map(({ years }) => years).filter((years) => years < life));
  const settlements = [...earlier].flatMap((years) => region.living(years));
  return [
    ...ends.map((at): Condition => ({ ...at, target: intrinsicValue(type, at.spot, strike), kind: "end" })),
    ...settlements.map((at): Condition => ({ ...at, target: 0, kind: "settlement" })),
    { years: 0, spot: region.problem.spot, weight: 1, target: value, kind: "today" },
  ];
}

/** The stock and cash that turn each option of the other type into one of `type`. They are all of one expiry. */
function parityLegs(legs: readonly Leg[], { type }: Contract, allCarry: Carry): Leg[] {
  const others = legs.filter(({ instrument }) => instrument !== type);
  if (others.length === 0) return [];
  const { years = 0 } = others[0];
  const carry = allCarry.until(years);
  const discount = carry.discount(years);
  const perForward = discount * carry.growth(years);
  let [shares, cash] = [0, 0];
  for (const { quantity, strike = 0 } of others) {
    shares += direction(type) * quantity * perForward;
    cash -= direction(type) * quantity * (discount * strike + perForward * carry.escrow(0));
  }
  return [
    { instrument: "stock", quantity: shares, price: carry.spot },
    { instrument: "cash", quantity: cash, price: 1 },
  ];
}

/** `expiries` are the quotes as they are traded, and reach the option's expiry. */
export function listedFit(
  request: ReplicationRequest,
  hedge: StaticHedge | undefined,
  expiries: readonly QuotedExpiry[],
  limits: OrderLimits,
): ListedFit {
  const { contract, market, deadline } = request;
  if (!hedge || hedge.basis === "exercise") {
    const legs = exerciseLegs(contract, market.carry.spot);
    return { legs, cost: costOf(legs, 0), mismatch: 0, valueAfter: (to) => valueAfter(legs, to, request) };
  }
  const { contracts = FINEST_SHARE } = limits;
  const fee = limits.commission / limits.multiplier;
  const region = new ExerciseRegion(hedge);
  const candidates = candidatesFor(region, expiries, limits.minopen);
  if (candidates.length === 0) throw refusal("nothing-to-order", "market", { type: contract.type });
  const conditions = conditionsOf(region, candidates, hedge.value);
  const check = () => deadline.check("Use fewer legs");

  const valuers = candidates.map((quote) => valuerOf(quote, request));
  const values = candidates.map((quote, index) => {
    check();
    return conditions.map((at) =>
      at.kind === "settlement" && at.years !== quote.years ? 0 : valuers[index](at),
    );
  });
  const weights = conditions.map(({ weight }) => Math.sqrt(weight));
  const counts = sparseFit(
    candidates.map((quote, index) => {
      const { bid, ask } = quotedSpread(quote);
      return {
        values: values[index].map((value, row) => value * weights[row]),
        // Half the spread, and the commission, are a loss for certain.
        penalty: (ask < Infinity ? ask - bid : bid) / 2 + fee,
        canBePositive: ask < Infinity,
        // An American option that was sold could be assigned, and the hedge would no longer be static.
        canBeNegative: bid > 0 && quote.style === "european",
      };
    }),
    conditions.map(({ target }, row) => contracts * target * weights[row]),
    Math.min(limits.maxlegs, MOST_LEGS),
    check,
  );

  const held = [...counts].map(([index, count]) => ({ index, quantity: count / contracts }));
  const options = held.map(({ index, quantity }): Leg => {
    const { type, years, strike, style, source } = candidates[index];
    const { bid, ask } = quotedSpread(candidates[index]);
    const price = quantity > 0 ? ask : bid;
    return { instrument: type, years, strike, quantity, price, symbol: source.symbol, style };
  });
  const misses = conditions.map(({ target, kind }, row) =>
    kind !== "end"
      ? 0
      : held.reduce((miss, { index, quantity }) => miss + quantity * values[index][row], -target),
  );
  options.sort((a, b) => (a.years ?? 0) - (b.years ?? 0) || (a.strike ?? 0) - (b.strike ?? 0));
  const forward = parityLegs(options, contract, market.carry);
  return {
    legs: [...options, ...forward],
    cost: costOf(options, fee) + costOf(forward, 0),
    valueAfter: (move) => held.reduce((sum, { index, quantity }) => sum + quantity * valuers[index](move), 0),
    mismatch: misses.reduce((worst, miss) => (Math.abs(miss) > Math.abs(worst) ? miss : worst), 0),
  };
}

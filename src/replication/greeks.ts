/**
 * Delta, gamma and theta are those of the hedge's legs, as the rule moves their smile. Vega and rho are central
 * differences of the hedge rebuilt, because a change of volatility or rate moves the boundary too.
 */
import { Carry } from "../market/carry";
import { direction, intrinsicValue } from "../market/contract";
import { DAYS_A_YEAR } from "../market/day-count";
import type { Surface } from "../market/surface";
import { buildHedge, type Hedge } from "./hedge";
import { movedSmile } from "./moved-smile";
import { holdingPrice, Valuation } from "./portfolio";
import type { Request } from "./problem";
import { shiftedSmile } from "./shifted-smile";

/** Vega and rho are per percentage point, and theta is per calendar day. */
export type Greeks = Record<"value" | "delta" | "gamma" | "vega" | "rho" | "theta", number>;

const POINT = 0.01;
const DAY = 1 / DAYS_A_YEAR;
/** Half a point each way gives the paper's vegas. */
const VOLATILITY_BUMP = 0.005;
const RATE_BUMP = 0.0005;

function raised(surface: Surface, level: number): Surface {
  return { smile: (years) => shiftedSmile(surface.smile(years), level) };
}

function vega(request: Request, hedge: Hedge): number {
  const { market, future, contract } = request;
  const valueAt = (level: number) => {
    const surface = raised(market.surface(), level);
    const bumped = { kind: market.kind, carry: market.carry, surface: () => surface };
    return buildHedge({ ...request, market: bumped, future: future && raised(future, level) }).value;
  };
  const volatility = market.surface().smile(contract.years).volatility(contract.strike);
  if (volatility === 0)
    return ((valueAt(VOLATILITY_BUMP / 100) - hedge.value) / VOLATILITY_BUMP) * 100 * POINT;
  const bump = Math.min(VOLATILITY_BUMP, volatility / 10);
  return ((valueAt(bump) - valueAt(-bump)) / (2 * bump)) * POINT;
}

function rho(request: Request): number {
  const { market } = request;
  const { spot, rates, yields, dividends } = market.carry;
  const valueAt = (shift: number) => {
    const carry = new Carry(spot, rates.shifted(shift), yields, dividends);
    return buildHedge({ ...request, market: { kind: market.kind, carry, surface: () => market.surface() } })
      .value;
  };
  return ((valueAt(RATE_BUMP) - valueAt(-RATE_BUMP)) / (2 * RATE_BUMP)) * POINT;
}

/** The legs a little later, on today's surface: the switch to a future one is a jump, and no rate of decay. */
function theta({ market, contract, settings }: Request, { holdings, value, problem }: Hedge): number {
  const carry = market.carry.until(contract.years);
  const soonest = holdings.reduce(
    (least, { expiry }) => Math.min(least, expiry.years),
    problem.slices[1].years,
  );
  const move = { spot: carry.spot, years: Math.min(DAY, soonest / 10) };
  const atRisk = (carry.spot - carry.escrow(move.years)) / carry.growth(move.years);
  let later = 0;
  for (const holding of holdings) {
    const { years, growth, escrow, discount } = holding.expiry;
    const smile = movedSmile(market.surface(), settings.dynamics, carry.spot, move, years);
    const volatility = holding.strike > 0 ? smile.volatility(holding.strike) : 0;
    const deviation = volatility * Math.sqrt(years - move.years);
    later += holding.quantity * holdingPrice(holding, atRisk * growth + escrow, discount, deviation);
  }
  return ((later / carry.discount(move.years) - value) / move.years) * DAY;
}

export function replicationGreeks(request: Request): Greeks {
  const { contract, market } = request;
  const { spot } = market.carry;
  const hedge = contract.years > 0 ? buildHedge(request) : undefined;
  if (!hedge || hedge.basis === "exercise") {
    const value = intrinsicValue(contract.type, spot, contract.strike);
    return { value, delta: value > 0 ? direction(contract.type) : 0, gamma: 0, vega: 0, rho: 0, theta: 0 };
  }
  const { slices } = hedge.problem;
  const today = new Valuation();
  hedge.pricer.value(hedge.holdings, slices[0], spot, today);
  const onSameSlices = { ...request, times: slices.map(({ years }) => years) };
  return {
    value: hedge.value,
    delta: today.delta,
    gamma: today.gamma,
    vega: vega(onSameSlices, hedge),
    rho: rho(onSameSlices),
    theta: theta(request, hedge),
  };
}

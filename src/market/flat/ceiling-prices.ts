/** The prices at which a ceiling buys the European options that a flat volatility stands for. */
import { intrinsicValue, type Contract, type OptionType } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import { findRoot } from "../../numerics/roots";
import { blackPrice } from "../black";
import { blackVolatility } from "../black-volatility";
import type { Carry } from "../carry";
import type { Smile, Surface } from "../surface";
import { carryDate, DropModel } from "./drop";
import { dropsBy, type Underlying } from "./european";
import { flatMarket, type FlatMarket } from "./market";

/** A put at level 0 that is worth less than this share of the forward is worthless. */
const NEGLIGIBLE_PUT = 1e-13;
/** The logarithms of the levels between which the tangent is sought, and the step that tells a slope. */
const [LOWEST_LOG_LEVEL, HIGHEST_LOG_LEVEL, LOG_STEP] = [-20, 8, 1e-3];

/** The level at which a line from the origin touches the curve of the puts. */
function tangentLevel(put: (level: number) => number): number {
  const perLevel = (log: number) => put(Math.exp(log)) / Math.exp(log);
  const rise = (log: number) => perLevel(log + LOG_STEP) - perLevel(log);
  if (!(put(Math.exp(LOWEST_LOG_LEVEL)) > NEGLIGIBLE_PUT && rise(LOWEST_LOG_LEVEL) < 0)) return 0;
  if (rise(HIGHEST_LOG_LEVEL) <= 0) return Math.exp(HIGHEST_LOG_LEVEL);
  return Math.exp(findRoot(rise, LOWEST_LOG_LEVEL, HIGHEST_LOG_LEVEL, LOG_STEP) + LOG_STEP);
}

/**
 * One expiry under `drop`, in the units of levels.ts. There the price cannot fall below the dividends to come, and
 * under `drop` it can. Such paths are counted at level 0, which makes the puts below `tangent` a line.
 */
function dropExpiry(carry: Carry, years: number, volatilityAt: (strike: number) => number) {
  const model = new DropModel(carry);
  const expiry = carryDate(carry, years);
  const unit = expiry.discount * carry.scale(years);
  const price = (sign: number, level: number) => {
    const strike = carry.priceAt(level, years);
    const volatility = volatilityAt(strike);
    if (!(volatility > 0)) return Math.max(sign * (1 - level), 0);
    return Math.max(model.safePrice(sign, strike, expiry, carry.spot, volatility), 0) / unit;
  };
  const tangent = tangentLevel((level) => price(-1, level));
  const slope = tangent > 0 ? price(-1, tangent) / tangent : 0;
  const timeValue = (level: number) =>
    level <= tangent ? Math.max(slope * level - Math.max(level - 1, 0), 0) : price(level < 1 ? -1 : 1, level);
  /** How far the line is below the price of `drop`. */
  const shortfall = (level: number) => (level < tangent ? price(-1, level) - slope * level : 0);
  return { timeValue, shortfall };
}

/** A ceiling may be below the model's call by this share of the forward, which is about the solvers' tolerance. */
const MOST_SHORTFALL = 1e-7;

/** The market on which to seek an option's ceiling. A flat volatility takes no account of later dividends. */
export function ceilingMarket(
  { carry: whole, volatility, dividendModel }: FlatMarket,
  { type, strike, years }: Contract,
): FlatMarket {
  const market = flatMarket(whole.until(years), volatility, dividendModel);
  const { carry } = market;
  if (type === "put" || !dropsBy(market, years)) return market;
  if (dropExpiry(carry, years, () => volatility).shortfall(carry.levelOf(strike, years)) <= MOST_SHORTFALL)
    return market;
  throw refusal("dividends-at-risk", { argument: "options", key: "dividendmodel" }, { strike });
}

/** One expiry's time values by level, in the units of levels.ts. */
function timeValues(underlying: Underlying, years: number, volatilityAt: (strike: number) => number) {
  const { carry } = underlying;
  if (dropsBy(underlying, Infinity)) return dropExpiry(carry, years, volatilityAt).timeValue;
  const deviation = (level: number) => volatilityAt(carry.priceAt(level, years)) * Math.sqrt(years);
  return (level: number) => blackPrice(level < 1 ? "put" : "call", 1, level, deviation(level));
}

/** What a ceiling may buy at one expiry: the undiscounted options on the carry's martingale, by type and level. */
export function levelPrices(market: FlatMarket, years: number): (type: OptionType, level: number) => number {
  const timeValue = timeValues(market, years, () => market.volatility);
  return (type, level) => intrinsicValue(type, 1, level) + timeValue(level);
}

/** Volatilities without their derivatives. */
export type SmileValues = Pick<Smile, "volatility">;

export interface SurfaceValues {
  smile(years: number): SmileValues;
}

/** The same prices as Black volatilities on the whole forward, where `surface` holds the dividend model's. */
export function blackVolatilities(underlying: Underlying, surface: Surface): SurfaceValues {
  const { carry, dividendModel } = underlying;
  if (!dividendModel || carry.dividends.length === 0) return surface;
  return {
    smile(years) {
      const smile = surface.smile(years);
      const timeValue = timeValues(underlying, years, (strike) => smile.volatility(strike));
      const forward = carry.forward(years);
      return {
        volatility(strike) {
          const price = carry.scale(years) * timeValue(carry.levelOf(strike, years));
          const type = strike < forward ? "put" : "call";
          // Too far out for a price to show, any volatility gives the same nothing.
          return blackVolatility(type, price, forward, strike, years) || smile.volatility(strike);
        },
      };
    },
  };
}

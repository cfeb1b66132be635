/** A European option's greeks: central differences of its price under small scenarios, so the smile moves by its rule. */
import type { PricingMarket } from "../chain/quoted-market";
import { direction, intrinsicValue, type Contract } from "../contracts/contract";
import { DAYS_A_YEAR } from "../contracts/day-count";
import type { Dynamics } from "../market/dynamics";
import type { Greeks } from "../market/greeks";
import { europeanValue } from "./revalue";
import { noShock, ShockedMarket, type Shock } from "./shocked-market";

const POINT = 0.01;
/** Each step is this share of the scale on which the price bends. Gamma then keeps about seven digits. */
const STEP = 1e-3;
const LEAST_DEVIATION = 1e-3;
const RATE_STEP = 1e-5;
const TIME_STEP = 1e-4;

export function europeanGreeks(market: PricingMarket, contract: Contract, dynamics: Dynamics): Greeks {
  const { type, strike, years } = contract;
  const { spot, dividends } = market.carry;
  if (years === 0) {
    const value = intrinsicValue(type, spot, strike);
    return { value, delta: value > 0 ? direction(type) : 0, gamma: 0, vega: 0, rho: 0, theta: 0 };
  }
  const under = (shifts: Partial<Shock>) => {
    const shocked = new ShockedMarket(market, { ...noShock(dynamics), ...shifts });
    return europeanValue(shocked, { type, strike, years: shocked.timeLeft(years) });
  };
  const value = under({});
  const volatility = new ShockedMarket(market, noShock(dynamics)).volatility(contract);
  const move = STEP * Math.max(volatility * Math.sqrt(years), LEAST_DEVIATION);
  const [down, up] = [under({ spot: -move }), under({ spot: move })];
  const [less, more] = [STEP * volatility, STEP * (volatility || POINT)];
  // A dividend that goes ex at once lowers the spot, so that the fall does not pass for decay.
  const wait = TIME_STEP * Math.min(years, 1);
  const fall = dividends.reduce((sum, paid) => sum + (paid.years <= 2 * wait ? paid.amount : 0), 0);
  const after = (passed: number) => under({ years: passed, spot: -fall / spot });
  const decay =
    fall > 0 ? after(3 * wait) - after(2 * wait) : (4 * after(wait) - after(2 * wait) - 3 * value) / 2;
  return {
    value,
    delta: (up - down) / (2 * move * spot),
    gamma: (up - 2 * value + down) / (move * spot) ** 2,
    vega: ((under({ volatility: more }) - under({ volatility: -less })) / (more + less)) * POINT,
    rho: ((under({ rate: RATE_STEP }) - under({ rate: -RATE_STEP })) / (2 * RATE_STEP)) * POINT,
    theta: decay / wait / DAYS_A_YEAR,
  };
}

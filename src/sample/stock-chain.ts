/**
 * Generated American quotes on an imaginary stock with quarterly dividends. The part of its price that is at risk
 * follows a displaced diffusion, which gives a skew, and each option is priced on a binomial tree of that one model.
 */
import { Calendar } from "../contracts/calendar";
import { direction, type OptionType } from "../contracts/contract";
import { excelSerial } from "../contracts/dates";
import { DAYS_A_YEAR } from "../contracts/day-count";
import { cashCarry } from "../market/carry";
import { Curve } from "../market/curve";
import { chainHead, SAMPLE_MARKET } from "./chain";

/** The first ex-date is the next trading day, so some calls should be exercised today. */
export const SAMPLE_STOCK = {
  name: "ACME",
  asof: SAMPLE_MARKET.asof,
  spot: 101.3,
  rate: SAMPLE_MARKET.rate,
  dividend: 0.85,
  exDates: ["2025-03-17", "2025-06-16", "2025-09-15", "2025-12-15"].map(excelSerial),
  expiries: ["2025-03-21", "2025-04-17", "2025-06-20", "2025-09-19", "2025-12-19"].map(excelSerial),
} as const;

const STRIKES = Array.from({ length: 13 }, (_, step) => 70 + 5 * step);
const AT_THE_MONEY_VOLATILITY = 0.27;
/** As a share of the forward. */
const DISPLACEMENT = 1;
const FEWEST_STEPS = 200;

/** Prices the options of one expiry. The steps divide the days, so that each eve of an ex-date is among them. */
function treeTo(expiry: number): (type: OptionType, strike: number) => number {
  const { asof, spot, rate, dividend, exDates } = SAMPLE_STOCK;
  const calendar = new Calendar({ day: asof });
  const dividends = exDates.map((day) => ({
    years: calendar.yearsToExDate({ day }, "dividends"),
    amount: dividend,
  }));
  const carry = cashCarry(spot, Curve.flat(rate), dividends);
  const days = expiry - asof;
  const steps = days * Math.ceil(FEWEST_STEPS / days);
  const interval = days / DAYS_A_YEAR / steps;
  const up = Math.exp((AT_THE_MONEY_VOLATILITY / (1 + DISPLACEMENT)) * Math.sqrt(interval));

  return (type, strike) => {
    const values = new Float64Array(steps + 2);
    for (let step = steps; step >= 0; step--) {
      const years = step * interval;
      const [discount, scale, escrow] = [carry.discount(years), carry.scale(years), carry.escrow(years)];
      for (let node = 0, lognormal = up ** -step; node <= step; node++, lognormal *= up * up) {
        const price = scale * ((1 + DISPLACEMENT) * lognormal - DISPLACEMENT) + escrow;
        const held = values[node] + (values[node + 1] - values[node]) / (1 + up);
        values[node] = Math.max(held, discount * direction(type) * (price - strike));
      }
    }
    return values[0];
  };
}

export function generateStockChain() {
  const { name, spot, expiries } = SAMPLE_STOCK;
  const rows = chainHead(`${name} American options`, spot);
  for (const expiry of expiries) {
    const fairPrice = treeTo(expiry);
    for (const strike of STRIKES)
      for (const type of ["call", "put"] as const) {
        const cents = 100 * fairPrice(type, strike);
        const halfSpread = 2 + 0.008 * cents;
        const bid = Math.floor(Math.max(cents - halfSpread, 0)) / 100;
        rows.push([expiry, strike, type, bid, Math.ceil(cents + halfSpread) / 100]);
      }
  }
  return rows;
}

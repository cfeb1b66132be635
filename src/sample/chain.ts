/**
 * Generated European quotes on an imaginary index that trades like the S&P 500.
 * Fair prices follow the power-law SSVI surface of Gatheral and Jacquier, "Arbitrage-free SVI volatility
 * surfaces" (2014). Every bid is below its fair price and every ask above, so the chain has no arbitrage.
 */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { DAYS_A_YEAR } from "../contracts/day-count";
import { isoDate } from "../findings/serial";
import { blackPrice } from "../market/black";
import { listedExpiries, serialOf } from "./expiries";

/** `asof` is an Excel serial. The rate and the yield are continuously compounded. */
export const SAMPLE_MARKET = {
  asof: serialOf(2025, 3, 14),
  spot: 5012.4,
  rate: 0.045,
  dividendYield: 0.014,
} as const;

export interface ChainSize {
  /** Up to 13 are monthly; more add weekly, daily and long-dated ones. */
  readonly expiries?: number;
  /** Half calls and half puts, so an odd number is rounded down. */
  readonly quotes?: number;
  /** Changes the spreads, and not the surface. */
  readonly seed?: number;
}

// The surface has no arbitrage while CURVATURE * (1 + |CORRELATION|) <= 2.
const CORRELATION = -0.7;
const CURVATURE = 1.1;
const SHORT_VOL = 0.145;
const LONG_VOL = 0.19;

/** The strikes span these many at-the-money deviations of the log price. */
const DEVIATIONS_BELOW = 4.5;
const DEVIATIONS_ABOVE = 2.2;
const STRIKE_STEPS = [250, 100, 50, 25, 10, 5, 2.5, 1, 0.5, 0.25];

function atTheMoneyVariance(years: number): number {
  return LONG_VOL ** 2 * years + (LONG_VOL ** 2 - SHORT_VOL ** 2) * Math.expm1(-years);
}

function forwardAt(years: number): number {
  return SAMPLE_MARKET.spot * Math.exp((SAMPLE_MARKET.rate - SAMPLE_MARKET.dividendYield) * years);
}

/** The implied volatility of the fair price. */
export function sampleVolatility(strike: number, years: number): number {
  const theta = atTheMoneyVariance(years);
  const x = (CURVATURE / Math.sqrt(theta * (1 + theta))) * Math.log(strike / forwardAt(years));
  const variance = (theta / 2) * (1 + CORRELATION * x + Math.sqrt(x * x + 2 * CORRELATION * x + 1));
  return Math.sqrt(variance / years);
}

/** Round strikes cover the whole span, and finer ones fill in from the money outwards. */
function listedStrikes(years: number, count: number): number[] {
  const deviation = Math.sqrt(atTheMoneyVariance(years));
  const low = forwardAt(years) * Math.exp(-DEVIATIONS_BELOW * deviation);
  const high = forwardAt(years) * Math.exp(DEVIATIONS_ABOVE * deviation);
  const distance = (strike: number) => Math.abs(strike - SAMPLE_MARKET.spot);
  const strikes = new Set<number>();
  for (const step of STRIKE_STEPS) {
    const first = Math.ceil(low / step);
    const ladder = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
    for (const strike of ladder.sort((a, b) => distance(a) - distance(b))) {
      if (strikes.size < count) strikes.add(strike);
    }
    if (strikes.size === count) return [...strikes].sort((a, b) => a - b);
  }
  throw new RangeError(`${count} strikes do not fit in one expiry. Ask for more expiries or fewer quotes.`);
}

function toTick(price: number, round: (ticks: number) => number): number {
  const ticksPerPoint = price < 3 ? 20 : 10;
  return round(price * ticksPerPoint) / ticksPerPoint;
}

/** A title with the date and spot, the header `expiry, strike, type, bid, ask`, and then one quote a row. */
export function generateChain({ expiries = 9, quotes = 1900, seed = 1 }: ChainSize = {}): (
  number | string
)[][] {
  const { asof, spot, rate } = SAMPLE_MARKET;
  const random = xoroshiro128plus(seed);
  const rows: (number | string)[][] = [
    ["DEMO index options", "", `Date: ${isoDate(asof)}`, "", `Spot: ${spot}`],
    ["expiry", "strike", "type", "bid", "ask"],
  ];
  listedExpiries(asof, expiries).forEach((expiry, index) => {
    const years = (expiry - asof) / DAYS_A_YEAR;
    for (const strike of listedStrikes(years, Math.floor((Math.floor(quotes / 2) + index) / expiries))) {
      const deviation = sampleVolatility(strike, years) * Math.sqrt(years);
      for (const type of ["call", "put"] as const) {
        const fair = Math.exp(-rate * years) * blackPrice(type, forwardAt(years), strike, deviation);
        const halfSpread = () =>
          (0.03 + 0.03 * Math.sqrt(fair) + 0.002 * fair) * (0.5 + uniformFloat64(random));
        const bid = toTick(Math.max(fair - halfSpread(), 0), Math.floor);
        rows.push([expiry, strike, type, bid, toTick(fair + halfSpread(), Math.ceil)]);
      }
    }
  });
  return rows;
}

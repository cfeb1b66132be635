/**
 * Generated European quotes on an imaginary index that trades like the S&P 500.
 * Fair prices follow the power-law SSVI surface of Gatheral and Jacquier, "Arbitrage-free SVI volatility
 * surfaces" (2014). Every bid is below its fair price and every ask above, so the chain has no arbitrage.
 */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { excelSerial } from "../contracts/dates";
import { DAYS_A_YEAR } from "../contracts/day-count";
import { DAY, isoDate, UNIX_EPOCH } from "../findings/serial";
import { blackPrice } from "../market/black";

/** `asof` is an Excel serial. The rate and the yield are continuously compounded. */
export const SAMPLE_MARKET = {
  asof: excelSerial("2025-03-14"),
  spot: 5012.4,
  rate: 0.045,
  dividendYield: 0.014,
};

// The surface has no arbitrage while CURVATURE * (1 + |CORRELATION|) <= 2.
const CORRELATION = -0.7;
const CURVATURE = 1.1;
const SHORT_VOL = 0.145;
const LONG_VOL = 0.19;

/** The strikes span these many at-the-money deviations of the log price. */
const DEVIATIONS_BELOW = 4.5;
const DEVIATIONS_ABOVE = 2.2;
const STRIKE_STEPS = [250, 100, 50, 25, 10, 5, 2.5, 1, 0.5, 0.25];

/** What a serial leaves when divided by 7. */
const [MONDAY, THURSDAY, FRIDAY] = [2, 5, 6];

function thirdFridayAhead(months: number): number {
  const day = new Date(isoDate(SAMPLE_MARKET.asof));
  const fifteenth = day.setUTCMonth(day.getUTCMonth() + months, 15) / (1000 * DAY) + UNIX_EPOCH;
  return fifteenth + FRIDAY - (fifteenth % 7);
}

/** The first `count` expiries that an exchange would list: monthly, then weekly, daily and long-dated ones. Holidays are ignored. */
function listedExpiries(count: number): number[] {
  const days = Array.from({ length: 365 }, (_, day) => SAMPLE_MARKET.asof + day + 1);
  const within = (span: number, first: number, last: number) =>
    days.slice(0, span).filter((serial) => serial % 7 >= first && serial % 7 <= last);
  const byPriority = new Set([
    ...[1, 3, 6, 9, 12, 2, 4, 5, 15, 7, 8, 10, 11].map(thirdFridayAhead),
    ...within(56, FRIDAY, FRIDAY),
    ...within(28, MONDAY, THURSDAY),
    ...[13, 14, 18, 21, 27, 33, 45, 57].map(thirdFridayAhead),
    ...within(365, MONDAY, FRIDAY),
  ]);
  if (count > byPriority.size) throw new RangeError(`At most ${byPriority.size} expiries are listed.`);
  return [...byPriority].slice(0, count).sort((a, b) => a - b);
}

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

/** The rows above the quotes. */
export const chainHead = (title: string, spot: number): (number | string)[][] => [
  [title, "", `Date: ${isoDate(SAMPLE_MARKET.asof)}`, "", `Spot: ${spot}`],
  ["expiry", "strike", "type", "bid", "ask"],
];

/** One quote a row, half of them calls. Up to 13 expiries are monthly. The seed changes the spreads, and not the surface. */
export function generateChain({ expiries = 9, quotes = 1900, seed = 1 } = {}) {
  const { asof, spot, rate } = SAMPLE_MARKET;
  const random = xoroshiro128plus(seed);
  const rows = chainHead("DEMO index options", spot);
  listedExpiries(expiries).forEach((expiry, index) => {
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

/** Generated chains, and the checks that the market's tests share. */
import { findViolations } from "../../src/chain/arbitrage";
import { callQuotes } from "../../src/chain/levels";
import { statement } from "../../src/findings/describe";
import { blackPrice } from "../../src/market/black";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";

export const range = (first, last, step) =>
  Array.from({ length: Math.round((last - first) / step) + 1 }, (_, index) => first + index * step);

export const carryOf = (rate = 0.05, dividendYield = 0.01, cash = [], spot = 100) =>
  new Carry(spot, Curve.flat(rate), Curve.flat(dividendYield), cash);

/** The terms that state `carry` in full. */
export const termsOf = (carry, overrides = {}) => ({
  spot: carry.spot,
  rates: carry.rates,
  dividends: carry.dividends.length > 0 ? { cash: carry.dividends } : { yields: carry.yields },
  style: "auto",
  repair: "auto",
  ...overrides,
});

/** Gatheral and Jacquier's SSVI with a square-root decay of skew, which has no arbitrage if η²(1 + |ρ|) ≤ 4. */
export const ssvi =
  (volatility = 0.2, rho = -0.6, eta = 1) =>
  (level, years) => {
    const theta = volatility * volatility * years;
    const z = (eta / Math.sqrt(theta * (1 + theta))) * Math.log(level);
    return Math.sqrt(((theta / 2) * (1 + rho * z + Math.sqrt((z + rho) ** 2 + 1 - rho * rho))) / years);
  };

/** A European price when the martingale has the volatilities `smile(level, years)`. */
export function europeanPrice(carry, smile, { type, strike, years }) {
  const level = carry.levelOf(strike, years);
  const deviation = smile(level, years) * Math.sqrt(years);
  return carry.discount(years) * carry.scale(years) * blackPrice(type, 1, level, deviation);
}

/** Cox, Ross and Rubinstein's tree, for a flat rate and yield. */
export function americanPrice({ type, strike, years }, spot, rate, dividendYield, volatility, steps = 200) {
  const up = Math.exp(volatility * Math.sqrt(years / steps));
  const chance = (Math.exp(((rate - dividendYield) * years) / steps) - 1 / up) / (up - 1 / up);
  const discount = Math.exp((-rate * years) / steps);
  const values = new Float64Array(steps + 2);
  for (let step = steps; step >= 0; step--) {
    for (let node = 0, price = spot * up ** -step; node <= step; node++, price *= up * up) {
      const held = discount * (chance * values[node + 1] + (1 - chance) * values[node]);
      values[node] = Math.max(held, type === "call" ? price - strike : strike - price);
    }
  }
  return values[0];
}

/** One raw quote for each contract; `quote` gives its prices or its volatility. */
export function chainOf(expiries, strikes, types, quote) {
  return expiries
    .flatMap((years) => strikes.flatMap((strike) => types.map((type) => ({ type, strike, years }))))
    .map((contract, index) => ({
      ...contract,
      bid: 0,
      ask: Infinity,
      row: index + 2,
      column: 1,
      ...quote(contract),
    }));
}

export const cellsOf = (quotes) => [
  ["expiry", "strike", "type", "bid", "ask"],
  ...quotes.map(({ years, strike, type, bid, ask }) => [years, strike, type, bid, ask]),
];

export const around = (price, halfSpread) => ({
  bid: Math.max(price - halfSpread, 0),
  ask: price + halfSpread,
});

export const statusText = ({ status, reason }) => (reason ? `${status}: ${statement(reason)}` : status);

export const touched = (market) => market.outcomes.filter(({ status }) => status !== "used");

/** The largest arbitrage left among a market's quotes, in units of the forward. */
export function arbitrageLeft(market) {
  const bands = market.expiries.map((expiry) => callQuotes(expiry, market.carry));
  const shortfalls = bands.flat().map(({ level, ask }) => Math.max(1 - level, 0) - ask);
  return [...shortfalls, ...findViolations(bands).map(({ excess }) => excess)].reduce(
    (a, b) => Math.max(a, b),
    0,
  );
}

/**
 * The largest butterfly or calendar arbitrage in a surface's prices, at, between, before and after the expiries.
 * It looks only at prices, so it shares no formula with the fit.
 */
export function surfaceArbitrage(market, strikesADate = 400) {
  const { carry, expiries } = market;
  const times = expiries.flatMap(({ years }, index) => {
    const start = expiries[index - 1]?.years ?? 0;
    return [0.01, 0.1, 0.37, 0.7, 1].map((share) => start + share * (years - start));
  });
  times.push(...[1.05, 2, 8].map((factor) => factor * expiries.at(-1).years));
  const timeValues = (years, levels) => {
    const smile = market.surface().smile(years);
    return levels.map((level) => {
      const strike = carry.priceAt(level, years);
      const deviation = smile.volatility(strike) * Math.sqrt(years);
      return (
        blackPrice(level < 1 ? "put" : "call", carry.forward(years), strike, deviation) / carry.scale(years)
      );
    });
  };
  let worst = 0;
  times.forEach((years, index) => {
    const deviation = market.surface().smile(years).volatility(carry.forward(years)) * Math.sqrt(years);
    const levels = range(-3.5, 3.5, 7 / strikesADate).map((z) =>
      Math.exp(Math.min(deviation, 0.5) * Math.sinh(z)),
    );
    const values = timeValues(years, levels);
    const before = index > 0 ? timeValues(times[index - 1], levels) : values;
    for (let at = 1; at + 1 < levels.length; at++) {
      const call = (offset) => values[at + offset] + Math.max(1 - levels[at + offset], 0);
      const share = (levels[at] - levels[at - 1]) / (levels[at + 1] - levels[at - 1]);
      const butterfly = call(0) - call(-1) - share * (call(1) - call(-1));
      worst = Math.max(worst, butterfly, call(1) - call(0), before[at] - values[at]);
    }
  });
  return worst;
}

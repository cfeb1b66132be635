/** American chains from a local-volatility model, which shares no formula with the surface or with replication. */
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { replicationValue } from "../../src/replication/hedge";
import { requestOf } from "../replication/markets";
import { chainOf, range } from "../chain/chains";

const NODES_A_SIDE = 60;
export const SECOND = 1 / (365 * 86_400);

/** Explicit finite differences in the log of the carry's martingale, whose volatility rises as it falls. */
export function localVolatilityPrice({ carry, volatility, skew }, { type, strike, years }) {
  const step = (5 * volatility * Math.sqrt(years)) / NODES_A_SIDE;
  const levels = range(-NODES_A_SIDE, NODES_A_SIDE, 1).map((node) => Math.exp(node * step));
  const variances = levels.map((level) => (volatility * (1 - 0.5 * Math.tanh(skew * Math.log(level)))) ** 2);
  const count = Math.ceil((1.1 * variances[0] * years) / step ** 2);
  const [sign, up] = [type === "call" ? 1 : -1, 1 / (1 + Math.exp(step))];
  let values = new Float64Array(levels.length);
  for (let date = count; date >= 0; date--) {
    const time = (years * date) / count;
    const [discount, scale, escrow] = [carry.discount(time), carry.scale(time), carry.escrow(time)];
    const later = values;
    values = new Float64Array(levels.length);
    for (let node = 0; node < levels.length; node++) {
      const moves = node > 0 && node < 2 * NODES_A_SIDE ? (variances[node] * years) / count / step ** 2 : 0;
      const held = moves && moves * (up * later[node + 1] + (1 - up) * later[node - 1] - later[node]);
      values[node] = Math.max(later[node] + held, discount * sign * (scale * levels[node] + escrow - strike));
    }
  }
  return values[NODES_A_SIDE];
}

/** A stock at 100 with quarterly cash dividends from `firstExDate`, and the terms of a trader who omits its borrow. */
export function americanStock({
  rate = 0.05,
  borrow = 0,
  dividend = 0,
  firstExDate = 0.1,
  volatility = 0.25,
  skew = 3,
  expiries = [0.08, 0.25, 0.5, 1],
  strikes = range(80, 120, 4),
  types = ["call", "put"],
  spread = 0.01,
}) {
  const cash = range(0, 7, 1)
    .map((quarter) => ({ years: firstExDate + quarter / 4, amount: dividend }))
    .filter(({ years, amount }) => amount > 0 && years <= expiries[expiries.length - 1]);
  const carry = new Carry(100, Curve.flat(rate), Curve.flat(borrow), cash);
  const model = { carry, volatility, skew };
  const quotes = chainOf(expiries, strikes, types, (contract) => {
    const price = localVolatilityPrice(model, contract);
    const half = 0.01 + (spread * price) / 2;
    return {
      bid: Math.max(Math.floor(100 * (price - half)) / 100, 0),
      ask: Math.ceil(100 * (price + half)) / 100,
    };
  });
  const terms = { spot: 100, rates: carry.rates, dividends: { cash }, style: "american", repair: "auto" };
  return { model, quotes, terms };
}

export const replicated = (market, contract, dynamics = "sticky-strike") =>
  replicationValue(requestOf(market, contract, { dynamics }));

export function shareInside(quotes, valueOf) {
  const inside = quotes.filter((quote) => {
    const value = valueOf(quote);
    return value >= quote.bid - 1e-9 && value <= quote.ask + 1e-9;
  });
  return inside.length / quotes.length;
}

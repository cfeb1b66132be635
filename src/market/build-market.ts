import { AmerboundError } from "../errors";
import { findViolations } from "./arbitrage";
import { blackPrice } from "./black";
import { Carry } from "./carry";
import { Curve } from "./curve";
import { impliedVolatility } from "./implied-volatility";
import { LevelUnits } from "./levels";
import type { MarketTerms, QuotedMarket } from "./market";
import type { Quote, RawQuote } from "./quotes";
import { flatSurface } from "./surface";

function parityForward(quotes: readonly RawQuote[], discount: number): number | undefined {
  const mid = (quote: RawQuote) => (quote.bid + quote.ask) / 2;
  const twoSided = quotes.filter((quote) => quote.bid > 0 && quote.ask < Infinity);
  const calls = new Map(twoSided.filter(({ type }) => type === "call").map((call) => [call.strike, call]));
  const pairs = twoSided.flatMap((put) => {
    const call = put.type === "put" ? calls.get(put.strike) : undefined;
    return call ? [{ strike: put.strike, difference: mid(call) - mid(put) }] : [];
  });
  const near = pairs.sort((a, b) => Math.abs(a.difference) - Math.abs(b.difference)).slice(0, 9);
  return near.map((pair) => pair.strike + pair.difference / discount).sort((a, b) => a - b)[near.length >> 1];
}

export function buildMarket(quotes: readonly RawQuote[], terms: MarketTerms): QuotedMarket {
  const groups = new Map<number, RawQuote[]>();
  for (const quote of quotes) {
    if (quote.years <= 0 || quote.bid > quote.ask) continue;
    const group = groups.get(quote.years) ?? [];
    group.push(quote);
    groups.set(quote.years, group);
  }
  const chain = [...groups].sort(([a], [b]) => a - b);
  if (chain.length === 0) throw new AmerboundError("market: no usable quote. Check the range and asof.");
  const { spot, rates, dividends } = terms;
  if (rates === "implied")
    throw new AmerboundError("rate: cannot be implied from these quotes. Give a rate.");
  const points = chain.flatMap(([years, group]) => {
    const forward = group[0].forward ?? parityForward(group, Math.exp(-rates.integral(years)));
    return forward ? [{ years, rate: rates.zeroRate(years) - Math.log(forward / spot) / years }] : [];
  });
  const none = Curve.flat(0);
  const carry = (
    dividends === undefined
      ? new Carry(spot, rates, points.length > 0 ? new Curve(points) : none)
      : "yields" in dividends
        ? new Carry(spot, rates, dividends.yields)
        : new Carry(spot, rates, none, dividends.cash)
  ).until(chain[chain.length - 1][0]);
  const bands = chain.map(([years, group]) => {
    const units = new LevelUnits(carry, years);
    return group
      .sort((a, b) => a.strike - b.strike)
      .map((source) => {
        const { type, strike, volatility } = source;
        const price =
          volatility &&
          carry.discount(years) *
            blackPrice(type, carry.forward(years), strike, volatility * Math.sqrt(years));
        const quote = {
          type,
          strike,
          years,
          bid: price ?? source.bid,
          ask: price ?? source.ask,
          loosened: false,
          source,
        };
        const [bid, ask] = [quote.bid, quote.ask].map((side) => units.callValue(quote, side));
        return { level: units.level(strike), bid, ask, quote, units };
      })
      .filter((band) => band.level > 0 && band.ask >= Math.max(1 - band.level, 0) - 1e-14);
  });
  for (const { band, excess } of findViolations(bands)) {
    band.quote.bid = Math.max(band.quote.bid - excess * band.units.unit, 0);
    band.quote.loosened = true;
  }
  const used = new Map<RawQuote, Quote>(bands.flat().map(({ quote }) => [quote.source, quote]));
  const expiries = bands
    .filter((group) => group.length > 0)
    .map((group) => ({ years: group[0].quote.years, quotes: group.map((band) => band.quote) }));
  const last = expiries[expiries.length - 1];
  const forward = carry.forward(last.years);
  const nearest = last.quotes.reduce((a, b) =>
    Math.abs(a.strike - forward) < Math.abs(b.strike - forward) ? a : b,
  );
  const price = (nearest.bid + nearest.ask) / 2 / carry.discount(last.years);
  const surface = flatSurface(
    impliedVolatility(nearest.type, price, forward, nearest.strike, last.years) ?? NaN,
  );
  return {
    kind: "quoted",
    carry,
    expiries,
    outcomes: quotes.map((source) => {
      const quote = used.get(source);
      return { source, used: quote, status: quote ? (quote.loosened ? "loosened" : "used") : "left out" };
    }),
    style: "european",
    basis: "the quotes are taken as European",
    surface: () => surface,
  };
}

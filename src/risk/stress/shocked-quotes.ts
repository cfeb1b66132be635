/** A scenario as quotes, for the measures that trade quotes and not a surface. */
import { blackPrice } from "../../market/black";
import { buildMarket } from "../../market/build-market";
import type { Contract } from "../../market/contract";
import { impliedVolatility } from "../../market/implied-volatility";
import type { MarketTerms, QuotedMarket } from "../../market/market";
import type { Quote, QuotedExpiry, RawQuote } from "../../market/quotes";
import type { ShockedMarket } from "./shocked-market";

type Repair = MarketTerms["repair"];

/** A surface is quoted at this many strikes on each side of the forward, out to `QUOTED_DEVIATIONS`. */
const STRIKES_A_SIDE = 24;
const QUOTED_DEVIATIONS = 4;

function marketOf(quotes: readonly RawQuote[], { carry }: ShockedMarket, repair: Repair): QuotedMarket {
  const dividends = carry.dividends.length > 0 ? { cash: carry.dividends } : { yields: carry.yields };
  return buildMarket(quotes, { spot: carry.spot, rates: carry.rates, dividends, style: "european", repair });
}

/** Each side of each quote moves by as much volatility as the surface does at its strike, so spreads survive. */
function movedQuotes(shocked: ShockedMarket, expiry: QuotedExpiry): RawQuote[] {
  const years = shocked.timeLeft(expiry.years);
  if (years === 0) return [];
  const { base, carry } = shocked;
  const before = base.surface().smile(expiry.years);
  const after = shocked.surface().smile(years);
  const [oldForward, oldDiscount] = [base.carry.forward(expiry.years), base.carry.discount(expiry.years)];
  const [forward, discount] = [carry.forward(years), carry.discount(years)];

  return expiry.quotes.flatMap(({ type, strike, bid, ask, source }: Quote): RawQuote[] => {
    const shift = after.volatility(strike) - before.volatility(strike);
    const terms = { type, strike, years, row: source.row, column: source.column };
    if (source.volatility !== undefined) {
      const volatility = source.volatility + shift;
      return volatility > 0 ? [{ ...terms, bid: 0, ask: Infinity, volatility }] : [];
    }
    const moved = (price: number) => {
      const volatility = impliedVolatility(type, price / oldDiscount, oldForward, strike, expiry.years);
      if (!volatility || volatility + shift <= 0) return undefined;
      return (
        discount * blackPrice(type, forward, strike, (volatility + shift) * Math.sqrt(years)) || undefined
      );
    };
    const quote = { ...terms, bid: moved(bid) ?? 0, ask: moved(ask) ?? Infinity };
    return quote.bid > 0 || quote.ask < Infinity ? [quote] : [];
  });
}

export function shockedChain(shocked: ShockedMarket, base: QuotedMarket, repair: Repair): QuotedMarket {
  const market = marketOf(
    base.expiries.flatMap((expiry) => movedQuotes(shocked, expiry)),
    shocked,
    repair,
  );
  // Quotes that were loosened for implying another forward no longer show it, but their doubt remains.
  const gapShares = new Map(
    base.expiries.map(({ years, gap = 0 }) => [shocked.timeLeft(years), gap / base.carry.forward(years)]),
  );
  const expiries = market.expiries.map((expiry) => {
    const share = gapShares.get(expiry.years);
    return share ? { ...expiry, gap: share * shocked.carry.forward(expiry.years) } : expiry;
  });
  return { ...market, expiries };
}

/** Quotes that stand for a flat volatility that has gained a skew, on `dates` even dates up to the option's expiry. */
export function quotedSurface(shocked: ShockedMarket, contract: Contract, dates: number): QuotedMarket {
  const last = contract.years;
  const quotes: RawQuote[] = [];
  for (let date = 1; date <= dates; date++) {
    const years = date === dates ? last : (last * date) / dates;
    const smile = shocked.surface().smile(years);
    const forward = shocked.carry.forward(years);
    const spacing = (QUOTED_DEVIATIONS * smile.volatility(forward) * Math.sqrt(years)) / STRIKES_A_SIDE;
    if (!(spacing > 0)) continue;
    // The strikes step from the option's own, so that it is one of them.
    const middle = Math.round(Math.log(forward / contract.strike) / spacing);
    for (let step = -STRIKES_A_SIDE; step <= STRIKES_A_SIDE; step++) {
      const strike = contract.strike * Math.exp((middle + step) * spacing);
      const volatility = smile.volatility(strike);
      const type = step < 0 ? "put" : "call";
      const place = { row: step + STRIKES_A_SIDE + 1, column: date };
      if (volatility > 0) quotes.push({ type, strike, years, bid: 0, ask: Infinity, volatility, ...place });
    }
  }
  return marketOf(quotes, shocked, "auto");
}

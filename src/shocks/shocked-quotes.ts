/** A scenario as quotes, for the methods that trade quotes and not a surface. */
import type { MarketTerms, QuotedMarket } from "../chain/quoted-market";
import type { RawQuote } from "../chain/quotes";
import type { Contract } from "../contracts/contract";
import { buildMarket } from "../fit/build-market";
import { blackVolatilities } from "../market/flat/ceiling-prices";
import { movedQuotes } from "./moved-quotes";
import type { ShockedMarket } from "./shocked-market";

type Repair = MarketTerms["repair"];

/** A surface is quoted at this many strikes on each side of the forward, out to `QUOTED_DEVIATIONS`. */
const STRIKES_A_SIDE = 24;
const QUOTED_DEVIATIONS = 4;

function marketOf(quotes: readonly RawQuote[], { carry }: ShockedMarket, repair: Repair): QuotedMarket {
  const payouts =
    carry.dividends.length > 0
      ? { dividends: { cash: carry.dividends, borrow: carry.yields } }
      : { dividends: { yields: carry.yields } };
  const style = quotes.some((quote) => quote.style === "american") ? "auto" : "european";
  return buildMarket(quotes, { spot: carry.spot, rates: carry.rates, ...payouts, borrow: 0, style, repair });
}

export function shockedChain(shocked: ShockedMarket, base: QuotedMarket, repair: Repair): QuotedMarket {
  const market = marketOf(
    base.expiries.flatMap((expiry) => movedQuotes(shocked, expiry)),
    shocked,
    repair,
  );
  // Quotes that were loosened for implying another carry no longer show it, but their doubt remains.
  const today = new Map(base.expiries.map((expiry) => [shocked.timeLeft(expiry.years), expiry]));
  const expiries = market.expiries.map((expiry) => {
    const { years, gap, rateGap } = today.get(expiry.years) ?? expiry;
    const growth = shocked.carry.forward(expiry.years) / base.carry.forward(years);
    return { ...expiry, gap: gap ? gap * growth : expiry.gap, rateGap: rateGap || expiry.rateGap };
  });
  return { ...market, expiries };
}

/** Quotes that stand for a flat volatility that has gained a skew, on `dates` even dates up to the option's expiry. */
export function quotedSurface(shocked: ShockedMarket, contract: Contract, dates: number): QuotedMarket {
  const last = contract.years;
  const { dividendModel } = shocked;
  const surface = blackVolatilities({ carry: shocked.carry.until(last), dividendModel }, shocked.surface());
  const quotes: RawQuote[] = [];
  for (let date = 1; date <= dates; date++) {
    const years = date === dates ? last : (last * date) / dates;
    const smile = surface.smile(years);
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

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
  // The only yield that goes with cash dividends is a flat borrow rate that was typed.
  const payouts =
    carry.dividends.length > 0
      ? { dividends: { cash: carry.dividends }, borrow: carry.yields.zeroRate(1) }
      : { dividends: { yields: carry.yields }, borrow: 0 };
  const style = quotes.some((quote) => quote.style === "american") ? "auto" : "european";
  return buildMarket(quotes, { spot: carry.spot, rates: carry.rates, ...payouts, style, repair });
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

/** From quotes as given to a market: screen them, settle style and carry, restate them as European, and repair. */
import { AmerboundError } from "../errors";
import { blackPrice } from "./black";
import type { Carry } from "./carry";
import { isCheckedByParity, refuseWrongForwards, refuseWrongRate } from "./carry-checks";
import { chainCarry } from "./chain-carry";
import { largestPremium } from "./early-exercise";
import { forwardGap, undercuttingQuotes, type GappedExpiry } from "./forward-gap";
import { impliedRates } from "./implied-rates";
import type { MarketTerms, QuotedMarket } from "./market";
import { refuseUnfitForward } from "./one-sided-check";
import { withPairs } from "./parity";
import type { Quote, QuotedExpiry, RawQuote } from "./quotes";
import { priceRounding } from "./rounding";
import { screenQuotes, type Remarks } from "./screen";
import { fitSurface } from "./smile/fit-surface";
import { readSlice } from "./smile/read-slice";
import { refuseArbitrage, repairArbitrage } from "./sound-quotes";
import { chainStyle, type ChainStyle } from "./style";
import type { Surface } from "./surface";

/** The prices at which each quote may be traded as a European option. */
function asEuropean(
  expiry: GappedExpiry,
  carry: Carry,
  { style, isAmerican }: ChainStyle,
  mayRepair: boolean,
  remarks: Remarks,
): QuotedExpiry {
  const { years, gap } = expiry;
  const [discount, forward, escrow] = [carry.discount(years), carry.forward(years), carry.escrow(years)];
  const premium = style === "american" ? largestPremium(carry, years) : undefined;
  const undercutting = new Set(mayRepair ? undercuttingQuotes(expiry, carry, style === "american") : []);
  const quotes: Quote[] = [];
  for (const source of expiry.quotes) {
    const { type, strike, volatility } = source;
    if (strike <= escrow) {
      remarks.set(source, "left out: the strike is under the dividends still to come");
      continue;
    }
    let { bid, ask } = source;
    if (volatility !== undefined)
      bid = ask = discount * blackPrice(type, forward, strike, volatility * Math.sqrt(years));
    if (premium && isAmerican(source)) bid = Math.max(bid - premium(type, strike), 0);
    const loosened = undercutting.has(source);
    if (loosened) {
      ask += discount * Math.abs(gap);
      remarks.set(
        source,
        "loosened: ask raised; put-call parity arbitrage, as the quotes imply another forward",
      );
    }
    quotes.push({ type, strike, years, bid, ask, loosened, source });
  }
  return { years, quotes, gap };
}

/** Takes time and memory in proportion to the number of quotes, sorting aside. */
export function buildMarket(quotes: readonly RawQuote[], terms: MarketTerms): QuotedMarket {
  const mayRepair = terms.repair === "auto";
  const remarks: Remarks = new Map();
  const listed = screenQuotes(quotes, mayRepair, remarks);
  const rounding = priceRounding(listed, terms.spot);
  const paired = listed.map((expiry) => withPairs(expiry, rounding));

  const exercise = chainStyle(paired, terms);
  const { style, isAmerican } = exercise;
  if (terms.rates === "implied" && style === "american") {
    throw new AmerboundError(
      'rate: "implied" needs European quotes, and these are American. Give a rate or a zero curve.',
    );
  }
  const rates = terms.rates === "implied" ? impliedRates(paired) : terms.rates;
  if (terms.rates !== "implied" && style === "european") refuseWrongRate(paired, rates);
  const { carry, source, horizon } = chainCarry(paired, terms, rates, style === "european");
  const chain = paired.map((expiry) => ({ ...expiry, gap: forwardGap(expiry, carry, style === "american") }));
  refuseWrongForwards(chain, carry);

  const european = chain.map((expiry) => asEuropean(expiry, carry, exercise, mayRepair, remarks));
  if (!mayRepair) refuseArbitrage(european, carry);
  const expiries = repairArbitrage(european, carry, remarks);
  // Volatilities become prices on whatever forward is given, so they say nothing of it.
  if (!isCheckedByParity(chain) && quotes.every(({ volatility }) => volatility === undefined))
    refuseUnfitForward(european, carry);

  const used = new Map<RawQuote, Quote>();
  for (const expiry of expiries) for (const quote of expiry.quotes) used.set(quote.source, quote);
  const gaps = chain.filter(({ gap }) => gap !== 0).length;
  const slice = (expiry: QuotedExpiry) =>
    readSlice(expiry, { carry, rounding, isAmerican, gap: expiry.gap ?? 0 });
  let surface: Surface | undefined;
  return {
    kind: "quoted",
    carry,
    expiries,
    outcomes: quotes.map((raw) => ({ source: raw, used: used.get(raw), status: remarks.get(raw) ?? "used" })),
    style,
    basis:
      `the quotes are ${style === "american" ? "American" : "European"} (${exercise.evidence}), with ` +
      `${terms.rates === "implied" ? "rates from put-call parity and " : ""}${source}` +
      (gaps > 0 ? `, though the quotes imply another forward at ${gaps} of ${chain.length} expiries` : ""),
    surface: () => (surface ??= fitSurface(expiries.map(slice), carry, horizon)),
  };
}

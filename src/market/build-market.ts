/** From quotes as given to a market: screen them, settle style and carry, restate them as European, and repair. */
import { AmerboundError } from "../errors";
import { blackPrice } from "./black";
import type { Carry } from "./carry";
import { chainCarry } from "./chain-carry";
import type { Curve } from "./curve";
import { largestPremium } from "./early-exercise";
import { forwardGap, refuseLargeGaps, undercuttingQuotes } from "./forward-gap";
import { impliedRates } from "./implied-rates";
import type { MarketTerms, QuotedMarket } from "./market";
import { withPairs, type PairedExpiry } from "./parity";
import type { ExerciseStyle, Quote, QuotedExpiry, RawQuote } from "./quotes";
import { priceRounding } from "./rounding";
import { screenQuotes, type Remarks } from "./screen";
import { fitSurface } from "./smile/fit-surface";
import { readSlice } from "./smile/read-slice";
import { refuseArbitrage, repairArbitrage } from "./sound-quotes";
import { styleByParity } from "./style";
import type { Surface } from "./surface";

interface ChainStyle {
  /** American if any quote is. */
  readonly style: ExerciseStyle;
  readonly isAmerican: (quote: RawQuote) => boolean;
  /** How we know, as a clause. */
  readonly evidence: string;
}

function chainStyle(chain: readonly PairedExpiry[], stated: MarketTerms["style"], rates: Curve): ChainStyle {
  const uniform = (style: ExerciseStyle, evidence: string) => ({
    style,
    isAmerican: () => style === "american",
    evidence,
  });
  if (stated !== "auto") return uniform(stated, "as the style option says");
  const marks = new Set(chain.flatMap(({ quotes }) => quotes.map(({ style }) => style)));
  if (marks.has("american")) {
    return {
      style: "american",
      isAmerican: ({ style }) => style !== "european",
      evidence: "as the range says",
    };
  }
  if (marks.has("european")) return uniform("european", "as the range says");
  const tested = styleByParity(chain, rates);
  return tested ? uniform(tested, "judged by put-call parity") : uniform("european", "by default");
}

/** The prices at which each quote may be traded as a European option. */
function asEuropean(
  expiry: PairedExpiry & { readonly gap: number },
  carry: Carry,
  { style, isAmerican }: ChainStyle,
  mayRepair: boolean,
  remarks: Remarks,
): QuotedExpiry {
  const { years, gap } = expiry;
  const [discount, forward, escrow] = [carry.discount(years), carry.forward(years), carry.escrow(years)];
  const premium = style === "american" ? largestPremium(carry, years) : undefined;
  const undercutting = new Set(mayRepair ? undercuttingQuotes(expiry, carry, gap, style === "american") : []);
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
  return { years, quotes };
}

/** Takes time and memory in proportion to the number of quotes, sorting aside. */
export function buildMarket(quotes: readonly RawQuote[], terms: MarketTerms): QuotedMarket {
  const mayRepair = terms.repair === "auto";
  const remarks: Remarks = new Map();
  const listed = screenQuotes(quotes, mayRepair, remarks);
  const rounding = priceRounding(listed, terms.spot);
  const paired = listed.map((expiry) => withPairs(expiry, rounding));

  const rates = terms.rates === "implied" ? impliedRates(paired) : terms.rates;
  const exercise = chainStyle(paired, terms.style, rates);
  const { style, isAmerican } = exercise;
  if (terms.rates === "implied" && style === "american") {
    throw new AmerboundError(
      'rate: "implied" needs European quotes, and these are American. Give a rate or a zero curve.',
    );
  }
  const { carry, source } = chainCarry(paired, terms, rates, style === "european");
  const chain = paired.map((expiry) => ({ ...expiry, gap: forwardGap(expiry, carry, style === "american") }));
  refuseLargeGaps(chain, carry);

  const european = chain.map((expiry) => asEuropean(expiry, carry, exercise, mayRepair, remarks));
  if (!mayRepair) refuseArbitrage(european, carry);
  const expiries = repairArbitrage(european, carry, remarks);

  const used = new Map<RawQuote, Quote>();
  for (const expiry of expiries) for (const quote of expiry.quotes) used.set(quote.source, quote);
  const gaps = new Map(chain.filter(({ gap }) => gap !== 0).map(({ years, gap }) => [years, gap]));
  const slice = (expiry: QuotedExpiry) =>
    readSlice(expiry, { carry, rounding, isAmerican, gap: gaps.get(expiry.years) ?? 0 });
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
      (gaps.size > 0
        ? `, though the quotes imply another forward at ${gaps.size} of ${chain.length} expiries`
        : ""),
    surface: () => (surface ??= fitSurface(expiries.map(slice), carry)),
  };
}

/** From quotes as given to a market: screen them, settle style and carry, restate them as European, and repair. */
import { AmerboundError, brief } from "../errors";
import { once } from "../numerics/once";
import { blackPrice } from "./black";
import { Carry } from "./carry";
import {
  checkRate,
  describeGaps,
  isCheckedByParity,
  refuseSwappedCarry,
  refuseWrongForwards,
} from "./carry-checks";
import { chainCarry } from "./chain-carry";
import { Curve } from "./curve";
import { largestPremium } from "./early-exercise";
import { undercuttingQuotes, withGap, type GappedExpiry } from "./forward-gap";
import { impliedRates } from "./implied-rates";
import type { MarketTerms, QuotedMarket } from "./market";
import { refuseUnfitForward } from "./one-sided-check";
import { withPairs, type PairedExpiry } from "./parity";
import { carryThroughQuotes, impliedSpot, isContradicted } from "./quoted-forwards";
import type { Quote, QuotedExpiry, RawQuote } from "./quotes";
import { priceRounding, type Rounding } from "./rounding";
import { screenQuotes, type Remarks } from "./screen";
import { fitSurface } from "./smile/fit-surface";
import { readSlice } from "./smile/read-slice";
import { refuseArbitrage, repairArbitrage } from "./sound-quotes";
import { chainStyle, type ChainStyle } from "./style";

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
        `loosened: ask raised; put-call parity arbitrage, as the quotes imply a forward of ${brief(forward + gap)}`,
      );
    }
    quotes.push({ type, strike, years, bid, ask, loosened, source });
  }
  return { years, quotes, gap };
}

/** A chain before any carry is applied to it. */
interface Screened {
  readonly quotes: readonly RawQuote[];
  readonly paired: readonly PairedExpiry[];
  readonly rounding: Rounding;
  readonly exercise: ChainStyle;
  readonly mayRepair: boolean;
  readonly remarks: Remarks;
}

function gapsOf({ paired, exercise, rounding }: Screened, carry: Carry): GappedExpiry[] {
  return paired.map((expiry) => withGap(expiry, carry, exercise.style === "american", rounding));
}

function repaired(screened: Screened, chain: readonly GappedExpiry[], carry: Carry, horizon?: number) {
  const { quotes, rounding, exercise, mayRepair } = screened;
  const remarks = new Map(screened.remarks);
  const european = chain.map((expiry) => asEuropean(expiry, carry, exercise, mayRepair, remarks));
  if (!mayRepair) refuseArbitrage(european, carry);
  const expiries = repairArbitrage(european, carry, remarks);
  // Volatilities become prices on whatever forward is given, so they say nothing of it.
  if (!isCheckedByParity(chain) && quotes.every(({ volatility }) => volatility === undefined))
    refuseUnfitForward(european, carry);

  const used = new Map<RawQuote, Quote>();
  for (const expiry of expiries) for (const quote of expiry.quotes) used.set(quote.source, quote);
  const slice = (expiry: QuotedExpiry) =>
    readSlice(expiry, { carry, rounding, isAmerican: exercise.isAmerican, gap: expiry.gap ?? 0 });

  return {
    carry,
    expiries,
    outcomes: quotes.map((raw) => ({ source: raw, used: used.get(raw), status: remarks.get(raw) ?? "used" })),
    surface: once(() => fitSurface(expiries.map(slice), carry, horizon)),
  };
}

function screened(quotes: readonly RawQuote[], terms: MarketTerms): Screened {
  const mayRepair = terms.repair === "auto";
  const remarks: Remarks = new Map();
  const listed = screenQuotes(quotes, mayRepair, remarks);
  const rounding = priceRounding(listed, terms.spot);
  const paired = listed.map((expiry) => withPairs(expiry, rounding));
  const exercise = chainStyle(paired, terms);
  if (terms.rates === "implied" && exercise.style === "american") {
    throw new AmerboundError(
      'rate: "implied" needs European quotes, and these are American. Give a rate or a zero curve.',
    );
  }
  return { quotes, paired, rounding, exercise, mayRepair, remarks };
}

/** `note` ends the market's `basis`. Takes time and memory in proportion to the number of quotes, sorting aside. */
export function buildMarket(quotes: readonly RawQuote[], terms: MarketTerms, note = ""): QuotedMarket {
  const listing = screened(quotes, terms);
  const { paired } = listing;
  const { style, evidence } = listing.exercise;
  const isEuropean = style === "european";
  const rates = terms.rates === "implied" ? impliedRates(paired) : terms.rates;
  const rateRemark = terms.rates !== "implied" && isEuropean ? checkRate(paired, rates) : "";
  const { carry, source, horizon, isQuoted } = chainCarry(paired, terms, rates, isEuropean);
  const chain = gapsOf(listing, carry);
  refuseSwappedCarry(chain, carry);
  refuseWrongForwards(chain, carry);

  const known = terms.dividends ? carry : new Carry(terms.spot, rates, Curve.flat(0));
  const common = { kind: "quoted", style, impliedSpot: impliedSpot(chain, carry, known) } as const;
  const basis = (forwards: string) =>
    `the quotes are ${isEuropean ? "European" : "American"} (${evidence}), with ` +
    `${terms.rates === "implied" ? "rates from put-call parity and " : ""}${forwards}${rateRemark}${note}`;
  const onOwnForwards = (forwards: string): QuotedMarket => {
    const fitted = carryThroughQuotes(chain, carry);
    const market: QuotedMarket = {
      ...common,
      ...repaired(listing, gapsOf(listing, fitted), fitted, horizon),
      basis: basis(forwards),
      onOwnForwards: () => market,
    };
    return market;
  };
  // Dividends that the trader gave are never replaced: a hedge earns those, whatever the quotes imply.
  const hasOwn = !terms.dividends && !isQuoted && isContradicted(chain, carry);
  // Puts below the money and calls above it have parity too, but it is rough, so it is used only against plain error.
  if (hasOwn && isEuropean) return onOwnForwards("forwards from put-call parity");

  // A bound that trades the stock keeps to "no dividends", and loosens the quotes. A model cannot reprice them so.
  const gaps = chain.some(({ gap }) => gap !== 0) ? describeGaps(chain, carry) : undefined;
  const market: QuotedMarket = {
    ...common,
    ...repaired(listing, chain, carry, horizon),
    basis: basis(
      gaps ? `${source}, though the quotes imply another forward ${gaps}, which loosens them` : source,
    ),
    onOwnForwards: once(() =>
      hasOwn ? onOwnForwards("forwards estimated from their calls and puts") : market,
    ),
  };
  return market;
}

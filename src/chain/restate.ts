/** From a screened chain and a carry to a market: restate the quotes as European, repair them, and say what was done. */
import { statement } from "../findings/describe";
import { finding, type Finding } from "../findings/finding";
import type { BasisFigures } from "../findings/wording/market-model";
import { blackPrice } from "../market/black";
import type { Carry } from "../market/carry";
import { refuseArbitrage, repairArbitrage } from "./arbitrage/sound-quotes";
import { enforce, RULES } from "./checks";
import { isCheckedByParity } from "./checks/parity-rules";
import { forwardGaps, payoutWarning, repairWarning } from "./checks/warnings";
import { largestPremium, type Premiums } from "./early-exercise";
import { undercuttingQuotes, withGap, type GappedExpiry, type PremiumSource } from "./forwards/forward-gap";
import type { PairedExpiry } from "./forwards/parity";
import { isContradicted } from "./forwards/quoted-forwards";
import type { QuotedMarket } from "./quoted-market";
import { placeOfQuote, type Quote, type QuotedExpiry, type QuoteOutcome, type RawQuote } from "./quotes";
import type { Reasons } from "./screen";
import type { ChainStyle } from "./style";
import type { PriceRounding } from "./ticks";

/** A chain before any carry is applied to it. */
export interface ScreenedChain {
  readonly quotes: readonly RawQuote[];
  readonly paired: readonly PairedExpiry[];
  readonly rounding: PriceRounding;
  readonly exercise: ChainStyle;
  readonly mayRepair: boolean;
  readonly reasons: Reasons;
  readonly rateWarning?: Finding<"rate-off-parity">;
  /** The time of the first cash dividend that is left out, for being later than every quote. */
  readonly horizon?: number;
}

export type CarrySource = Omit<BasisFigures, "style" | "evidence" | "gaps" | "rateOffParity">;

export function premiumsAt(years: number, { exercise }: ScreenedChain, known?: Premiums): PremiumSource {
  return known?.get(years) ?? (exercise.style === "american" ? "tree" : "none");
}

export function gapsOn(carry: Carry, chain: ScreenedChain, known?: Premiums): GappedExpiry[] {
  return chain.paired.map((expiry) =>
    withGap(expiry, carry, premiumsAt(expiry.years, chain, known), chain.rounding),
  );
}

/** The prices at which each quote may be traded as a European option. */
function asEuropean(
  expiry: GappedExpiry,
  carry: Carry,
  { style, isAmerican }: ChainStyle,
  mayRepair: boolean,
  reasons: Reasons,
): QuotedExpiry {
  const { years, gap } = expiry;
  const [discount, forward, escrow] = [carry.discount(years), carry.forward(years), carry.escrow(years)];
  const premium = style === "american" ? largestPremium(carry, years) : undefined;
  const undercutting = new Set(mayRepair ? undercuttingQuotes(expiry, carry, style === "american") : []);
  const quotes: Quote[] = [];
  for (const source of expiry.quotes) {
    const { type, strike, volatility } = source;
    if (strike <= escrow) {
      reasons.set(source, finding("quote-under-dividends", placeOfQuote(source)));
      continue;
    }
    let { bid, ask } = source;
    if (volatility !== undefined)
      bid = ask = discount * blackPrice(type, forward, strike, volatility * Math.sqrt(years));
    if (premium && isAmerican(source)) bid = Math.max(bid - premium(type, strike), 0);
    const loosened = undercutting.has(source);
    if (loosened) {
      ask += discount * Math.abs(gap);
      reasons.set(source, finding("quote-off-forward", placeOfQuote(source), { forward: forward + gap }));
    }
    quotes.push({
      type,
      strike,
      years,
      bid,
      ask,
      style: isAmerican(source) ? "american" : "european",
      loosened,
      source,
    });
  }
  return { years, quotes, gap, forward: expiry.implied?.value };
}

/** All of a market but its surface. `gapped` has the gaps on `carry`. */
export function restate(
  chain: ScreenedChain,
  gapped: readonly GappedExpiry[],
  carry: Carry,
  source: CarrySource,
): Pick<QuotedMarket, "kind" | "style" | "carry" | "expiries" | "outcomes" | "basis" | "warnings"> {
  const { quotes, rounding, exercise, mayRepair, rateWarning } = chain;
  const reasons = new Map(chain.reasons);
  const european = gapped.map((expiry) => asEuropean(expiry, carry, exercise, mayRepair, reasons));
  if (!mayRepair) refuseArbitrage(european, carry);
  const expiries = repairArbitrage(european, carry, reasons);
  // Volatilities become prices on whatever forward is given, so they say nothing of it.
  if (!isCheckedByParity(gapped) && quotes.every(({ volatility }) => volatility === undefined))
    enforce(RULES.oneSided, european, carry);

  const used = new Map<RawQuote, Quote>();
  for (const expiry of expiries) for (const quote of expiry.quotes) used.set(quote.source, quote);
  const outcomes = quotes.map((raw): QuoteOutcome => {
    const [quote, reason] = [used.get(raw), reasons.get(raw)];
    return { source: raw, used: quote, status: !quote ? "left out" : reason ? "loosened" : "used", reason };
  });

  const { style, evidence } = exercise;
  const gaps = forwardGaps(gapped, carry);
  const basis = { ...source, style, evidence, gaps, rateOffParity: rateWarning?.figures };
  const hasDividends = source.forwards === "dividends";
  const warnings = [
    gaps && isContradicted(gapped, carry)
      ? finding("another-forward", hasDividends ? "dividends" : "market", { ...gaps, style, hasDividends })
      : undefined,
    payoutWarning(basis),
    rateWarning,
    repairWarning(outcomes, carry, rounding),
  ].filter((warning) => warning !== undefined);
  const words = statement(finding("market-basis", "market", basis));
  return { kind: "quoted", style, carry, expiries, outcomes, basis: words, warnings };
}

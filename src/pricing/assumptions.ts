/** What every method's detail says of the market itself. */
import { americanChain, onQuotedExpiry } from "../band";
import type { PricingMarket, QuotedMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { statement } from "../findings/describe";
import type { Finding } from "../findings/finding";
import type { Carry } from "../market/carry";
import type { Market } from "./market";
import type { Detail } from "./method";

/** Ends a sentence of assumptions with how the inputs were taken. */
export function withNotes(assumes: string, notes: readonly Finding[] = []): string {
  return `${[assumes.slice(0, -1), ...notes.map(statement)].join("; ")}.`;
}

/** Whose volatility it is, where there are cash dividends before expiry. */
export function dividendClause(market: PricingMarket, years: number): string {
  if (market.carry.until(years).dividends.length === 0) return "";
  return market.kind === "flat" && market.dividendModel === "drop"
    ? ", on the whole price, which falls by each cash dividend (the drop model)"
    : ", on the price less its cash dividends (the escrowed model)";
}

/** The option's own American quote, as given. */
function listedQuote(market: QuotedMarket, contract: Contract) {
  if (market.style !== "american") return undefined;
  const source = americanChain(market, contract.type).listed(contract)?.source;
  return source && { listedBid: source.bid, listedAsk: source.ask < Infinity ? source.ask : undefined };
}

/** How far the quotes' carry is from the one typed. Between expiries, what the next leaves unmet counts. */
function carryGaps(market: QuotedMarket, typed: Carry, { years }: Contract) {
  const { gap = 0, rateGap } = market.expiries.find((expiry) => expiry.years >= years) ?? {};
  const forwardGap = market.carry.forward(years) + gap - typed.forward(years);
  return years > 0 && { ...(forwardGap !== 0 && { forwardGap }), ...(rateGap ? { rateGap } : {}) };
}

export function withMarket<Own extends Pick<Detail, "assumes">>(
  detail: Own,
  market: Market,
  option: Contract,
): Own & Pick<Detail, "listedBid" | "listedAsk" | "forwardGap" | "rateGap"> {
  const { model } = market.traded;
  const own = { ...detail, assumes: withNotes(detail.assumes, market.source.notes) };
  if (model.kind === "flat") return own;
  const contract = onQuotedExpiry(model, option);
  return {
    ...own,
    ...listedQuote(model, contract),
    ...carryGaps(market.rival ?? model, market.typed.model.carry, contract),
  };
}

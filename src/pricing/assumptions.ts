/** What every method's detail says of the market itself. */
import { knownBand } from "../band";
import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { statement } from "../findings/describe";
import type { Finding } from "../findings/finding";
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

export function withMarket<Own extends Pick<Detail, "assumes">>(
  detail: Own,
  { traded: { model }, source }: Market,
  contract: Contract,
): Own & Pick<Detail, "listedBid" | "listedAsk"> {
  const listed = model.kind === "quoted" ? knownBand(model, contract).listed : undefined;
  return {
    ...detail,
    assumes: withNotes(detail.assumes, source.notes),
    ...(listed && { listedBid: listed.bid, listedAsk: listed.ask < Infinity ? listed.ask : undefined }),
  };
}

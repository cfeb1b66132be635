import type { PricingMarket } from "../chain/quoted-market";

/** For `assumes`: whose volatility it is, where there are cash dividends before expiry. */
export function dividendClause(market: PricingMarket, years: number): string {
  if (market.carry.until(years).dividends.length === 0) return "";
  return market.kind === "flat" && market.dividendModel === "drop"
    ? ", on the whole price, which falls by each cash dividend (the drop model)"
    : ", on the price less its cash dividends (the escrowed model)";
}

/**
 * A smooth surface misses some quotes, and Black-Scholes ignores the skew. So the model's bound may exceed what it costs
 * to buy the option. It is then lowered to that cost, which leaves it a bound in the model.
 */
import { americanChain, onQuotedExpiry } from "../band";
import type { PricingMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";

/** What the option costs at the American asks: its own, or those of a mixture that covers it. Infinity if none does. */
export function americanAsk(market: PricingMarket, contract: Contract): number {
  if (market.kind === "flat" || market.style !== "american") return Infinity;
  const cover = americanChain(market, contract.type).cover(onQuotedExpiry(market, contract));
  return Math.max(cover?.cost ?? Infinity, intrinsicValue(contract.type, market.carry.spot, contract.strike));
}

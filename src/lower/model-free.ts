/** The bounds that quotes give with no model. */
import { americanChain, leastEuropean, onQuotedExpiry, quotedFloor, type Floor } from "../band";
import type { PricingMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { europeanPrice } from "../market/flat/european";
import { bestDate } from "./fixed-date";

/**
 * The most that the American bids prove, or that a European option of the same strike, and any expiry up to the
 * American's, is sure to be worth.
 */
export function modelFreeBound(market: PricingMarket, option: Contract): Floor {
  if (market.kind === "flat") {
    const until = { ...market, carry: market.carry.until(option.years) };
    const price = (years: number) => europeanPrice(until, { ...option, years }, market.volatility);
    return { ...bestDate(price, until.carry, option.years), provedBy: "european", warnings: [] };
  }
  const contract = onQuotedExpiry(market, option);
  const expiries = market.expiries.map(({ years }) => years);
  // Past the last quotes the market knows neither the forward nor the dividends.
  const last = Math.min(contract.years, expiries[expiries.length - 1]);
  const european = bestDate((years) => leastEuropean(market, contract, years), market.carry, last, expiries);
  return quotedFloor(market, contract, european);
}

/** What the option costs at the American asks: its own, or those of a mixture that covers it. Infinity if none does. */
export function americanAsk(market: PricingMarket, contract: Contract): number {
  if (market.kind === "flat" || market.style !== "american") return Infinity;
  const cover = americanChain(market, contract.type).cover(onQuotedExpiry(market, contract));
  return Math.max(cover?.cost ?? Infinity, intrinsicValue(contract.type, market.carry.spot, contract.strike));
}

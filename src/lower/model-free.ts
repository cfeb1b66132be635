/** The bounds that quotes give with no model. */
import { onQuotedExpiry, quotedFloor, type Floor } from "../band";
import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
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
  return quotedFloor(market, onQuotedExpiry(market, option));
}

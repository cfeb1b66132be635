import type { Surface } from "../../../market/surface";
import { isBlank, toRange } from "../../cells";
import type { Argument } from "../../job";
import type { PricingCall } from "../../pricing-call";
import { readMarket } from "../../read-market";
import { readRates } from "../../reader/carry-tables";

/** The future range shares today's rates, and today's valuation date unless it has its own. */
export function readFuture(
  args: readonly Argument[],
  { market, options, calendar }: PricingCall,
): Surface | undefined {
  if (toRange(args[8]).every((row) => row.every(isBlank))) return undefined;
  const rate =
    readRates(args[4], calendar) === "implied"
      ? [["years", "rate"], ...market.carry.rates.points.map((point) => [point.years, point.rate])]
      : args[4];
  const terms = { market: args[8], spot: args[1], rate, dividends: args[5] };
  const dated = { ...options, asof: calendar.asof ?? options.asof };
  return readMarket(terms, dated, "future").market.surface();
}

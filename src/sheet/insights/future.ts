import type { Surface } from "../../market/surface";
import { isBlank, toRange } from "../cells";
import type { Argument } from "../job";
import type { PricingCall } from "../pricing-call";
import { readMarket } from "../read-market";

export function readFuture(
  args: readonly Argument[],
  { options, calendar }: PricingCall,
): Surface | undefined {
  if (toRange(args[8]).every((row) => row.every(isBlank))) return undefined;
  const terms = { market: args[8], spot: args[1], rate: args[4], dividends: args[5] };
  return readMarket(terms, { ...options, asof: options.asof ?? calendar.asof }, "future").market.surface();
}

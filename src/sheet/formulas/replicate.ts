import type { Surface } from "../../market/surface";
import { replicationValue } from "../../replication";
import { isBlank, toRange } from "../cells";
import type { Argument, Formula } from "../job";
import { answer, readPricingCall, type PricingCall } from "../pricing-call";
import { readMarket } from "../read-market";
import { replicationTable } from "./replicate/tables";

/** The future range shares the market's valuation date, unless it has its own. */
function readFuture(args: readonly Argument[], { options, calendar }: PricingCall): Surface | undefined {
  if (toRange(args[8]).every((row) => row.every(isBlank))) return undefined;
  const terms = { market: args[8], spot: args[1], rate: args[4], dividends: args[5] };
  return readMarket(terms, { ...options, asof: options.asof ?? calendar.asof }, "future").market.surface();
}

export const replicate: Formula = (args, context) => {
  const call = readPricingCall("REPLICATE", args, context);
  const { market, options, calendar } = call;
  const future = readFuture(args, call);
  return answer(call, context, {
    value: (contract, deadline) => replicationValue(market, contract, options, deadline, future),
    table: (contract, deadline) =>
      replicationTable(
        options.output,
        { market, contract, settings: options, deadline, future },
        { market, calendar },
      ),
  });
};

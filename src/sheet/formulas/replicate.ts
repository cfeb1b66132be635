import { replicationValue } from "../../replication";
import type { Formula } from "../job";
import { answer, readPricingCall } from "../pricing-call";
import { readFuture } from "./replicate/read-future";
import { replicationTable } from "./replicate/tables";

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

import { findCeiling } from "../../ceiling";
import type { Hedge } from "../../ceiling/hedge";
import type { Formula } from "../job";
import { answer, readPricingCall } from "../pricing-call";
import { ceilingDetail } from "./amerbound/detail";
import { readCeilingSettings } from "./amerbound/settings";
import { ceilingTable } from "./amerbound/tables";

export const amerbound: Formula = (args, context) => {
  const call = readPricingCall("AMERBOUND", args, context);
  const { market, calendar, options } = call;
  const settings = readCeilingSettings(options, calendar);
  let previous: Hedge | undefined;
  return answer(call, context, {
    async value(contract, deadline, followsOn) {
      previous = (await findCeiling(market, contract, settings, deadline, followsOn ? previous : undefined))
        .hedge;
      return previous.value;
    },
    async table(contract, deadline) {
      const ceiling = await findCeiling(market, contract, settings, deadline);
      return ceilingTable(options.output, ceiling, calendar, () =>
        ceilingDetail(market, contract, settings, ceiling),
      );
    },
  });
};

import { ceilingValue, findCeiling } from "../../ceiling";
import type { Formula } from "../job";
import { answer, readPricingCall } from "../pricing-call";
import { ceilingDetail } from "./amerbound/detail";
import { readCeilingSettings } from "./amerbound/settings";
import { ceilingTable } from "./amerbound/tables";

export const amerbound: Formula = (args, context) => {
  const call = readPricingCall("AMERBOUND", args, context);
  const { market, calendar, options } = call;
  const settings = readCeilingSettings(options, calendar);
  return answer(call, context, {
    value: (contract, deadline) => ceilingValue(market, contract, settings, deadline),
    async table(contract, deadline) {
      const ceiling = await findCeiling(market, contract, settings, deadline);
      return ceilingTable(options.output, ceiling, calendar, () =>
        ceilingDetail(market, contract, settings, ceiling),
      );
    },
  });
};

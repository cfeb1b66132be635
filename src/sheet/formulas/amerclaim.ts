import { claimCeiling } from "../../ceiling/claim";
import { Deadline } from "../../numerics/deadline";
import { readCalendar } from "../calendar";
import type { Formula } from "../job";
import { readOptions } from "../options";
import { ceilingTable } from "./amerbound/tables";
import { readClaim } from "./amerclaim/read-claim";

export const amerclaim: Formula = async (args, context) => {
  const options = readOptions("AMERCLAIM", args[3], context.defaults);
  const calendar = readCalendar(options);
  const claim = readClaim(args, calendar);
  context.report({ done: 0, total: 1, timeout: options.timeout });
  const ceiling = await claimCeiling(claim, options, new Deadline(options.timeout));
  if (options.output === "value") return ceiling.hedge.value;
  return ceilingTable(options.output, ceiling, calendar, () => ({
    assumes:
      "Holds on every path through the grid's price levels and 0, with exercise only on the payoff grid's dates, and everything already discounted.",
    european: ceiling.european,
    intrinsic: Math.max(claim.payoffNow, 0),
    quotesUsed: claim.years.length * (claim.prices.length - 1),
    quotesLoosened: ceiling.loosened,
  }));
};

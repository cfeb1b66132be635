/** How a range of quotes is read, or what a handle holds. */
import type { Run } from "../formulas/definition";
import type { HandleTerms, Job } from "../formulas/job";
import { isSingle, parseNumber, toRange } from "../reader/cells/values";
import { rangeDescription, type RangeDescription } from "../reader/describe-range";

export interface MarketDescription {
  /** Absent for the handle of a flat volatility. */
  readonly range?: RangeDescription;
  readonly handle?: HandleTerms;
}

/** Takes AMERQUOTES's call, which may lack its spot and rate. */
export function range({ args, options }: Run, { handles }: Job): MarketDescription {
  const spot = parseNumber(toRange(args.spot)[0][0]);
  return {
    range: isSingle(args.market) ? undefined : rangeDescription(toRange(args.market), options, spot),
    handle: handles?.market,
  };
}

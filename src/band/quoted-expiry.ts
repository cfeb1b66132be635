import type { QuotedMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";

/** Years typed to ten digits still mean the quoted expiry. This is about a third of a second. */
const SAME_TIME = 1e-8;

/** The same contract, on the very time of a quoted expiry if it means one. */
export function onQuotedExpiry<Option extends Contract>(
  { expiries }: QuotedMarket,
  option: Option,
  within = SAME_TIME,
): Option {
  const same = expiries.find(({ years }) => Math.abs(years - option.years) <= within);
  return same && option.years > 0 ? { ...option, years: same.years } : option;
}

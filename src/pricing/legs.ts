import type { Calendar } from "../contracts/calendar";
import type { Leg } from "../contracts/contract";
import { expiryOf, type IsoDate } from "../contracts/dates";

/** One position in a static hedge, for one option written. */
export interface HedgeLeg extends Leg {
  /** Absent for stock and cash, and without a valuation date. */
  readonly expiry?: IsoDate;
}

export function datedLegs(legs: readonly Leg[], calendar: Calendar): HedgeLeg[] {
  return legs.map((leg) => ({
    ...leg,
    style: leg.style ?? (leg.years === undefined ? undefined : "european"),
    expiry: expiryOf(calendar, leg.years),
  }));
}

/** Findings about orders, and about what is already held. */
import { brief, type Dating } from "../format";

export const CEILING_ORDERS = {
  "order-needs-contracts": () =>
    'output=order is in whole contracts. Say how many were written, as in "contracts=10".',
  "order-needs-quotes": ({ what }: { what: string }) =>
    `${what === "order" ? "output=order" : what} needs listed options, and a flat volatility has none. Give a range of quotes as the market.`,
  "limits-need-listed-method": ({ what }: { what: string }) =>
    `${what} needs a hedge in listed options, so it cannot go with a lattice or a floor. Remove one of them.`,
  "nothing-to-order": ({ type }: { type: string }) =>
    `no ${type} that may be traded lasts until the option's expiry. Add later quotes, or lower minopen.`,
  "no-open-interest": () =>
    "the quotes give no open interest. Add that column to the range, or remove minopen.",
  "held-needs-contracts": () =>
    'these positions have a multiplier, so they are contracts. Say how many were written, as in "contracts=10".',
  "held-out-of-scale": ({ type, strike, spot }: { type: string; strike: number; spot: number }) =>
    `the ${brief(strike)} ${type} is not quoted, and is far from the spot of ${brief(spot)}, so this holding may be on another underlying. If it is, leave it out: the value and the trades count on it.`,
  "held-past-last-expiry": (
    figures: { type: string; strike: number; years: number; last: number },
    _: string,
    when: Dating,
  ) =>
    `the ${brief(figures.strike)} ${figures.type} expires at ${when(figures.years)}, past the last quoted expiry, ${when(figures.last)}. Add later quotes, or leave it out.`,
};

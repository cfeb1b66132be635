import { union } from "../numerics/envelope";
import { JUST_BEFORE } from "./assignment";
import { perMarket } from "./per-market";

/** Today, each expiry, both sides of each ex-date and the curves' knots. Between these, what exercise pays moves smoothly. */
export const keyDates = perMarket(({ carry, expiries }) =>
  union(
    [0, ...expiries.map(({ years }) => years)],
    carry.dividends.flatMap(({ years }) => [years * JUST_BEFORE, years]),
    carry.rates.knots,
    carry.yields.knots,
  ),
);

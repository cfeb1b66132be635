/** Findings about a spot that is not the one at which the quotes were taken. */
import { brief, type Dating } from "../format";

interface TwoSpots {
  readonly spot: number;
  readonly quoted: number;
  /** Where the quotes' own is only known to be between these. */
  readonly range?: readonly [number, number];
}

export interface StaleSpot extends TwoSpots {
  /** Whether `quoted` is the range's own, and not an estimate. */
  readonly isListed: boolean;
  /** Whether `spot` is one of the quoted strikes. */
  readonly isStrike: boolean;
  /** The cash dividends by `years` that would explain the quotes as well, where any would. */
  readonly payout?: number;
  readonly years?: number;
}

const between = (ends: readonly number[]) => ends.map((end) => Number(end.toPrecision(4))).join(" to ");

function remedy({ spot, quoted, range }: TwoSpots): string {
  const shift = `a spot shift of ${Number((100 * (spot / quoted - 1)).toFixed(3))}%`;
  return `${range ? "theirs" : brief(quoted)}, and to value at ${brief(spot)} add AMERSTRESS's profit for ${range ? "the spot shift from it" : shift}.`;
}

function stale(figures: StaleSpot, _: string, when: Dating): string {
  const { isListed, range, payout, years } = figures;
  const spot = brief(figures.spot);
  const quoted = range ? between(range) : `${isListed ? "" : "about "}${brief(figures.quoted)}`;
  if (payout !== undefined && years !== undefined)
    return `the quotes were taken at ${quoted}, not ${spot}, unless the stock pays ${Number(payout.toPrecision(2))} by ${when(years)} (give that in dividends). Give ${remedy(figures)}`;
  return isListed
    ? `${spot} differs from the range's own, ${quoted}, at which the quotes were taken. Give ${remedy(figures)}`
    : `${spot} is not the spot at which the quotes were taken; they imply ${quoted}. Give ${remedy(figures)}`;
}

export const MARKET_SPOT = {
  "stale-spot": stale,
  "spot-strike-swapped": (...words: Parameters<typeof stale>) =>
    `${stale(...words)} If spot and strike are swapped, exchange them.`,
  /** The quotes themselves do not tell which is right. */
  "spot-differs": ({ spot, listed }: { spot: number; listed: number }) =>
    `${brief(spot)} differs from the range's own, ${brief(listed)}, so the quotes may be of another moment. If so, give ${remedy({ spot, quoted: listed })}`,
  "quotes-fit-other-spot": ({ spot, low, high }: Record<"spot" | "low" | "high", number>) =>
    `the quotes are in arbitrage with ${brief(spot)}, but fit a spot of ${between([low, high])}. Give the one at which they were taken, and move it with AMERSTRESS's spot shift. If that was ${brief(spot)}, check the rate, dividends and units.`,
};

/** An option's strike and expiry, and the mistakes in them that would otherwise get a plausible price. */
import { AmerboundError, brief } from "../errors";
import type { Calendar } from "./calendar";
import { isPercentText, parseNumber, readPositive, shown } from "./cells";
import type { Cell } from "./job";
import type { MarketReading } from "./read-market";
import { FIRST_SERIAL } from "./reader/dates";
import { MOST_YEARS } from "./reader/times";

/** What the terms are judged against. */
export interface Setting {
  readonly calendar: Calendar;
  readonly spot: number;
  /** The years to the last quotes, where there are quotes. */
  readonly lastQuoted?: number;
}

/** A strike this many times above or below the spot is remote. */
const REMOTE = 10;
/** A smaller number is a likely expiry in years, whatever the spot. */
const USUAL_YEARS = 5;
/** A whole number above this, and this many times the last quoted expiry, is more likely days than years. */
const LIKELY_DAYS = 10;
const FAR_PAST_QUOTES = 3;
/** A spot taken at another moment than the quotes may be off by this share. */
const STALE_SPOT = 0.005;

export function settingOf({ market, calendar }: MarketReading): Setting {
  const lastQuoted = market.kind === "quoted" ? market.expiries.at(-1)?.years : undefined;
  return { calendar, spot: market.carry.spot, lastQuoted };
}

export function readStrike(cell: Cell, name: string, { spot }: Setting): number {
  const strike = readPositive(cell, name);
  if (!isPercentText(cell) || strike > spot / REMOTE) return strike;
  throw new AmerboundError(
    `${name}: ${shown(cell)} looks like a moneyness beside a spot of ${brief(spot)}. Multiply it by the spot.`,
  );
}

export function readExpiry(cell: Cell, name: string, { calendar, lastQuoted = Infinity }: Setting): number {
  const years = calendar.yearsTo(cell, name);
  const isWhole = Number.isInteger(years) && parseNumber(cell) === years;
  if (!isWhole || years <= Math.max(LIKELY_DAYS, FAR_PAST_QUOTES * lastQuoted)) return years;
  throw new AmerboundError(
    `${name}: ${years} years is far past the last quoted expiry, ${brief(lastQuoted)} years. Write "${years}D" for days or "${years}Y" for years, or check the order of strike and expiry.`,
  );
}

/** Refuses a remote strike that could be an expiry, beside an expiry that could be a strike. */
export function refuseSwap(strikeCell: Cell, expiryCell: Cell, name: string, { spot }: Setting): void {
  const expiry = parseNumber(expiryCell) ?? 0;
  if (expiry < USUAL_YEARS || expiry < spot / 2 || expiry > spot * 2) return;
  const strike = parseNumber(strikeCell) ?? spot;
  const isRemote = strike < spot / REMOTE || strike > spot * REMOTE;
  if (!isRemote || strike <= 0 || (strike > MOST_YEARS && strike < FIRST_SERIAL)) return;
  throw new AmerboundError(
    `${name}: ${brief(strike)} and ${brief(expiry)} look swapped, for a spot of ${brief(spot)}. Exchange them, or if you mean it write the expiry as text, such as "30Y" or "2030-06-21".`,
  );
}

/**
 * Refuses a spot that is one of the quoted strikes, beside a strike that is the spot which the quotes have. A forward
 * that is only low may mean a dividend, so then the strike must also be one that is not quoted.
 */
export function refuseSpotAsStrike(strike: number, reading: MarketReading): void {
  const { market, listedSpot } = reading;
  const { spot } = market.carry;
  if (market.kind === "flat" || strike === spot) return;
  const isFar = (own: number) => Math.abs(own / spot - 1) > STALE_SPOT;
  const { impliedSpot } = market;
  const isImplied = isFar(impliedSpot) && 4 * Math.abs(strike - impliedSpot) < Math.abs(spot - impliedSpot);
  // A title may give the spot to more digits than anyone types.
  const isListed =
    listedSpot !== undefined && Math.abs(strike - listedSpot) < Math.abs(spot - listedSpot) / 100;
  const isQuoted = (level: number) =>
    market.expiries.some(({ quotes }) => quotes.some((quote) => quote.strike === level));
  if (!(isImplied || isListed) || !isQuoted(spot)) return;
  const isPlain = isListed ? isFar(strike) : impliedSpot > spot;
  if (!isPlain && isQuoted(strike)) return;
  throw new AmerboundError(
    `spot and strike: ${brief(spot)} and ${brief(strike)} look swapped, since the quotes are of a spot near ${brief(isListed ? strike : impliedSpot)}. Exchange them, or give quotes of the spot that you mean.`,
  );
}

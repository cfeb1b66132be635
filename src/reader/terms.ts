/** An option's strike and expiry, and the mistakes in them that would otherwise get a plausible price. */
import { MOST_YEARS } from "../contracts/calendar";
import { refusal } from "../findings/error";
import { placeOf, type Where } from "../findings/finding";
import type { Market } from "../pricing/market";
import type { CellCalendar } from "./cell-calendar";
import { FIRST_SERIAL } from "./cells/dates";
import type { Cell } from "./cells/range";
import { isDateDifference, isDateQuotient } from "./cells/unquoted-date";
import { isPercentText, parseNumber, readPositive } from "./cells/values";

/** What the terms are judged against. */
export interface ContractContext {
  readonly calendar: CellCalendar;
  readonly spot: number;
  /** The years to the last quotes, where there are quotes. */
  readonly lastQuoted?: number;
}

/** A strike this many times above or below the spot is remote. */
const REMOTE = 10;
/** A smaller percentage may be the level of a rate. */
const LEAST_MONEYNESS = 0.25;
/** A smaller number is a likely expiry in years, whatever the spot. */
const USUAL_YEARS = 5;
/** A whole number above this, and this many times the last quoted expiry, is more likely days than years. */
const LIKELY_DAYS = 10;
const FAR_PAST_QUOTES = 3;
/** A spot taken at another moment than the quotes may be off by this share. */
const STALE_SPOT = 0.005;

export function contractContext({
  traded: { model: market },
  calendar,
}: Market<CellCalendar>): ContractContext {
  const lastQuoted = market.kind === "quoted" ? market.expiries.at(-1)?.years : undefined;
  return { calendar, spot: market.carry.spot, lastQuoted };
}

export function readStrike(cell: Cell, where: Where, { spot }: ContractContext): number {
  const strike = readPositive(cell, where);
  // At a spot of 1 the two readings agree.
  const isLevel = spot === 1 || (strike < LEAST_MONEYNESS && strike > spot / REMOTE);
  if (isLevel || !isPercentText(cell)) return strike;
  throw refusal("strike-is-moneyness", where, { given: cell, spot });
}

export function readExpiry(
  cell: Cell,
  where: Where,
  { calendar, lastQuoted = Infinity }: ContractContext,
): number {
  if (typeof cell === "number" && isDateQuotient(cell))
    throw refusal("date-as-division", where, { value: cell });
  // A cell of a table is no formula, and there such a number is more likely days.
  if (typeof cell === "number" && isDateDifference(cell) && !placeOf(where).cell)
    throw refusal("date-as-subtraction", where, { value: cell });
  const years = calendar.yearsTo(cell, where);
  const isWhole = Number.isInteger(years) && parseNumber(cell) === years;
  if (!isWhole || years <= Math.max(LIKELY_DAYS, FAR_PAST_QUOTES * lastQuoted)) return years;
  throw refusal("expiry-past-quotes", where, { years, lastQuoted });
}

/** Refuses a remote strike that could be an expiry, beside an expiry that could be a strike. */
export function refuseSwap(
  strikeCell: Cell,
  expiryCell: Cell,
  where: Where,
  { spot }: ContractContext,
): void {
  const expiry = parseNumber(expiryCell) ?? 0;
  if (expiry < USUAL_YEARS || expiry < spot / 2 || expiry > spot * 2) return;
  const strike = parseNumber(strikeCell) ?? spot;
  const isRemote = strike < spot / REMOTE || strike > spot * REMOTE;
  if (!isRemote || strike <= 0 || (strike > MOST_YEARS && strike < FIRST_SERIAL)) return;
  throw refusal("strike-expiry-swapped", where, { strike, expiry, spot });
}

/**
 * Refuses a spot that is one of the quoted strikes, beside a strike that is the spot which the quotes have. A forward
 * that is only low may mean a dividend, so then the strike must also be one that is not quoted.
 */
export function refuseSpotAsStrike(strike: number, { traded: { model: market }, listedSpot }: Market): void {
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
  throw refusal("spot-strike-swapped", "spot and strike", {
    spot,
    strike,
    quotedSpot: isListed ? strike : impliedSpot,
  });
}

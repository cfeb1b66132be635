/** An option's strike and expiry, and the mistakes in them that would otherwise get a plausible price. */
import { MOST_YEARS } from "../contracts/calendar";
import { AmerboundError, attempt, refusal } from "../findings/error";
import { placeOf, type Where } from "../findings/finding";
import type { StaleSpot } from "../findings/wording/market-spot";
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
/** A spot that is off by less than this share is more likely stale than swapped with the strike. */
const LEAST_SWAP = 0.005;
/** So is one that is off by less than this, beside a strike that is a round number. */
const DAYS_MOVE = 0.03;

export function contractContext({
  typed: { model: market },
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

/** Whether `strike` is the spot that the quotes have, beside a spot that is one of their strikes. */
function maySwap(strike: number, { spot, quoted, isStrike }: StaleSpot): boolean {
  const isPlainlyStale = Number.isInteger(2 * strike) && Math.abs(spot / quoted - 1) < DAYS_MOVE;
  return isStrike && !isPlainlyStale && 4 * Math.abs(strike - quoted) < Math.abs(spot - quoted);
}

/** The figures of a spot that may have changed places with `strike`, on a market that allows it. */
function swappedSpot(
  strike: number,
  { typed: { model: market }, listedSpot, spot }: Market,
): StaleSpot | undefined {
  if (market.kind === "flat" || strike === spot) return undefined;
  const isFar = (own: number) => Math.abs(own / spot - 1) > LEAST_SWAP;
  const isQuoted = (level: number) =>
    market.expiries.some(({ quotes }) => quotes.some((quote) => quote.strike === level));
  // A title may give the spot to more digits than anyone types.
  if (listedSpot !== undefined && Math.abs(strike - listedSpot) < Math.abs(spot - listedSpot) / 100) {
    const isSwap = isQuoted(spot) && (isFar(strike) || !isQuoted(strike));
    return isSwap ? { spot, quoted: strike, isListed: true, isStrike: true } : undefined;
  }
  const { staleSpot } = market;
  if (!staleSpot || !isFar(staleSpot.quoted) || !maySwap(strike, staleSpot)) return undefined;
  // A forward that is only low may mean a dividend, so then the strike must also be one that is not quoted.
  return staleSpot.quoted > spot || !isQuoted(strike) ? staleSpot : undefined;
}

/** The market that `read` gives for one option. A stale spot that may be its strike is refused, and told so. */
export function marketForStrike<Read extends Market>(strike: number, read: () => Read): Read {
  const market = attempt(read);
  if (market instanceof AmerboundError) {
    const { finding } = market;
    if (finding.code !== "stale-spot" || !maySwap(strike, finding.figures)) throw market;
    throw new AmerboundError({ ...finding, code: "spot-strike-swapped" });
  }
  const swapped = swappedSpot(strike, market);
  return market.blaming(() => {
    if (swapped) throw refusal("spot-strike-swapped", "spot", swapped);
    return market;
  });
}

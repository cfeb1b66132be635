/** From a range to its quotes: finds the layout, reads it, and checks that it is one coherent chain. */
import type { RawQuote } from "../../chain/quotes";
import type { Instant, Time } from "../../contracts/calendar";
import { AmerboundError, attempt, refusal } from "../../findings/error";
import type { Where } from "../../findings/finding";
import { readAsof, readCalendar, type CellCalendar, type RangeDates } from "../cell-calendar";
import { FIRST_SERIAL } from "../cells/dates";
import type { Range } from "../cells/range";
import { parseDeltaLabel } from "../cells/smile-labels";
import { leadingRows, MOST_TITLE_ROWS, place, tidy } from "../cells/tidy";
import { readTime } from "../cells/times";
import { isBlank } from "../cells/values";
import { readGrid } from "../layouts/grid";
import { findGridFrame, missingEdgeError, relativeStrikesError } from "../layouts/grid-frame";
import { withoutInputBlocks } from "../layouts/input-blocks";
import { readList } from "../layouts/list";
import { listHeaderAt } from "../layouts/list-header";
import { findSmileFrame } from "../layouts/smile-frame";
import { readSmiles } from "../layouts/smiles";
import { valuationIn } from "../layouts/titles";
import type { ReadingOptions } from "../reading-options";
import { namesStrike, namesValue } from "../tables/columns";
import { checkCount, isPriced, type Entry, type Listing, type Request } from "./entry";
import {
  checkCurrency,
  checkRepeatedEdges,
  isLive,
  leaveOutIncomplete,
  settleClasses,
  settleQuoteDate,
  settleVolatilities,
} from "./scope";
import { strikeDivisor } from "./strike-units";

export interface Chain extends Listing {
  /** The range's own valuation date. */
  readonly valuation?: Instant;
  readonly calendar: CellCalendar;
  /** What the calendar was made from. */
  readonly dates: RangeDates;
  /** Its ticker, where the range names one. */
  readonly underlying?: string;
  /** The first rows, from 1, of the tables that were taken for inputs. */
  readonly passedOver: readonly number[];
}

function noLayoutError(rows: Range, where: Where, holds: Request["holds"]): AmerboundError {
  const leading = leadingRows(rows);
  if (leading.length === 0) return refusal("empty-range", where);
  if (leading.some((row) => rows[row].some((cell) => parseDeltaLabel(cell) && /\d/.test(String(cell)))))
    return relativeStrikesError(where);
  const withStrike = leading.find((row) => rows[row].some(namesStrike));
  if (withStrike !== undefined) {
    return refusal("no-quotes-under-header", place(where, withStrike), { pricesOnly: holds === "price" });
  }
  const withValue = leading.find(
    (row) => rows[row].some(namesValue) && rows[row].every((cell) => typeof cell !== "number"),
  );
  return withValue === undefined
    ? refusal("no-chain-header", where)
    : refusal("no-strike-column", place(where, withValue));
}

function readStrikeGrid(rows: Range, request: Request): Listing {
  const frame = findGridFrame(rows);
  if (frame) return readGrid(rows, frame, request);
  throw missingEdgeError(rows, request.where) ?? noLayoutError(rows, request.where, request.holds);
}

/** Excel turns 90% into 0.9. */
const mayBeRatios = ({ entries }: Listing, spot = 0) => entries.every(({ strike = 0 }) => 5 * strike < spot);

function readListing(rows: Range, request: Request): Listing {
  for (const row of leadingRows(rows)) {
    const header = listHeaderAt(rows, row, request);
    if (header) return { ...readList(rows, header, request), holdsAtAnySpot: true };
  }
  const grid = attempt(() => readStrikeGrid(rows, request));
  // A grid by strike may carry a line of moneyness, or of ATM volatilities, so it has the first claim.
  const isByStrike = !(grid instanceof AmerboundError) && !mayBeRatios(grid, request.spot);
  const smiles = isByStrike ? undefined : findSmileFrame(rows, request);
  if (smiles) return readSmiles(rows, smiles, request);
  if (grid instanceof AmerboundError) throw grid;
  return grid;
}

const EXPIRY_OPTION = { argument: "options", key: "expiry" };

/** The option gives an expiry to quotes that have none. It neither replaces nor picks among their own. */
function checkOneExpiry(entries: readonly Entry[], expiry: Time, where: Where): void {
  const dayOf = (time: Time) => (typeof time === "number" ? time : time.day);
  const other = entries.find(({ time }) => time !== undefined && dayOf(time) !== dayOf(expiry));
  if (other) throw refusal("own-expiry", place(where, other.row));
}

export function readChain(range: Range, options: ReadingOptions, where: Where, spot?: number): Chain {
  checkCount(
    range.reduce((count, cells) => count + Number(cells.some((cell) => cell)), -MOST_TITLE_ROWS),
    where,
  );
  const { rows: all, currencies } = tidy(range, where);
  const { rows, passedOver } = withoutInputBlocks(all, where);
  const expiry = isBlank(options.expiry) ? undefined : readTime(options.expiry, EXPIRY_OPTION);
  const listing = readListing(rows, {
    where,
    holds: options.quotes,
    spot,
    expiry,
    hasAsof: !isBlank(options.asof),
  });
  if (expiry !== undefined) checkOneExpiry(listing.entries, expiry, where);
  const { entries, dateStyle: style } = listing;
  leaveOutIncomplete(entries, where);
  const named = settleClasses(entries, where);
  checkCurrency(listing, currencies, where);
  const quotedAt = settleQuoteDate(
    entries,
    options.stated.has("asof") ? readAsof(options, style) : undefined,
    where,
  );
  if (listing.holds === "vol") settleVolatilities(listing, where);
  if (listing.layout === "grid") checkRepeatedEdges(entries, where);
  if (!entries.some((entry) => isLive(entry) && isPriced(entry))) throw refusal("no-complete-quote", where);

  const expiries = entries.flatMap((entry) =>
    isLive(entry) && entry.time !== undefined ? [entry.time] : [],
  );
  const days = new Set(expiries.flatMap((time) => (typeof time === "object" ? [time.day] : [])));
  const titled = valuationIn(
    listing.titles.dates,
    days,
    entries.some(({ strike = 0 }) => strike > FIRST_SERIAL),
  );
  // A title may add the time of day to a column's bare date.
  const valuation =
    !quotedAt || (quotedAt.seconds === undefined && quotedAt.day === titled?.day && !titled.doubt)
      ? titled
      : quotedAt;
  const dates = { valuation, expiries: new Set(expiries), style };
  return {
    ...listing,
    dates,
    spot: listing.titles.spot ?? listing.spot,
    valuation,
    passedOver,
    underlying: named ?? listing.titles.underlying,
    calendar: readCalendar(options, dates),
  };
}

export interface ChainQuotes {
  readonly quotes: RawQuote[];
  /** The entries that the reader left out, with the strikes and years that they have. */
  readonly leftOut: (Entry & { readonly years?: number })[];
}

export function quotesOf({ entries, calendar }: Chain, spot: number, where: Where): ChainQuotes {
  const divisor = strikeDivisor(entries.filter(isLive), spot, where);
  const quotes: RawQuote[] = [];
  const leftOut: ChainQuotes["leftOut"] = [];
  for (const entry of entries) {
    const { type, time, bid, ask, volatility, forward, style, symbol, openInterest } = entry;
    const strike = entry.strike && entry.strike / divisor;
    const years = time === undefined ? undefined : calendar.yearsUntil(time, where);
    if (!isLive(entry) || !type || strike === undefined || years === undefined)
      leftOut.push({ ...entry, strike, years });
    else
      quotes.push({
        type,
        strike,
        years,
        bid,
        ask,
        volatility,
        forward,
        style,
        symbol,
        openInterest,
        row: entry.row + 1,
        column: entry.column + 1,
      });
  }
  return { quotes, leftOut };
}

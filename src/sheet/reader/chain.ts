/** From a range to its quotes: finds the layout, reads it, and checks that it is one coherent chain. */
import { AmerboundError } from "../../errors";
import type { RawQuote } from "../../market/quotes";
import { readAsof, readCalendar, type Calendar } from "../calendar";
import type { Range } from "../job";
import type { Options } from "../options";
import { namesStrike, namesValue } from "./columns";
import { FIRST_SERIAL, type Instant } from "./dates";
import { checkCount, isPriced, type Entry, type Listing, type Request } from "./entry";
import { readGrid } from "./grid";
import { findGridFrame, isDeltaLabel, missingEdgeError, relativeStrikesError } from "./grid-frame";
import { leadingRows, MOST_TITLE_ROWS } from "./header-table";
import { withoutInputBlocks } from "./input-blocks";
import { readList } from "./list";
import { listHeaderAt } from "./list-header";
import { checkPrices, checkVolatilities, strikeDivisor } from "./plausibility";
import {
  checkCurrency,
  checkDoubles,
  isLive,
  leaveOutIncomplete,
  settleClasses,
  settleQuoteDate,
  settleVolatilities,
} from "./scope";
import { tidy } from "./tidy";
import { valuationIn } from "./titles";

export interface Chain extends Listing {
  /** The range's own valuation date. */
  readonly valuation?: Instant;
  readonly calendar: Calendar;
  /** The first rows, from 1, of the tables that were taken for inputs. */
  readonly passedOver: readonly number[];
}

function noLayoutError(rows: Range, name: string, holds: Request["holds"]): AmerboundError {
  const leading = leadingRows(rows);
  if (leading.length === 0)
    return new AmerboundError(`${name}: the range is empty. Select the quotes with their headers.`);
  if (leading.some((row) => rows[row].some(isDeltaLabel))) return relativeStrikesError(name);
  const withStrike = leading.find((row) => rows[row].some(namesStrike));
  if (withStrike !== undefined) {
    const wanted = holds === "price" ? "price, or bid and ask" : "price, or bid and ask, or vol";
    return new AmerboundError(
      `${name}, row ${withStrike + 1}: no quotes were found under this header. A list needs columns headed ${wanted}; a grid needs expiries and strikes on its edges.`,
    );
  }
  const withValue = leading.find(
    (row) => rows[row].some(namesValue) && rows[row].every((cell) => typeof cell !== "number"),
  );
  return new AmerboundError(
    withValue === undefined
      ? `${name}: no header row was found. Include it in the range: expiry, strike and price (or bid and ask) for a list, or a grid's top row, with strike or expiry in its corner.`
      : `${name}, row ${withValue + 1}: no column holds strikes or option symbols. Include one, headed strike.`,
  );
}

function readListing(rows: Range, request: Request): Listing {
  for (const row of leadingRows(rows)) {
    const header = listHeaderAt(rows, row, request);
    if (header) return readList(rows, header, request);
  }
  const frame = findGridFrame(rows);
  if (frame) return readGrid(rows, frame, request);
  throw missingEdgeError(rows, request.name) ?? noLayoutError(rows, request.name, request.holds);
}

export function readChain(range: Range, options: Options, name: string, spot?: number): Chain {
  checkCount(
    range.reduce((count, cells) => count + Number(cells.some((cell) => cell)), -MOST_TITLE_ROWS),
    name,
  );
  const { rows: all, currencies } = tidy(range, name);
  const { rows, passedOver } = withoutInputBlocks(all, name);
  const listing = readListing(rows, { name, holds: options.quotes, spot });
  const { entries, dateStyle: style } = listing;
  leaveOutIncomplete(entries, name);
  settleClasses(entries, name);
  checkCurrency(listing, currencies, name);
  const quotedAt = settleQuoteDate(
    entries,
    options.stated.has("asof") ? readAsof(options, style) : undefined,
    name,
  );
  if (listing.holds === "vol") settleVolatilities(listing, name);
  checkDoubles(listing, name);
  if (!entries.some((entry) => isLive(entry) && isPriced(entry)))
    throw new AmerboundError(
      `${name}: the range has headers but no quote with a price, a strike and an expiry. Check its rows.`,
    );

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
  return {
    ...listing,
    spot: listing.titles.spot ?? listing.spot,
    valuation,
    passedOver,
    calendar: readCalendar(options, { valuation, expiries, style }),
  };
}

export interface ChainQuotes {
  readonly quotes: RawQuote[];
  /** The entries that the reader left out, with the strikes and years that they have. */
  readonly leftOut: (Entry & { readonly years?: number })[];
}

export function quotesOf(
  { entries, calendar, holds }: Chain,
  spot: number,
  options: Options,
  name: string,
): ChainQuotes {
  const divisor = strikeDivisor(entries.filter(isLive), spot, name);
  const quotes: RawQuote[] = [];
  const leftOut: ChainQuotes["leftOut"] = [];
  for (const entry of entries) {
    const { type, time, bid, ask, volatility, forward, style, symbol } = entry;
    const strike = entry.strike && entry.strike / divisor;
    const years = time === undefined ? undefined : calendar.yearsUntil(time, name);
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
        row: entry.row + 1,
        column: entry.column + 1,
      });
  }
  if (holds === "price") checkPrices(quotes, spot, name, options.stated.has("quotes"));
  else checkVolatilities(quotes, spot, name);
  return { quotes, leftOut };
}

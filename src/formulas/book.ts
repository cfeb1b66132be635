/** What AMERSTRESS and AMERRISK share: their parameters, the reading of the book, and the words of its totals. */
import type { Book } from "../api/positions";
import { isMarkets } from "../reader/book/kind-of-market";
import type { Argument } from "../reader/cells/range";
import { isBlank, isSingle, toRange } from "../reader/cells/values";
import type { CellMarket } from "../reader/market";
import type { Call, Parameter, Run } from "./definition";
import type { Options } from "./options";
import { DIVIDENDS, MARKET_OPTIONS, OPTIONS, orHandle, parameter, RATE, type MarketTerm } from "./parameters";

export type BookTerm = MarketTerm | "positions";

export const BOOK_OPTIONS = [...MARKET_OPTIONS, "multiplier"] as const;

/** `others` follow the positions. */
export function bookParameters<Name extends string = never>(
  ...others: Parameter<Name>[]
): Parameter<BookTerm | "options" | Name>[] {
  return [
    parameter(
      "market",
      'Quotes, a handle or one flat volatility; "marks" for each option\'s own mark; or a table of markets headed underlying.',
      { takesHandle: true, takesMarkets: true },
    ),
    orHandle(
      parameter("spot", "The price of the underlying now. Leave it empty with marks or a table of markets."),
    ),
    parameter(
      "positions",
      "A broker's export, or a table with the headers quantity and either symbol or type, strike and expiry.",
      { isTable: true },
    ),
    ...others,
    orHandle(RATE),
    DIVIDENDS,
    OPTIONS,
  ];
}

/** Under its header. */
export const rowCount = (table: Argument) =>
  toRange(table).reduce((count, row) => count + Number(!row.every(isBlank)), -1);

/** No more underlyings than this have a total each, in a count of cells that is made without reading the book. */
const MOST_TOTALS_COUNTED = 1000;

export function totalRows({ market, positions }: Call<BookTerm>["args"]): number {
  if (!isMarkets(market)) return 1;
  return 1 + Math.min(rowCount(positions), isSingle(market) ? MOST_TOTALS_COUNTED : rowCount(market));
}

/** `settingsOf` gives the typed library's options from a market's own. */
export function openBook<Settings>(
  { engine, args, options, attachment }: Run<BookTerm>,
  settingsOf: (options: Options, market: CellMarket) => Settings,
): Book<Settings> {
  return engine.readBook(args, options, { attachment, settingsOf });
}

export const totalName = (underlying?: string) =>
  underlying === undefined ? "total" : `total ${underlying}`;

/** undefined where a total leaves nothing out. */
export function incompleteness<Row>(
  rows: readonly Row[],
  isLacking: (row: Row) => boolean,
): string | undefined {
  const lacking = rows.filter(isLacking).length;
  return lacking > 0
    ? `incomplete: values are missing for ${lacking} of ${rows.length} positions`
    : undefined;
}

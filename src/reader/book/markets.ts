/** The market of each underlying, from `marks` or a table of markets, the formula's arguments and the book itself. */
import type { BookMarket, BookSettings } from "../../book/book";
import { refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { Market } from "../../pricing/market";
import type { Argument, Cell } from "../cells/range";
import { isBlank, isOmitted, isSingle, toRange } from "../cells/values";
import { readMarket, type CellMarket, type MarketArguments, type MarketOptions } from "../market";
import { contractContext } from "../terms";
import { isMarks } from "./kind-of-market";
import { dividendsByUnderlying, readMarketTable, type MarketRow } from "./market-table";
import type { LineContext } from "./positions";
import type { Statement } from "./statement";
import { underlyingKey } from "./tickers";

/** What a handle or a file in a table of markets holds. Only a handle has terms and options of its own. */
export interface Attachment<Options> extends Partial<Omit<MarketArguments, "market">> {
  readonly cells: Argument;
  readonly options: Options;
}

export type BookOptions = MarketOptions & { readonly multiplier?: number };

/** A call of a formula that takes a book. */
export interface BookCall<Options extends BookOptions> {
  readonly args: MarketArguments & { readonly positions: Argument };
  readonly options: Options;
  attachment(name: string): Attachment<Options> | undefined;
  /** The typed library's options for one market. */
  settingsOf(options: Options, market: CellMarket): BookSettings;
}

export type OwnMarket = BookMarket & LineContext & { readonly market: CellMarket };

const isGiven = (argument: Argument) => !toRange(argument).every((row) => row.every(isBlank));

const blankRow = (underlying: string): MarketRow => ({ underlying, beta: 1 });

/** The statement's date is the default `asof`. For a book on its own marks it also beats the workbook's setting. */
export function dated<Options extends MarketOptions>(
  options: Options,
  { date }: Statement,
  isMarked = false,
) {
  const yields = isMarked ? !options.stated.has("asof") : isBlank(options.asof);
  return date && yields ? { ...options, asof: date.day } : options;
}

/** A future costs nothing to hold, so its yield is the rate. */
function asFuture({ source, typed }: CellMarket): CellMarket {
  const yields = typed.model.carry.rates;
  return new Market({ ...source, terms: { ...source.terms, dividends: { yields } } });
}

export class BookMarkets<Options extends BookOptions> {
  readonly table: ReturnType<typeof readMarketTable> | undefined;
  private readonly dividends: ReturnType<typeof dividendsByUnderlying>;
  /** Whether an underlying that the table lacks is taken as a blank row. */
  private fallsBack = true;

  constructor(
    private readonly call: BookCall<Options>,
    private readonly statement: Statement,
  ) {
    const { args } = call;
    this.table = isSingle(args.market) ? undefined : readMarketTable(toRange(args.market));
    this.dividends = dividendsByUnderlying(args.dividends);
    if (!this.table && isOmitted(args.rate)) throw refusal("no-rate", "rate");
  }

  /** One spot, or one list of cash dividends, cannot serve several underlyings, whether they have a row or not. */
  checkShared(held: readonly string[]): void {
    const { spot, dividends } = this.call.args;
    const areYields = toRange(dividends).some((cells) => cells.some((cell) => /yield/i.test(String(cell))));
    const isCash = !this.dividends && !isSingle(dividends) && !areYields;
    const isShared = { spot: isGiven(spot), dividends: isCash && isGiven(dividends) };
    for (const argument of ["spot", "dividends"] as const) {
      const sharing = held.filter((name) => isShared[argument] && this.rowOf(name)?.[argument] === undefined);
      const underlyings = sharing.filter((name) => this.rowOf(name));
      if (underlyings.length > 1) throw refusal("one-for-several", argument, { underlyings });
      if (sharing.length > 1) this.fallsBack = false;
    }
  }

  /** A row that no position uses, beside an underlying that was valued without one, may be a misspelling. */
  unmatched(held: readonly string[], valued: readonly string[]): Finding[] {
    const keys = new Set(held.map(underlyingKey));
    const unlisted = valued.filter((name) => !this.rowOf(name));
    const unused = [...(this.table?.rows ?? [])].flatMap(([key, row]) =>
      keys.has(key) ? [] : row.underlying,
    );
    if (unlisted.length === 0 || unused.length === 0) return [];
    return [finding("markets-unmatched", "market", { unlisted, unused })];
  }

  /** `underlying` is "" in a book that names none. */
  read(underlying: string, isFuture: boolean): OwnMarket {
    const { call, statement } = this;
    const { args } = call;
    const key = underlyingKey(underlying);
    const listed = this.rowOf(underlying);
    const row = listed ?? blankRow(underlying);
    const isMarked = row.market === undefined || isMarks(row.market);
    const attached = (cell: Cell | undefined) =>
      typeof cell === "string" ? call.attachment(cell) : undefined;
    const opened = (cell: Cell | undefined) => attached(cell)?.cells ?? cell;
    const held = attached(row.market);

    const givenSpot = row.spot ?? (isGiven(args.spot) ? args.spot : held?.spot);
    const spot =
      givenSpot ?? statement.spots.get(key) ?? (this.isSole(key) ? statement.spots.get("") : undefined);
    const rate = opened(row.rate) ?? args.rate ?? held?.rate;
    if (!listed && (spot === undefined || isOmitted(rate) || !this.fallsBack))
      throw refusal("no-market-for", "market", { underlying });
    if (spot === undefined) throw refusal("no-spot-for", "positions", { underlying });
    if (isOmitted(rate)) throw refusal("no-rate", "rate");
    const own = opened(row.dividends) ?? this.dividends?.get(key);
    const dividends = own ?? (this.dividends || isFuture ? undefined : args.dividends) ?? held?.dividends;

    const options = dated(held?.options ?? call.options, statement, isMarked);
    const quotes = isMarked ? 0 : (held?.cells ?? row.market);
    const argument = underlying ? `market (${underlying})` : "market";
    const read = readMarket({ market: quotes, spot, rate, dividends }, options, argument);
    const market = isFuture && isOmitted(dividends) && isSingle(quotes) ? asFuture(read) : read;
    return {
      market,
      beta: row.beta,
      options: call.settingsOf(options, market),
      setting: contractContext(market),
      marks: isMarked ? { hasOwnSpot: isOmitted(givenSpot) } : undefined,
    };
  }

  private isSole(key: string): boolean {
    return this.statement.lines.every(
      ({ underlying }) => underlying === undefined || underlyingKey(underlying) === key,
    );
  }

  private rowOf(underlying: string): MarketRow | undefined {
    return this.table ? this.table.rows.get(underlyingKey(underlying)) : blankRow(underlying);
  }
}

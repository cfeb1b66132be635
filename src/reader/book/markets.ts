/** The market of each underlying, from `marks` or a table of markets, the formula's arguments and the book itself. */
import { refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { Market } from "../../pricing/market";
import type { Argument, Cell } from "../cells/range";
import { isBlank, isOmitted, isSingle, toRange } from "../cells/values";
import { readMarket, type CellMarket, type MarketArguments, type MarketOptions } from "../market";
import { isMarks } from "./kind-of-market";
import { dividendsByUnderlying, readMarketTable, type MarketRow } from "./market-table";
import type { Statement } from "./statement";
import { underlyingKey } from "./tickers";

/** What a handle or a file in a table of markets holds. Only a handle has terms and options of its own. */
export interface Attachment<Options> extends Partial<Omit<MarketArguments, "market">> {
  readonly cells: Argument;
  readonly options: Options;
}

export interface OwnMarket<Options> {
  readonly market: CellMarket;
  readonly options: Options;
  readonly beta: number;
  /** Set where each position is valued at its own mark. */
  readonly marks?: { readonly hasOwnSpot: boolean };
}

const isGiven = (argument: Argument) =>
  !isOmitted(argument) && !toRange(argument).every((row) => row.every(isBlank));

const blankRow = (underlying: string): MarketRow => ({ underlying, beta: 1 });

/** The book's date serves where there is no other. That of its marks also beats the workbook's, as a chain's does. */
export function dated<Options extends MarketOptions>(
  options: Options,
  { date }: Statement,
  isMarked: boolean,
): Options {
  const yields = isMarked ? !options.stated.has("asof") : isBlank(options.asof);
  return date && yields ? { ...options, asof: date.day } : options;
}

/** A future costs nothing to hold, so its yield is the rate. */
function asFuture(market: CellMarket): CellMarket {
  const { source } = market;
  const yields = market.traded.model.carry.rates;
  return new Market({ ...source, terms: { ...source.terms, dividends: { yields } } });
}

export class BookMarkets<Options extends MarketOptions> {
  readonly table: ReturnType<typeof readMarketTable> | undefined;
  private readonly dividends: ReturnType<typeof dividendsByUnderlying>;
  /** Whether an underlying that the table lacks is taken as a blank row. */
  private fallsBack = true;

  constructor(
    private readonly args: MarketArguments,
    private readonly options: Options,
    private readonly statement: Statement,
    private readonly attachment: (name: string) => Attachment<Options> | undefined,
  ) {
    this.table = isSingle(args.market) ? undefined : readMarketTable(toRange(args.market));
    this.dividends = dividendsByUnderlying(args.dividends);
    if (!this.table && isOmitted(args.rate)) throw refusal("no-rate", "rate");
  }

  /** Refuses a spot, or cash dividends, that several rows would share. Nor do those that have no row share them. */
  share(held: readonly string[]): void {
    const { spot, dividends } = this.args;
    const isCash =
      !this.dividends &&
      !isSingle(dividends) &&
      !toRange(dividends)
        .flat()
        .some((cell) => /yield/i.test(String(cell)));
    for (const [argument, isShared] of [
      ["spot", isGiven(spot)],
      ["dividends", isCash && isGiven(dividends)],
    ] as const) {
      const sharing = isShared ? held.filter((name) => this.rowOf(name)?.[argument] === undefined) : [];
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
    return unlisted.length > 0 && unused.length > 0
      ? [finding("markets-unmatched", "market", { unlisted, unused })]
      : [];
  }

  /** `underlying` is "" in a book that names none. */
  read(underlying: string, isFuture: boolean): OwnMarket<Options> {
    const { args, statement } = this;
    const key = underlyingKey(underlying);
    const listed = this.rowOf(underlying);
    const row = listed ?? blankRow(underlying);
    const isMarked = row.market === undefined || isMarks(row.market);
    const held = this.attached(row.market);
    const opened = (cell: Cell | undefined) => this.attached(cell)?.cells ?? cell;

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

    const options = dated(held?.options ?? this.options, statement, isMarked);
    const quotes = isMarked ? 0 : (held?.cells ?? row.market);
    const market = readMarket(
      { market: quotes, spot, rate, dividends },
      options,
      underlying ? `market (${underlying})` : "market",
    );
    return {
      market: isFuture && isOmitted(dividends) && isSingle(quotes) ? asFuture(market) : market,
      options,
      beta: row.beta,
      marks: isMarked ? { hasOwnSpot: isOmitted(givenSpot) } : undefined,
    };
  }

  private attached(cell: Cell | undefined): Attachment<Options> | undefined {
    return typeof cell === "string" ? this.attachment(cell) : undefined;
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

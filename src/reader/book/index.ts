/** A book and its markets, from the arguments of AMERSTRESS or AMERRISK. */
import {
  bookOnOneMarket,
  underlyingsOf,
  type Book,
  type BookMarket,
  type BookSettings,
} from "../../book/book";
import { distinctWarnings } from "../../book/cube";
import { AmerboundError, refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import { asofWarnings } from "../cell-calendar";
import type { Argument } from "../cells/range";
import { readMarket, type CellMarket, type MarketArguments, type MarketOptions } from "../market";
import { contractContext } from "../terms";
import { isMarkets } from "./kind-of-market";
import { BookMarkets, dated, type Attachment, type OwnMarket } from "./markets";
import { entriesOf, type Context, type PositionOptions } from "./positions";
import { readStatement, type Line, type Statement } from "./statement";
import { underlyingKey } from "./tickers";

export { readPositions } from "./positions";
export { readScenarios } from "./scenarios";

type BookArguments = MarketArguments & { readonly positions: Argument };
type BookOptions = MarketOptions & Pick<PositionOptions, "multiplier">;

interface BookContext<Options> {
  attachment(name: string): Attachment<Options> | undefined;
  /** The typed library's options for one market. */
  settingsOf(options: Options, market: CellMarket): BookSettings;
}

function onOneMarket<Options extends BookOptions>(
  args: BookArguments,
  options: Options,
  host: BookContext<Options>,
): Book {
  let market = readMarket(args, options);
  const statement = readStatement(args.positions);
  if (market.calendar.asof === undefined && statement.date)
    market = readMarket(args, dated(options, statement, false));
  const setting = contractContext(market);
  const entries = entriesOf(statement, () => ({ setting }), options);
  const book = bookOnOneMarket(entries, market, host.settingsOf(options, market));
  const notes = misnamed(book.underlyings.at(0), market);
  return withDoubts({ ...book, notes, warnings: statement.warnings }, statement, [market]);
}

/** These can change every figure, so a total's status gives them too: a cell shows no warning. */
const isGrave = ({ code }: Finding) => code === "asof-differs" || code === "large-yield";

function withDoubts(book: Book, { date }: Statement, markets: readonly CellMarket[]): Book {
  const ofDate = markets.flatMap(({ calendar }) => asofWarnings(calendar, date, "positions")).slice(0, 1);
  const grave = distinctWarnings([{ warnings: ofDate }, ...markets]).filter(isGrave);
  return { ...book, notes: [...book.notes, ...grave], warnings: [...ofDate, ...book.warnings] };
}

/** `where` is the argument to blame, by default the market's. */
export function misnamed(
  book: string | undefined,
  { source }: CellMarket,
  where = source.argument,
): Finding[] {
  const market = typeof source.quotes === "number" ? undefined : source.quotes.underlying;
  if (!book || !market || underlyingKey(book) === underlyingKey(market)) return [];
  return [finding("other-underlying", where, { book, market })];
}

/** A row without an underlying is on the only one, or for a stock on the one that is its name. */
function withUnderlyings(statement: Statement, listed: readonly string[]): Statement {
  const named = [
    ...new Set(
      statement.lines.flatMap((line) =>
        "problem" in line || line.instrument === "cash" ? [] : (line.underlying ?? []),
      ),
    ),
  ];
  const known = named.length > 0 ? named : listed;
  const byKey = new Map([...listed, ...named].map((name) => [underlyingKey(name), name]));
  const lines = statement.lines.map((line): Line => {
    if (line.underlying !== undefined || "problem" in line) return line;
    const underlying = byKey.get(underlyingKey(line.name)) ?? (known.length === 1 ? known[0] : undefined);
    if (underlying !== undefined || known.length === 0 || line.instrument === "cash")
      return { ...line, underlying };
    const { row, clues, name } = line;
    return { row, clues, name, problem: finding("no-underlying", row.place("underlying")) };
  });
  return { ...statement, lines };
}

function datesDiffer(markets: ReadonlyMap<string, BookMarket>): Finding[] {
  const dated = [...markets].filter(([, { market }]) => market.calendar.asof !== undefined);
  const days = groupBy(dated, ([, { market }]) => Math.floor(market.calendar.asof ?? 0));
  const underlyings = [...days.values()].map(([[underlying]]) => underlying);
  return days.size > 1 ? [finding("dates-differ", "market", { underlyings })] : [];
}

function onOwnMarkets<Options extends BookOptions>(
  args: BookArguments,
  options: Options,
  host: BookContext<Options>,
): Book {
  const given = readStatement(args.positions);
  const source = new BookMarkets(args, options, given, host.attachment);
  const statement = withUnderlyings(
    given,
    [...(source.table?.rows.values() ?? [])].map(({ underlying }) => underlying),
  );
  const held = groupBy(
    statement.lines.filter((line) => "instrument" in line && line.instrument !== "cash"),
    ({ underlying }) => underlying ?? "",
  );
  source.share([...held.keys()]);

  const markets = new Map<string, BookMarket & { readonly market: CellMarket }>();
  const contexts = new Map<string, Context | AmerboundError>();
  const notes: Finding[] = [];
  for (const [underlying, lines] of held) {
    try {
      const own: OwnMarket<Options> = source.read(
        underlying,
        lines.some(({ clues }) => clues.isOnFuture),
      );
      const { market, beta, marks } = own;
      markets.set(underlying, { market, beta, options: host.settingsOf(own.options, market) });
      contexts.set(underlying, { setting: contractContext(market), marks });
      notes.push(...misnamed(underlying, market));
    } catch (error) {
      if (!(error instanceof AmerboundError)) throw error;
      contexts.set(underlying, error);
    }
  }
  // A fault that leaves no market at all, such as a bad rate, is the formula's.
  const [first] = contexts.values();
  if (markets.size === 0 && first instanceof AmerboundError && first.finding.argument !== "positions")
    throw first;

  const contextOf = ({ underlying = "" }: Line) => {
    const context = contexts.get(underlying) ?? refusal("no-market-for", "market", { underlying });
    if (context instanceof AmerboundError) throw context;
    return context;
  };
  const entries = entriesOf(statement, contextOf, options);
  const isTrade = ({ row: { columns } }: Line) =>
    columns.event && !columns.value && /^price\W*$/i.test(columns.mark?.[0].header ?? "");
  if ([...contexts.values()].some((each) => "marks" in each && each.marks) && given.lines.some(isTrade))
    notes.push(finding("prices-of-trades", "positions"));
  const book = {
    entries,
    markets,
    underlyings: underlyingsOf(entries),
    notes: [
      ...(source.table?.notes ?? []),
      ...notes,
      ...source.unmatched([...held.keys()], [...markets.keys()]),
      ...datesDiffer(markets),
    ],
    warnings: [...statement.warnings, ...(source.table?.warnings ?? [])],
  };
  return withDoubts(
    book,
    statement,
    [...markets.values()].map(({ market }) => market),
  );
}

export function readBook<Options extends BookOptions>(
  args: BookArguments,
  options: Options,
  host: BookContext<Options>,
): Book {
  return (isMarkets(args.market) ? onOwnMarkets : onOneMarket)(args, options, host);
}

/** A book and its markets, from the arguments of AMERSTRESS or AMERRISK. */
import { bookOnOneMarket, underlyingsOf, type Book, type BookMarket } from "../../book/book";
import { distinctWarnings } from "../../book/cube";
import { AmerboundError, attempt, refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import { asofWarnings } from "../cell-calendar";
import { readMarket, type CellMarket } from "../market";
import { contractContext } from "../terms";
import { isMarkets } from "./kind-of-market";
import { BookMarkets, dated, type BookCall, type BookOptions, type OwnMarket } from "./markets";
import { entriesOf } from "./positions";
import { readStatement, type BookLine, type Statement } from "./statement";
import { underlyingKey } from "./tickers";

function onOneMarket<Options extends BookOptions>({ args, options, settingsOf }: BookCall<Options>): Book {
  let market = readMarket(args, options);
  const statement = readStatement(args.positions, "positions");
  if (market.calendar.asof === undefined && statement.date)
    market = readMarket(args, dated(options, statement));
  const setting = contractContext(market);
  const entries = entriesOf(statement, () => ({ setting }), options.multiplier);
  const book = bookOnOneMarket(entries, market, settingsOf(options, market));
  const notes = misnamed(book.underlyings.at(0), market);
  return withDoubts({ ...book, notes }, statement, [market]);
}

/** These can change every figure, so a total's status gives them too: a cell shows no warning. */
const isGrave = ({ code }: Finding) => code === "asof-differs" || code === "large-yield";

function withDoubts(book: Book, { date, warnings }: Statement, markets: readonly CellMarket[]): Book {
  const ofDate = markets.flatMap(({ calendar }) => asofWarnings(calendar, date, "positions")).slice(0, 1);
  const grave = distinctWarnings([{ warnings: ofDate }, ...markets]).filter(isGrave);
  return { ...book, notes: [...book.notes, ...grave], warnings: [...ofDate, ...warnings, ...book.warnings] };
}

/** Warns of a book on one ticker against quotes of another. `where` is the argument to blame. */
export function misnamed(book: string | undefined, { source }: CellMarket, where = source.argument) {
  const market = typeof source.quotes === "number" ? undefined : source.quotes.underlying;
  if (!book || !market || underlyingKey(book) === underlyingKey(market)) return [];
  return [finding("other-underlying", where, { book, market })];
}

const needsMarket = (line: BookLine) => !("problem" in line) && line.instrument !== "cash";

/** A row without an underlying is on the only one, or for a stock on the one that is its name. */
function withUnderlyings(statement: Statement, listed: readonly string[]): Statement {
  const named = [...new Set(statement.lines.filter(needsMarket).flatMap((line) => line.underlying ?? []))];
  const known = named.length > 0 ? named : listed;
  const byKey = new Map([...listed, ...named].map((name) => [underlyingKey(name), name]));
  const lines = statement.lines.map((line): BookLine => {
    if (line.underlying !== undefined || "problem" in line) return line;
    const underlying = byKey.get(underlyingKey(line.name)) ?? (known.length === 1 ? known[0] : undefined);
    if (underlying !== undefined || known.length === 0 || line.instrument === "cash")
      return { ...line, underlying };
    return { ...line, problem: finding("no-underlying", line.row.place("underlying")) };
  });
  return { ...statement, lines };
}

function datesDiffer(markets: ReadonlyMap<string, BookMarket>): Finding[] {
  const withDate = [...markets].filter(([, { market }]) => market.calendar.asof !== undefined);
  const days = groupBy(withDate, ([, { market }]) => Math.floor(market.calendar.asof ?? 0));
  const underlyings = [...days.values()].map(([[underlying]]) => underlying);
  return days.size > 1 ? [finding("dates-differ", "market", { underlyings })] : [];
}

/** Whether its price may be that of an old trade. */
const isTrade = ({ row: { columns } }: BookLine) =>
  columns.event && !columns.value && /^price\W*$/i.test(columns.mark?.[0].header ?? "");

function onOwnMarkets<Options extends BookOptions>(call: BookCall<Options>): Book {
  const given = readStatement(call.args.positions, "positions");
  const source = new BookMarkets(call, given);
  const listed = [...(source.table?.rows.values() ?? [])].map(({ underlying }) => underlying);
  const statement = withUnderlyings(given, listed);
  const held = groupBy(statement.lines.filter(needsMarket), ({ underlying }) => underlying ?? "");
  source.checkShared([...held.keys()]);

  const markets = new Map<string, OwnMarket>();
  const faults = new Map<string, AmerboundError>();
  for (const [underlying, lines] of held) {
    const isFuture = lines.some(({ isOnFuture }) => isOnFuture);
    const own = attempt(() => source.read(underlying, isFuture));
    if (own instanceof AmerboundError) faults.set(underlying, own);
    else markets.set(underlying, own);
  }
  // A fault that leaves no market at all, such as a bad rate, is the formula's.
  const [first] = faults.values();
  if (markets.size === 0 && first && first.finding.argument !== "positions") throw first;

  const marketOf = ({ underlying = "" }: BookLine) => {
    const own = markets.get(underlying);
    if (own) return own;
    throw faults.get(underlying) ?? refusal("no-market-for", "market", { underlying });
  };
  const entries = entriesOf(statement, marketOf, call.options.multiplier);
  const valued = [...markets.values()].map(({ market }) => market);
  const mayBeTrades = [...markets.values()].some(({ marks }) => marks) && given.lines.some(isTrade);
  const notes = [
    ...(source.table?.notes ?? []),
    ...[...markets].flatMap(([underlying, { market }]) => misnamed(underlying, market)),
    ...(mayBeTrades ? [finding("prices-of-trades", "positions")] : []),
    ...source.unmatched([...held.keys()], [...markets.keys()]),
    ...datesDiffer(markets),
  ];
  const warnings = source.table?.warnings ?? [];
  const book = { entries, markets, underlyings: underlyingsOf(entries), notes, warnings };
  return withDoubts(book, statement, valued);
}

export function readBook<Options extends BookOptions>(call: BookCall<Options>): Book {
  return isMarkets(call.args.market) ? onOwnMarkets(call) : onOneMarket(call);
}

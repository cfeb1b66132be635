/** The rows of a table of markets, and a table of dividends for several underlyings. */
import { refusal } from "../../findings/error";
import { finding, type Finding } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import type { Argument, Cell, Range } from "../cells/range";
import { isMoney, isPercentText, isRange, parseNumber, readNumber } from "../cells/values";
import { findHeaderTable, readHeaderTable, type HeaderTable, type TableRow } from "../tables/header-table";
import { MARKET_HEADERS } from "../vocabulary/books";
import { numbersPassedOver, refuseMisspelt } from "./columns";
import { refuseCurrencies } from "./currencies";
import { underlyingKey } from "./tickers";

type Key = keyof typeof MARKET_HEADERS;

/** A blank is undefined. */
export interface MarketRow extends Readonly<Partial<Record<"market" | "spot" | "rate" | "dividends", Cell>>> {
  readonly underlying: string;
  readonly beta: number;
}

export interface MarketTable {
  /** By the underlying's key. */
  readonly rows: ReadonlyMap<string, MarketRow>;
  readonly notes: readonly Finding[];
  readonly warnings: readonly Finding[];
}

/** A 0 that was typed as text is no blank, money keeps its sign, and under a header with % a number is a percentage. */
function cellOf(
  range: Range,
  { columns }: HeaderTable<Key>,
  { row, cells }: TableRow<Key>,
  key: Key,
): Cell | undefined {
  const typed = range[row - 1][columns[key]?.index ?? -1];
  if (typeof typed === "string" && parseNumber(typed) === 0) return "0%";
  if (key !== "spot" && isMoney(typed)) return typed;
  const cell = cells[key];
  return typeof cell === "number" && columns[key]?.isPercent && !isPercentText(cell)
    ? `${cell}%`
    : (cell ?? undefined);
}

export function readMarketTable(range: Range): MarketTable {
  const table = readHeaderTable<Key>(range, "market", { columns: MARKET_HEADERS, required: ["underlying"] });
  const keys = ["market", "spot", "rate", "dividends", "beta"] as const;
  refuseMisspelt(
    table.otherHeaders,
    keys.filter((key) => !table.columns[key]),
    "market",
  );
  if (table.rows.length === 0) throw refusal("no-rows", "market");
  refuseCurrencies(
    table.rows.flatMap(({ cells }) => (cells.currency === null ? [] : String(cells.currency))),
    "market",
  );
  const rows = new Map<string, MarketRow>();
  for (const row of table.rows) {
    if (row.cells.underlying === null) throw refusal("no-underlying", row.place("underlying"));
    const underlying = String(row.cells.underlying);
    if (rows.has(underlyingKey(underlying)))
      throw refusal("repeated-underlying", row.place("underlying"), { underlying });
    const [market, spot, rate, dividends, beta = 1] = keys.map((key) => cellOf(range, table, row, key));
    rows.set(underlyingKey(underlying), {
      underlying,
      market,
      spot,
      rate,
      dividends,
      beta: readNumber(beta, row.place("beta")),
    });
  }
  const headers = numbersPassedOver(range, table);
  const beta = table.columns.beta;
  const hasZeroBeta = beta && table.rows.some(({ row }) => range[row - 1][beta.index] === 0);
  return {
    rows,
    notes: headers.length > 0 ? [finding("columns-passed-over", "market", { headers })] : [],
    warnings: hasZeroBeta ? [finding("zero-as-blank", "market", { header: beta.header })] : [],
  };
}

/** Each underlying's rows under the header, by its key. undefined for dividends that name no underlying. */
export function dividendsByUnderlying(argument: Argument): Map<string, Range> | undefined {
  if (!isRange(argument)) return undefined;
  const table = findHeaderTable(argument, "dividends", { columns: NAMED, required: ["underlying"] });
  if (!table || table.rows.length === 0) return undefined;
  const top = table.rows[0].row - 1;
  const groups = groupBy(table.rows, ({ cells }) => underlyingKey(cells.underlying));
  // The others' rows are left blank, so that a finding names the right one.
  const only = (rows: typeof table.rows) => {
    const own = new Set(rows.map(({ row }) => row - 1));
    return argument.map((cells, row) => (row < top || own.has(row) ? cells : NO_CELLS));
  };
  return new Map([...groups].map(([key, rows]) => [key, only(rows)]));
}

const NO_CELLS = [null];
const NAMED = { underlying: MARKET_HEADERS.underlying };

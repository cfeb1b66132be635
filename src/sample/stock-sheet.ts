import { isoDate } from "../findings/serial";
import { date, formulaCell, heading, headings, percentage, price, type SheetContent } from "./content";
import { SAMPLE_STOCK } from "./stock-chain";

const { name: ticker, spot, rate, dividend, exDates, expiries } = SAMPLE_STOCK;

const OPTIONS = [
  ["call", 90, expiries[0]],
  ["call", 100, expiries[2]],
  ["put", 100, expiries[2]],
  ["put", 107.5, expiries[4]],
] as const;

export const STOCK_HANDLE = "$B$6";
const DIVIDENDS_ROW = 8;
const DIVIDENDS = `$A$${DIVIDENDS_ROW}:$B$${DIVIDENDS_ROW + exDates.length}`;
const FIRST_OPTION_ROW = DIVIDENDS_ROW + exDates.length + 3;

/** One formula a column, each of which broadcasts over the options. */
function firstResults() {
  const [type, strike, expiry, value] = [..."ABCE"].map(
    (column) => `${column}${FIRST_OPTION_ROW}:${column}${FIRST_OPTION_ROW + OPTIONS.length - 1}`,
  );
  const priced = (name: string, options = "") =>
    formulaCell(name, [STOCK_HANDLE, "", strike, expiry, "", "", type, options], "price");
  const asof = `"asof=${isoDate(SAMPLE_STOCK.asof)}"`;
  return [
    priced("AMERLOWER", '"bound=modelfree"'),
    priced("REPLICATE"),
    priced("AMERBOUND"),
    formulaCell("AMERIV", [value, "$B$4", strike, expiry, "$B$5", DIVIDENDS, type, asof], "percent"),
    priced("REPLICATE", '"output=exercise"'),
  ];
}

export function stockSheet(name: string, quotes: string): SheetContent {
  const rows = [
    [heading("A stock with American quotes, on the eve of an ex-date")],
    ["The band lies inside the listed bid and ask, and the value reprices them. The stock is generated."],
    [],
    ["Spot", price(spot)],
    ["Rate", percentage(rate)],
    ["Market", formulaCell("AMERMARKET", [quotes, "$B$4", "$B$5", DIVIDENDS, `"name=${ticker}"`])],
    [],
    headings("ex-date", "amount"),
    ...exDates.map((exDate) => [date(exDate), price(dividend)]),
    [],
    headings("type", "strike", "expiry", "floor", "value", "ceiling", "volatility", "today"),
    ...OPTIONS.map(([type, strike, expiry], row) => [
      type,
      price(strike),
      date(expiry),
      ...(row === 0 ? firstResults() : [price(), price(), price(), percentage()]),
    ]),
  ];
  return { name, rows, columnWidths: [100, 80, 100, 80, 80, 80, 90, 90] };
}

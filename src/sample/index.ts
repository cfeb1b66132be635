/** The sample workbook: the workbench opens on it, and the pane inserts it in Excel. */
import { bookSheet, stressSheet } from "./book-sheets";
import { generateChain } from "./chain";
import { date, heading, price, SAMPLE_OPTION, type SheetContent } from "./content";
import { deskSheet, INDEX_HANDLE, pricesSheet } from "./index-sheets";
import { generateStockChain } from "./stock-chain";
import { STOCK_HANDLE, stockSheet } from "./stock-sheet";

const NAMES = [SAMPLE_OPTION.sheet, "Quotes", "Desk", "Stress", "Stock", "StockQuotes", "Book"];
const CHAIN_SIZE = { expiries: 5, quotes: 300 };

function quotesSheet(name: string, [title, header, ...quotes]: (number | string)[][]): SheetContent {
  const rows = quotes.map(([day, strike, type, ...sides]) => [date(day), strike, type, ...sides.map(price)]);
  const columnWidths = [110, 90, 90, 90, 90];
  return { name, rows: [title, header.map((label) => heading(label)), ...rows], columnWidths };
}

const rangeOf = ({ name, rows }: SheetContent) => `${name}!$A$1:$E$${rows.length}`;

function freeNames(taken: readonly string[]): string[] {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const names = NAMES.map((name) => (copy === 1 ? name : `${name}_${copy}`));
    if (!names.some((name) => used.has(name.toLowerCase()))) return names;
  }
}

/** The sheets are numbered, and their formulas with them, if any of their names is `taken`. */
export function sampleWorkbook(taken: readonly string[] = []): SheetContent[] {
  const [prices, quotes, desk, stress, stock, stockQuotes, book] = freeNames(taken);
  const chain = quotesSheet(quotes, generateChain(CHAIN_SIZE));
  const stockChain = quotesSheet(stockQuotes, generateStockChain());
  const index = `${prices}!${INDEX_HANDLE}`;
  return [
    pricesSheet(prices, rangeOf(chain)),
    chain,
    deskSheet(desk, `${prices}!`),
    stressSheet(stress, index),
    stockSheet(stock, rangeOf(stockChain)),
    stockChain,
    bookSheet(book, index, `${stock}!${STOCK_HANDLE}`),
  ];
}

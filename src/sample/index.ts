/** The sample workbook: the workbench opens on it, and the pane inserts it in Excel. */
import { generateChain } from "./chain";
import { date, heading, price, type SheetContent } from "./content";
import { deskSheet } from "./desk-sheet";
import { inputsOn, pricesSheet } from "./prices-sheet";
import { stressSheet } from "./stress-sheet";

const NAMES = ["Prices", "Quotes", "Desk", "Stress"];
const CHAIN_SIZE = { expiries: 5, quotes: 300 };

function quotesSheet(name: string): SheetContent {
  const [title, header, ...quotes] = generateChain(CHAIN_SIZE);
  return {
    name,
    rows: [
      title,
      header.map((label) => heading(label)),
      ...quotes.map(([expiry, strike, type, bid, ask]) => [
        date(expiry),
        strike,
        type,
        price(bid),
        price(ask),
      ]),
    ],
    columnWidths: [110, 90, 90, 90, 90],
  };
}

function freeNames(taken: readonly string[]): string[] {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  for (let copy = 1; ; copy++) {
    const names = NAMES.map((name) => (copy === 1 ? name : `${name}_${copy}`));
    if (!names.some((name) => used.has(name.toLowerCase()))) return names;
  }
}

/** The sheets are numbered, and their formulas with them, if any of their names is `taken`. */
export function sampleWorkbook(taken: readonly string[] = []): SheetContent[] {
  const [prices, quotes, desk, stress] = freeNames(taken);
  const chain = quotesSheet(quotes);
  const market = `${quotes}!$A$1:$E$${chain.rows.length}`;
  const inputs = inputsOn(`${prices}!`, market);
  return [pricesSheet(prices, market), chain, deskSheet(desk, inputs), stressSheet(stress, inputs)];
}

/** The sheets that price options on the index: one option with its hedge, and grids of them. */
import { excelSerial } from "../contracts/dates";
import { SAMPLE_MARKET } from "./chain";
import { date, formulaCell, heading, percentage, price, repeated, type SheetContent } from "./content";

export const QUARTERLY = ["2025-06-20", "2025-09-19", "2025-12-19", "2026-03-20"].map(excelSerial);
/** On the first sheet. The handle stands in for the spot, the rate and the dividends. */
export const INDEX_HANDLE = "$E$9";

const MOST_LEGS = 150;
const STRIKES = [4600, 5000, 5400];
const EXPIRIES = QUARTERLY.slice(0, 3);
const GRIDS = [
  ["AMERLOWER", "the lower bound"],
  ["REPLICATE", "the value under the workbook's smile rule"],
  ["AMERBOUND", "the ceiling"],
];
/** Four rules, their mean and their range. */
const RULE_ROWS = 6;
const RULES_COLUMN = 5;

/** The first seven arguments of a pricing formula. `home` is the first sheet's name and "!", or empty on that sheet. */
function pricingArguments(home: string, strike = `${home}$B$6`, expiry = `${home}$B$7`): string[] {
  return [home + INDEX_HANDLE, "", strike, expiry, "", "", `${home}$B$10`];
}

export function pricesSheet(name: string, quotes: string): SheetContent {
  const args = pricingArguments("");
  const priced = (formula: string, note: string) => ["", formula, formulaCell(formula, args, "price"), note];
  const handle = formulaCell("AMERMARKET", [quotes, "$B$5", "$B$8", "$B$9"]);
  const rows = [
    [heading("An American option, priced three ways from European quotes")],
    ["Change an input or a quote and the prices follow. The index and its quotes are generated."],
    [],
    [heading("Inputs"), "", "", heading("Prices")],
    ["Spot", price(SAMPLE_MARKET.spot), ...priced("AMERLOWER", "A lower bound under Black-Scholes")],
    ["Strike", price(5000), ...priced("REPLICATE", "The value under your smile rule")],
    ["Expiry", date(QUARTERLY[2]), ...priced("AMERBOUND", "The no-arbitrage ceiling")],
    ["Rate", percentage(SAMPLE_MARKET.rate)],
    ["Dividend yield", percentage(SAMPLE_MARKET.dividendYield), "", "AMERMARKET", handle],
    ["Type", "put", "", "", "The quotes, read once for every formula"],
    [],
    [heading("The hedge that enforces the ceiling: its costs add up to AMERBOUND")],
    [formulaCell("AMERBOUND", [...args, '"output=legs"'], "heading"), ...repeated(heading(), 8)],
    ...repeated(["", date(), ...repeated(price(), 5)], MOST_LEGS),
  ];
  return { name, rows, columnWidths: [116, 96, 70, 116, 104, 90, 90, 90] };
}

export function deskSheet(name: string, home: string): SheetContent {
  const rows = [
    [heading("Strikes by expiries")],
    ["Each grid is one formula: a column of strikes and a row of expiries broadcast."],
    [],
  ];
  const top = rows.length;
  for (const [formula, meaning] of GRIDS) {
    const row = rows.push([heading(`${formula}: ${meaning}`)], ["", ...EXPIRIES.map((day) => date(day))]);
    const args = pricingArguments(home, `A${row + 1}:A${row + STRIKES.length}`, `B${row}:D${row}`);
    rows.push(...STRIKES.map((strike) => [strike, ...repeated(price(), EXPIRIES.length)]), []);
    rows[row][1] = formulaCell(formula, args, "price");
  }
  const rules = [
    [heading("The first sheet's option by smile rule")],
    [formulaCell("REPLICATE", [...pricingArguments(home), '"output=rules"'], "heading"), heading()],
    ...repeated(["", price()], RULE_ROWS),
  ];
  for (const [place, cells] of rules.entries())
    rows[top + place].push(...repeated("", RULES_COLUMN - rows[top + place].length), ...cells);
  return { name, rows, columnWidths: [80, 100, 100, 100, 50, 150, 100] };
}

/** The sheets with books: one on the index under scenarios, and one on three underlyings. */
import { columnName } from "../findings/format";
import { isoDate } from "../findings/serial";
import { SAMPLE_MARKET } from "./chain";
import { date, formulaCell, heading, headings, percentage, price, repeated } from "./content";
import type { SheetContent, WrittenCell } from "./content";
import { QUARTERLY } from "./index-sheets";
import { SAMPLE_STOCK } from "./stock-chain";

const [june, september, december, march] = QUARTERLY.map((day) => date(day));
const [INDEX, STOCK, MARKED] = ["DEMO", SAMPLE_STOCK.name, "BOLT"];

/** Puts a table at the end of `rows`, under a gap and a title, and gives its address. */
function append(rows: WrittenCell[][], title: string, table: WrittenCell[][], anchor = ""): string {
  const last = rows.push([], [heading(title)], ...table);
  const cell = (column: number, row: number) => anchor + columnName(column) + anchor + row;
  return `${cell(0, last - table.length + 1)}:${cell(table[0].length - 1, last)}`;
}

/** AMERSTRESS, and the cells that it spills into: `name`, `value` and `status`, then one column a scenario. */
const stressTable = (args: string[], height: number, scenarios: number) => [
  [formulaCell("AMERSTRESS", args, "heading"), ...repeated(heading(), 2 + scenarios)],
  ...repeated(["", price(), "", ...repeated(price(), scenarios)], height),
];

/** `index` is the cell of its handle. */
export function stressSheet(name: string, index: string): SheetContent {
  const positions = [
    headings("name", "quantity", "type", "strike", "expiry", "multiplier", "style"),
    ["Short Dec put", -10, "put", 5000, december, 100, "american"],
    ["Long Sep put", 12, "put", 4600, september, 100, "american"],
    ["Short Jun call", -5, "call", 5300, june, 100, "european"],
    ["Long Mar call", 4, "call", 5500, march, 100, "american"],
    ["Index hedge", -150, "stock", "", "", 1],
  ];
  const scenarios = [
    headings("name", "spot", "vol", "skew", "rate", "days"),
    ["Sell-off", percentage(-0.1), percentage(0.06), 0, percentage(-0.0025), 0],
    ["Rally", percentage(0.05), percentage(-0.01), 0, percentage(0), 0],
    ["Steeper", percentage(0), percentage(0.01), -0.03, percentage(0), 0],
    ["Quiet week", percentage(0), percentage(0), 0, percentage(0), 7],
  ];
  const rows = [
    [heading("A book under scenarios")],
    ["One AMERSTRESS formula revalues every position. Each scenario is a set of shifts."],
  ];
  const args = [index, "", append(rows, "Positions", positions), append(rows, "Scenarios", scenarios)];
  append(rows, "Profit and loss", stressTable(args, positions.length, scenarios.length - 1));
  return { name, rows, columnWidths: [120, ...repeated(100, 1 + scenarios.length)] };
}

/** `index` and `stock` are the cells of their handles. */
export function bookSheet(name: string, index: string, stock: string): SheetContent {
  const markets = [
    headings("underlying", "beta", "rate", "market"),
    [INDEX, 1, "", { formula: `=${index}` }],
    [STOCK, 0.9, "", { formula: `=${stock}` }],
    [MARKED, 1.6, percentage(SAMPLE_MARKET.rate), "marks"],
  ];
  const positions = [
    headings("name", "underlying", "quantity", "type", "strike", "expiry", "multiplier", "style", "mark"),
    ["Index protection", INDEX, 1, "put", 4800, september, 100, "european"],
    ["Shares", STOCK, 2000, "stock"],
    ["Covered call", STOCK, -20, "call", 90, date(SAMPLE_STOCK.expiries[0]), 100],
    ["Short Jun put", STOCK, -15, "put", 95, june, 100],
    ["Short shares", MARKED, -500, "stock", "", "", "", "", price(48.2)],
    ["Long Sep call", MARKED, 30, "call", 50, september, 100, "", price(5.35)],
  ];
  const scenarios = [
    headings("name", "underlying", "spot", "vol"),
    ["Sell-off", "", percentage(-0.05), percentage(0.04)],
    ["Rally", "", percentage(0.03), percentage(-0.01)],
    ["Takeover", MARKED, percentage(0.3), percentage(-0.1)],
  ];
  const note =
    "Two have chains, and the third is valued at its own marks. A scenario's spot shift is multiplied by beta.";
  const rows = [[heading("A book on three underlyings")], [note]];
  const book = [append(rows, "Markets", markets, "$"), "", append(rows, "Positions", positions, "$")];
  const shifts = append(rows, "Scenarios", scenarios, "$");
  const terms = ["", "", `"asof=${isoDate(SAMPLE_MARKET.asof)}"`];
  // The positions, a total for each underlying, and the book's.
  const height = positions.length + markets.length - 1;
  append(rows, "Risk", [
    [formulaCell("AMERRISK", [...book, ...terms], "heading"), ...repeated(heading(), 14)],
    ...repeated(
      ["", "", ...repeated(price(), 3), percentage(), ...repeated(price(), 6), "", price()],
      height,
    ),
  ]);
  append(rows, "Profit and loss", stressTable([...book, shifts, ...terms], height, scenarios.length - 1));
  return { name, rows, columnWidths: [130, ...repeated(90, 14)] };
}

import { date, formula, heading, price, repeated, type WrittenCell, type SheetContent } from "./content";
import { pricingArguments, SAMPLE_EXPIRIES, type Inputs } from "./prices-sheet";

const STRIKES = [4600, 5000, 5400];
const EXPIRIES = [SAMPLE_EXPIRIES.june, SAMPLE_EXPIRIES.september, SAMPLE_EXPIRIES.december];
const GRIDS = [
  ["AMERLOWER", "the lower bound"],
  ["REPLICATE", "the value under the workbook's smile rule"],
  ["AMERBOUND", "the ceiling"],
];
const FIRST_GRID_ROW = 4;
/** A title, the expiries, the strikes and a gap. */
const GRID_HEIGHT = STRIKES.length + 3;
/** Four rules, their mean and their range. */
const RULE_ROWS = 6;

function grid([name, meaning]: string[], titleRow: number, inputs: Inputs): WrittenCell[][] {
  const strike = `A${titleRow + 2}:A${titleRow + 1 + STRIKES.length}`;
  const expiry = `B${titleRow + 1}:D${titleRow + 1}`;
  const prices = STRIKES.map((level) => [level, ...repeated(price(), EXPIRIES.length)]);
  prices[0][1] = formula(name, pricingArguments({ ...inputs, strike, expiry }), "price");
  return [[heading(`${name}: ${meaning}`)], ["", ...EXPIRIES.map((serial) => date(serial))], ...prices, []];
}

function beside(left: WrittenCell[][], right: WrittenCell[][], column: number): WrittenCell[][] {
  return left.map((row, index) =>
    index < right.length ? [...row, ...repeated("", column - row.length), ...right[index]] : row,
  );
}

export function deskSheet(name: string, inputs: Inputs): SheetContent {
  const grids = GRIDS.flatMap((entry, index) => grid(entry, FIRST_GRID_ROW + index * GRID_HEIGHT, inputs));
  const rules = [
    [heading("The first sheet's option by smile rule")],
    [formula("REPLICATE", [...pricingArguments(inputs), '"output=rules"'], "heading"), heading()],
    ...repeated(["", price()], RULE_ROWS),
  ];
  return {
    name,
    rows: [
      [heading("Strikes by expiries")],
      ["Each grid is one formula: a column of strikes and a row of expiries broadcast."],
      [],
      ...beside(grids, rules, 5),
    ],
    columnWidths: [80, 100, 100, 100, 50, 150, 100],
  };
}

import { date, formula, heading, percent, price, repeated, type SheetContent } from "./content";
import { SAMPLE_EXPIRIES, type Inputs } from "./prices-sheet";

const { june, september, december, march } = SAMPLE_EXPIRIES;

const headings = (...labels: string[]) => labels.map((label) => heading(label));

const POSITIONS = [
  headings("name", "quantity", "type", "strike", "expiry", "multiplier", "style"),
  ["Short Dec put", -10, "put", 5000, date(december), 100, "american"],
  ["Long Sep put", 12, "put", 4600, date(september), 100, "american"],
  ["Short Jun call", -5, "call", 5300, date(june), 100, "european"],
  ["Long Mar call", 4, "call", 5500, date(march), 100, "american"],
  ["Index hedge", -150, "stock", "", "", 1],
];

const SCENARIOS = [
  headings("name", "spot", "vol", "skew", "rate", "days"),
  ["Sell-off", percent(-0.1), percent(0.06), 0, percent(-0.0025), 0],
  ["Rally", percent(0.05), percent(-0.01), 0, percent(0), 0],
  ["Steeper", percent(0), percent(0.01), -0.03, percent(0), 0],
  ["Quiet week", percent(0), percent(0), 0, percent(0), 7],
];

/** The result's `name`, `value` and `status`, then one a scenario. */
const RESULT_COLUMNS = 3 + SCENARIOS.length - 1;

export function stressSheet(name: string, { market, spot, rate, dividends }: Inputs): SheetContent {
  const positionsRow = 5;
  const scenariosRow = positionsRow + POSITIONS.length + 2;
  const positions = `A${positionsRow}:G${positionsRow + POSITIONS.length - 1}`;
  const scenarios = `A${scenariosRow}:F${scenariosRow + SCENARIOS.length - 1}`;
  return {
    name,
    rows: [
      [heading("A book under scenarios")],
      ["One AMERSTRESS formula revalues every position. Each scenario is a set of shifts."],
      [],
      [heading("Positions")],
      ...POSITIONS,
      [],
      [heading("Scenarios")],
      ...SCENARIOS,
      [],
      [heading("Profit and loss")],
      [
        formula("AMERSTRESS", [market, spot, positions, scenarios, rate, dividends], "heading"),
        ...repeated(heading(), RESULT_COLUMNS - 1),
      ],
      ...repeated(["", price(), "", ...repeated(price(), RESULT_COLUMNS - 3)], POSITIONS.length),
    ],
    columnWidths: [120, ...repeated(100, RESULT_COLUMNS - 1)],
  };
}

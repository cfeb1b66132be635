import type { StressTest } from "../api";
import { joinShards, type StressShard } from "../api/stress-result";
import { STRESS_SETTINGS } from "../pricing/settings";
import type { Argument, Range } from "../reader/cells/range";
import { isBlank, toRange } from "../reader/cells/values";
import { CEILINGS_A_PART } from "./amerbound";
import { BOOK_OPTIONS, bookParameters, openBook, rowCount, totalRows, type BookTerm } from "./book";
import { formula, type Call, type Output } from "./definition";
import { parameter } from "./parameters";
import { STRESS_TABLE } from "./stress-table";
import { ceilingOptions, pick } from "./typed-options";

type Term = BookTerm | "scenarios";

/** About as many prices as take the time that another worker needs to start. */
const PRICES_A_PART = { replicate: 500, lower: 2000, bound: CEILINGS_A_PART };

/** Rows for several underlyings that share a name are one scenario. */
function scenarioCount(scenarios: Argument): number {
  const rows = toRange(scenarios);
  const columnOf = (cells: Range[number], header: RegExp) =>
    cells.findIndex((cell) => header.test(String(cell).trim()));
  const header = rows.find((cells) => columnOf(cells, /^(?:underlying|ticker|symbol)$/i) >= 0);
  const names = header ? columnOf(header, /^(?:scenario|name|scenario name)$/i) : -1;
  return names < 0
    ? rowCount(scenarios)
    : new Set(rows.map((cells) => cells[names]).filter((name) => !isBlank(name))).size - 1;
}

const cells = ({ args }: Call<Term>) =>
  (rowCount(args.positions) + 1 + totalRows(args)) * (scenarioCount(args.scenarios) + 3);

const profits: Output<Term, StressTest, StressShard> = {
  ...STRESS_TABLE,
  cells,
  split: {
    work({ args, options }) {
      const [positions, scenarios] = [rowCount(args.positions), scenarioCount(args.scenarios)];
      return {
        worth: (positions * (scenarios + 1)) / PRICES_A_PART[options.measure],
        items: Math.max(positions, scenarios),
      };
    },
    merge: joinShards,
  },
  async compute(run) {
    const { engine, args } = run;
    const book = openBook(run, (own, { calendar }) => ({
      ...pick(own, STRESS_SETTINGS),
      exercise: undefined,
      ...(own.measure === "bound" && ceilingOptions(own, calendar)),
    }));
    const scenarios = engine.readScenarios(args.scenarios, book.underlyings);
    const shard = await engine.stressShard(book, scenarios, { onProgress: run.report }, run.part);
    run.warn(shard.warnings);
    return shard;
  },
};

export const AMERSTRESS = formula({
  summary: "The profit and loss of a book of options under scenarios.",
  page: "stress.md",
  parameters: bookParameters(
    parameter(
      "scenarios",
      "A table with the header name and any of spot, vol, skew, rate, days, dynamics and underlying.",
      { isTable: true },
    ),
  ),
  options: [...BOOK_OPTIONS, ...STRESS_SETTINGS],
  outputs: { value: profits },
  examples: [
    {
      about: "A hedged short put, at a flat volatility of 20%",
      args: [0.2, 100, { range: "book" }, { range: "shocks" }, 0.05],
      shows: [
        ["name", "value", "status", "sell-off", "rally"],
        ["short put", "-60.9", "ok", "-69.5", "21.4"],
        ["hedge", "-400.0", "ok", "40.0", "-20.0"],
        ["total", "-460.9", "ok", "-29.5", "1.4"],
      ],
    },
  ],
});

/** The table of scenarios. A fault in one is an error, and no column of numbers is passed over in silence. */
import type { ScenarioSet } from "../../book/scenarios/scenario";
import { tableScenarios } from "../../book/scenarios/table";
import { DAYS_A_YEAR } from "../../contracts/day-count";
import { refusal } from "../../findings/error";
import { finding } from "../../findings/finding";
import { wordsOf } from "../cells/labels";
import type { Argument, Range } from "../cells/range";
import { readSmileRule } from "../cells/smile-rule";
import { isBlank, isPercentText, parseNumber, readFraction, readNumber, toRange } from "../cells/values";
import { readHeaderTable, type HeaderTable } from "../tables/header-table";
import { SCENARIO_HEADERS, SHOCK_WORD } from "../vocabulary/books";
import { numbersPassedOver, refuseMisspelt } from "./columns";
import { underlyingKey } from "./tickers";

type ScenarioKey = keyof typeof SCENARIO_HEADERS;

/**
 * A bare shift of `limit` or more is a probable percentage. Under a header that says %, a column that stays below
 * `least` is probably formatted as percentages already, and would be divided twice.
 */
const SHIFTS = {
  spot: { limit: 1, least: 1 },
  vol: { limit: 1, least: 1 },
  skew: { limit: 5, least: 1 },
  rate: { limit: 1, least: 0.05 },
};

const MOST_DAYS = 36_500;

/** From the range itself, so that a name such as 007 stays as typed. */
function textOf(
  range: Range,
  table: HeaderTable<ScenarioKey>,
  row: number,
  key: ScenarioKey,
): string | undefined {
  const cell = range[row - 1][table.columns[key]?.index ?? -1];
  return isBlank(cell) ? undefined : String(cell).trim();
}

/** The headers of the columns of numbers that are the user's own. */
function checkOtherColumns(range: Range, table: HeaderTable<ScenarioKey>): string[] {
  const { columns, otherHeaders, rows } = table;
  const missing = (["spot", "vol", "skew", "rate", "days", "dynamics", "underlying"] as const).filter(
    (key) => !columns[key],
  );
  refuseMisspelt(
    otherHeaders.filter((header) => !/^underlying\b/i.test(header)),
    missing,
    "scenarios",
  );
  if (rows.length === 0) throw refusal("no-rows", "scenarios");
  if (missing.length === 7 && otherHeaders.length > 0) throw refusal("no-shift-column", "scenarios");
  const isMove = ({ cells }: (typeof rows)[number]) =>
    isPercentText(cells.underlying) || Math.abs(parseNumber(cells.underlying) ?? Infinity) < 100;
  const passedOver = numbersPassedOver(range, table);
  const header = rows.some(isMove)
    ? columns.underlying?.header
    : passedOver.find((each) => wordsOf(each).some((word) => SHOCK_WORD.test(word)));
  if (header !== undefined) throw refusal("unknown-shift", "scenarios", { header });
  return passedOver;
}

function readShifts(table: HeaderTable<ScenarioKey>, key: keyof typeof SHIFTS): number[] {
  const { limit, least } = SHIFTS[key];
  const column = table.columns[key];
  if (!column?.isPercent)
    return table.rows.map(({ cells, place }) => readFraction(cells[key], place(key), limit));
  const bare = table.rows.flatMap(({ cells }) =>
    typeof cells[key] === "number" ? Math.abs(cells[key]) : [],
  );
  if (bare.length > 0 && bare.every((size) => size < least)) {
    throw refusal("shift-without-unit", "scenarios", { header: column.header, shift: key });
  }
  return table.rows.map(
    ({ cells, place }) => readNumber(cells[key], place(key)) / (isPercentText(cells[key]) ? 1 : 100),
  );
}

/** `held` are the book's underlyings. */
export function readScenarios(argument: Argument, held: readonly string[]): ScenarioSet {
  const range = toRange(argument);
  const table = readHeaderTable<ScenarioKey>(range, "scenarios", {
    columns: SCENARIO_HEADERS,
    required: ["name"],
  });
  const headers = checkOtherColumns(range, table);
  const spellings = new Map(held.map((name) => [underlyingKey(name), name]));
  const [spots, volatilities, skews, rates] = (["spot", "vol", "skew", "rate"] as const).map((key) =>
    readShifts(table, key),
  );
  const rows = table.rows.map(({ row, cells, place }, index) => {
    if (spots[index] <= -1) throw refusal("shift-leaves-no-spot", place("spot"), { shift: spots[index] });
    const days = readNumber(cells.days, place("days"));
    if (days < 0 || days > MOST_DAYS)
      throw refusal("days-out-of-range", place("days"), { days, limit: MOST_DAYS });
    const shifts = {
      spot: spots[index],
      volatility: volatilities[index],
      skew: skews[index],
      rate: rates[index],
      years: days / DAYS_A_YEAR,
      dynamics: isBlank(cells.dynamics) ? undefined : readSmileRule(cells.dynamics, place("dynamics")),
    };
    const name = textOf(range, table, row, "name");
    const named = textOf(range, table, row, "underlying");
    if (name === undefined && named !== undefined) throw refusal("unnamed-scenario", place("name"));
    const underlying = named && (spellings.get(underlyingKey(named)) ?? named);
    return { name: name ?? `scenario ${index + 1}`, underlying, shifts, where: place("underlying") };
  });
  const { scenarios, notes } = tableScenarios(rows, held);
  return {
    scenarios,
    notes: headers.length > 0 ? [finding("columns-passed-over", "scenarios", { headers }), ...notes] : notes,
  };
}

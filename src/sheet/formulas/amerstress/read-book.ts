/** Reads AMERSTRESS's two tables. A fault in a position stays with that position; one in a scenario is an error. */
import { distance } from "fastest-levenshtein";
import { AmerboundError, brief, toAmerboundError } from "../../../errors";
import { DAYS_A_YEAR } from "../../../market/day-count";
import type { Dynamics } from "../../../replication";
import type { Position } from "../../../risk/stress/revalue";
import type { Shock } from "../../../risk/stress/shocked-market";
import { isBlank, isPercentText, readFraction, readNumber, readPositive, shown, toRange } from "../../cells";
import type { Argument, Range } from "../../job";
import { readSmileRule } from "../../option-keys";
import { readHeaderTable, type HeaderTable, type TableRow, type TableShape } from "../../reader/header-table";
import { readExpiry, readStrike, refuseSwap, type Setting } from "../../terms";
import { readChoice } from "../../words";

export type BookEntry = { readonly name: string } & (
  { readonly position: Position } | { readonly problem: string }
);

export interface Scenario {
  readonly name: string;
  readonly shock: Shock;
}

const POSITION_COLUMNS = {
  name: ["name", "position name", "label", "description", "id"],
  quantity: ["quantity", "qty", "contracts", "lots"],
  type: ["type", "option type", "put call", "call put", "cp", "right", "instrument"],
  strike: ["strike", "strike price"],
  expiry: ["expiry", "expiry date", "expiration", "expiration date", "maturity"],
  multiplier: ["multiplier", "mult", "contract size", "lot size"],
  style: ["style", "exercise style", "exercise"],
};

const SCENARIO_COLUMNS = {
  name: ["name", "scenario name", "scenario"],
  spot: ["spot", "spot shift", "spot shock", "spot move"],
  vol: ["vol", "volatility", "vol shift", "vol shock", "vol move"],
  skew: ["skew", "skew shift", "skew shock"],
  rate: ["rate", "rates", "rate shift", "rate shock"],
  days: ["days", "day", "horizon days"],
  dynamics: ["dynamics", "smile rule", "rule"],
};

type PositionKey = keyof typeof POSITION_COLUMNS;
type ScenarioKey = keyof typeof SCENARIO_COLUMNS;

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

/** Other columns are the user's own, but one that looks like a missing column misspelt must not be ignored. */
function readTable<Key extends string>(range: Range, name: string, shape: TableShape<Key>): HeaderTable<Key> {
  const table = readHeaderTable(range, name, shape);
  const missing = (Object.keys(shape.columns) as Key[]).filter(
    (key) => !table.columns[key] && key !== "name",
  );
  for (const header of table.otherHeaders) {
    const [word] = header.toLowerCase().match(/[a-z]{1,20}/) ?? [""];
    const meant = missing.find(
      (key) => word[0] === key[0] && distance(word, key) <= (key.length > 5 ? 2 : 1),
    );
    if (meant) {
      throw new AmerboundError(
        `${name}: the header ${shown(header)} is unknown. Did you mean ${meant}? Rename it, or leave that column out.`,
      );
    }
  }
  if (table.rows.length === 0)
    throw new AmerboundError(`${name}: no row under the headers. Include the rows in the range.`);
  return table;
}

/** From the range itself, so that a name such as 007 stays as typed. */
function nameOf(range: Range, table: HeaderTable<"name">, row: number, fallback: string): string {
  const cell = range[row - 1][table.columns.name?.index ?? -1];
  return isBlank(cell) ? fallback : String(cell).trim();
}

function readPosition({ cells, place }: TableRow<PositionKey>, setting: Setting): Position {
  const word = String(cells.type).toLowerCase();
  if (isBlank(cells.type))
    throw new AmerboundError(`${place("type")}: the type is blank. Enter put, call or stock.`);
  const spelt = word === "p" ? "put" : word === "c" ? "call" : cells.type;
  const type = readChoice(spelt, place("type"), ["put", "call", "stock"]);
  const multiplier = isBlank(cells.multiplier) ? 1 : readPositive(cells.multiplier, place("multiplier"));
  const units = readNumber(cells.quantity, place("quantity")) * multiplier;
  if (type === "stock") return { units };

  const styles = ["american", "european"] as const;
  const style = isBlank(cells.style)
    ? "american"
    : (styles.find(([initial]) => initial === String(cells.style).toLowerCase()) ??
      readChoice(cells.style, place("style"), styles));
  refuseSwap(cells.strike, cells.expiry, `${place("strike")} (strike and expiry)`, setting);
  const strike = readStrike(cells.strike, `${place("strike")} (strike)`, setting);
  if (isBlank(cells.expiry))
    throw new AmerboundError(`${place("expiry")}: the expiry is blank. Enter years or a date.`);
  return {
    units,
    option: { type, strike, style, years: readExpiry(cells.expiry, `${place("expiry")} (expiry)`, setting) },
  };
}

/** What `check` throws is that position's problem. */
export function readPositions(
  argument: Argument,
  setting: Setting,
  check: (option: Required<Position>["option"]) => void,
): BookEntry[] {
  const range = toRange(argument);
  const table = readTable<PositionKey>(range, "positions", {
    columns: POSITION_COLUMNS,
    required: ["quantity", "type", "strike", "expiry"],
  });
  const isSum = ({ cells }: TableRow<PositionKey>) =>
    isBlank(cells.type) && /^(grand )?totals?$/i.test(String(cells.name));
  const rows = table.rows.filter((row) => !isSum(row));
  return rows.map((row, index) => {
    const name = nameOf(range, table, row.row, `position ${index + 1}`);
    try {
      const position = readPosition(row, setting);
      if (position.option) check(position.option);
      return { name, position };
    } catch (error) {
      return { name, problem: toAmerboundError(error).message };
    }
  });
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
    throw new AmerboundError(
      `scenarios: the shifts under ${shown(column.header)} may be percentages or fractions. Name the column ${key}, and enter 5% as 0.05.`,
    );
  }
  return table.rows.map(
    ({ cells, place }) => readNumber(cells[key], place(key)) / (isPercentText(cells[key]) ? 1 : 100),
  );
}

export function readScenarios(argument: Argument, dynamics: Dynamics): Scenario[] {
  const range = toRange(argument);
  const table = readTable<ScenarioKey>(range, "scenarios", { columns: SCENARIO_COLUMNS, required: ["name"] });
  if (Object.keys(table.columns).length === 1 && table.otherHeaders.length > 0)
    throw new AmerboundError(
      "scenarios: no column is a shift. Use the headers spot, vol, skew, rate, days or dynamics.",
    );
  const [spots, volatilities, skews, rates] = (["spot", "vol", "skew", "rate"] as const).map((key) =>
    readShifts(table, key),
  );
  return table.rows.map(({ row, cells, place }, index) => {
    if (spots[index] <= -1)
      throw new AmerboundError(
        `${place("spot")}: a shift of ${brief(spots[index])} leaves no spot. Use more than -100%.`,
      );
    const days = readNumber(cells.days, place("days"));
    if (days < 0 || days > MOST_DAYS)
      throw new AmerboundError(
        `${place("days")}: ${brief(days)} days is out of range. Use 0 to ${MOST_DAYS}.`,
      );
    const shock = {
      spot: spots[index],
      volatility: volatilities[index],
      skew: skews[index],
      rate: rates[index],
      years: days / DAYS_A_YEAR,
      dynamics: isBlank(cells.dynamics) ? dynamics : readSmileRule(cells.dynamics, place("dynamics")),
    };
    return { name: nameOf(range, table, row, `scenario ${index + 1}`), shock };
  });
}

/** A ladder of scenarios, and what the Stress view draws from AMERSTRESS's table. */
import { parseNumber } from "../../src/sheet/cells";
import type { Result, Table } from "../../src/sheet/job";
import type { HeatMapProps } from "../charts/heat-map";
import type { Obstacle } from "./call";
import { formatNumber, formatPercent } from "./format";

/** The columns `name`, `value` and `status` come before the scenarios. */
const FIRST_SCENARIO = 3;
const MOST_POSITIONS_DRAWN = 10;
const MOST_WORST = 5;

/** How far each side of today the ladder goes, as typed, and in how many steps. */
export interface LadderFields {
  readonly spot: string;
  readonly spotSteps: number;
  readonly vol: string;
  readonly volSteps: number;
}

export interface Ladder {
  readonly spots: readonly number[];
  readonly vols: readonly number[];
  /** As AMERSTRESS takes them, with the volatility changing fastest. */
  readonly scenarios: Table;
}

/** A percentage, with or without its sign. */
function readReach(text: string): number | undefined {
  const reach = parseNumber(`${text.trim().replace(/%$/, "")}%`);
  return reach !== undefined && reach > 0 && reach < 1 ? reach : undefined;
}

function rungs(reach: number, steps: number): number[] {
  return Array.from({ length: 2 * steps + 1 }, (_, index) =>
    Number(((reach * (index - steps)) / steps).toPrecision(10)),
  );
}

const spotLabel = (shift: number) => formatPercent(shift, true);
const volLabel = (shift: number) => formatPercent(shift, true).replace("%", "");

export function buildLadder(fields: LadderFields): Ladder | Obstacle {
  const [spot, vol] = [fields.spot, fields.vol].map(readReach);
  if (spot === undefined || vol === undefined)
    return {
      obstacle: "fault",
      message: "Each move of the ladder is a number above 0 and below 100, such as 10.",
    };
  const spots = rungs(spot, fields.spotSteps);
  const vols = rungs(vol, fields.volSteps);
  const rows = spots.flatMap((s) => vols.map((v) => [`spot ${spotLabel(s)}, vol ${volLabel(v)}`, s, v]));
  return { spots, vols, scenarios: [["name", "spot", "vol"], ...rows] };
}

export interface ScenarioTotal {
  readonly name: string;
  readonly column: number;
  readonly total: number;
}

export interface StressReport {
  readonly table: Table;
  readonly value: number | undefined;
  /** The worst first. */
  readonly worst: readonly ScenarioTotal[];
  /** The rows whose status is not plain, the total's included. */
  readonly remarks: readonly { readonly name: string; readonly status: string }[];
}

const figure = (cell: number | string) => (typeof cell === "number" ? cell : undefined);

export function readStress(result: Result): StressReport {
  const table = result as Table;
  const [header, ...rows] = table;
  const totals = rows[rows.length - 1];
  const worst = totals
    .flatMap((total, column) =>
      column >= FIRST_SCENARIO && typeof total === "number"
        ? { name: String(header[column]), column, total }
        : [],
    )
    .sort((a, b) => a.total - b.total)
    .slice(0, MOST_WORST);
  const remarks = rows
    .map(([name, , status]) => ({ name: String(name), status: String(status) }))
    .filter(({ status }) => status !== "" && status !== "ok");
  return { table, value: figure(totals[1]), worst, remarks };
}

export function ladderMap({ table }: StressReport, { spots, vols }: Ladder): HeatMapProps {
  const totals = table[table.length - 1].slice(FIRST_SCENARIO);
  return {
    label: "Total profit and loss by spot and volatility",
    corner: "Spot \\ vol",
    rows: spots.map(spotLabel),
    columns: vols.map(volLabel),
    values: spots.map((_, row) => totals.slice(row * vols.length, (row + 1) * vols.length).map(figure)),
  };
}

/** The positions that move most in the worst scenarios, and the total. */
export function positionMap({ table, worst }: StressReport): HeatMapProps {
  const rows = table.slice(1).map((row) => {
    const values = worst.map(({ column }) => figure(row[column]));
    return { name: String(row[0]), values, size: Math.max(...values.map((value) => Math.abs(value ?? 0))) };
  });
  const largest = rows.slice(0, -1).sort((a, b) => b.size - a.size);
  const drawn = [...largest.slice(0, MOST_POSITIONS_DRAWN), ...rows.slice(-1)];
  return {
    label: "Profit and loss by position in the worst scenarios",
    corner: "Scenario",
    rows: drawn.map(({ name }) => name),
    columns: worst.map((_, index) => formatNumber(index + 1)),
    values: drawn.map(({ values }) => values),
  };
}

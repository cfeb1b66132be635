/** Scenarios as a program gives them, and how rows for several underlyings make one. */
import type { Scenario, Shifts } from "../book/book";
import { DAYS_A_YEAR } from "../contracts/day-count";
import { refusal } from "../findings/error";
import { finding, type Finding, type Where } from "../findings/finding";
import { DYNAMICS, type Dynamics } from "../market/dynamics";
import { groupBy } from "../numerics/collections";
import { checkedChoice, checkedDecimal, checkedNumber, fieldOf, rowsOf } from "./guards";

/** Each shift is a decimal, and 0 by default. */
export interface ScenarioInput {
  readonly name?: string;
  /** If any has this, those of one name form one scenario, in which one without it covers the other underlyings. */
  readonly underlying?: string;
  /** −0.1 is a fall of 10%. */
  readonly spot?: number;
  readonly volatility?: number;
  /** The volatility at strike K gains this times ln(K/F). */
  readonly skew?: number;
  readonly rate?: number;
  readonly days?: number;
  readonly dynamics?: Dynamics;
}

/** @internal */
export interface ScenarioRow {
  readonly name: string;
  readonly underlying?: string;
  readonly shifts: Shifts;
  readonly where: Where;
}

/** @internal */
export interface Scenarios {
  readonly scenarios: readonly Scenario[];
  /** What was given, but not used. */
  readonly notes: readonly Finding[];
}

const FIELDS = ["name", "underlying", "spot", "volatility", "skew", "rate", "days", "dynamics"];

/** @internal `held` are the book's underlyings. */
export function gatherScenarios(rows: readonly ScenarioRow[], held: readonly string[]): Scenarios {
  const named = new Set(rows.flatMap(({ underlying }) => underlying ?? []));
  const groups = named.size > 0 ? [...groupBy(rows, ({ name }) => name).values()] : rows.map((row) => [row]);
  const scenarios = groups.map((group) => {
    const shifts = new Map<string, Shifts>();
    for (const { name, underlying = "", where, ...row } of group) {
      if (shifts.has(underlying))
        throw refusal("repeated-underlying", where, { underlying: underlying || name });
      shifts.set(underlying, row.shifts);
    }
    return { name: group[0].name, shifts };
  });
  if (named.size > 0 && held.length === 0) throw refusal("unnamed-underlying", "scenarios");
  const underlyings = [...named].filter((name) => !held.includes(name));
  return {
    scenarios,
    notes: underlyings.length > 0 ? [finding("underlyings-not-held", "scenarios", { underlyings })] : [],
  };
}

/** @internal */
export function scenariosOf(inputs: readonly ScenarioInput[], held: readonly string[]): Scenarios {
  const rows = rowsOf(inputs, "scenarios", FIELDS).map(([input, row], index) => {
    const spot = checkedNumber(input.spot ?? 0, fieldOf(row, "spot"));
    if (spot <= -1)
      throw refusal("out-of-range", fieldOf(row, "spot"), {
        given: spot,
        limits: "a shift above -1, which is -100%",
      });
    const shifts = {
      spot,
      volatility: checkedDecimal(input.volatility ?? 0, fieldOf(row, "volatility"), 1),
      skew: checkedNumber(input.skew ?? 0, fieldOf(row, "skew")),
      rate: checkedDecimal(input.rate ?? 0, fieldOf(row, "rate"), 1),
      years: checkedNumber(input.days ?? 0, fieldOf(row, "days"), "not negative") / DAYS_A_YEAR,
      dynamics:
        input.dynamics === undefined
          ? undefined
          : checkedChoice(input.dynamics, fieldOf(row, "dynamics"), DYNAMICS),
    };
    return { name: input.name ?? `scenario ${index + 1}`, underlying: input.underlying, shifts, where: row };
  });
  return gatherScenarios(rows, held);
}

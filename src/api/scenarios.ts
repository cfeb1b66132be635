/** Scenarios as a program gives them. */
import type { ScenarioSet } from "../book/scenarios/scenario";
import { tableScenarios } from "../book/scenarios/table";
import { DAYS_A_YEAR } from "../contracts/day-count";
import { refusal } from "../findings/error";
import { DYNAMICS, type Dynamics } from "../market/dynamics";
import { checkedChoice, checkedDecimal, checkedNumber, fieldOf, rowsOf } from "../findings/guards";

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

const FIELDS = ["name", "underlying", "spot", "volatility", "skew", "rate", "days", "dynamics"];

export function scenariosOf(inputs: readonly ScenarioInput[], held: readonly string[]): ScenarioSet {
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
  return tableScenarios(rows, held);
}

/** AMERSTRESS's result: a line for each position with its status, and the totals. This imports no pricing. */
import type { Outcome } from "../../../risk/stress/revalue";
import { shown } from "../../cells";
import type { Table } from "../../job";

export interface Line extends Outcome {
  /** The position's place in the book. */
  readonly index: number;
  readonly name: string;
}

const MOST_NAMED = 3;

export const orBlank = (amount: number | undefined) =>
  amount === undefined || Number.isNaN(amount) ? "" : amount;

function listed(names: readonly string[], count: number): string {
  return names.map(shown).join(", ") + (count > names.length ? ` and ${count - names.length} more` : "");
}

function lineStatus({ problem, failure, fault, faults, profits }: Line, names: readonly string[]): string {
  if (problem !== undefined) return problem;
  const failures = profits.filter(Number.isNaN).length;
  const notes = [
    failure && `no value in ${listed([names[failure.scenario]], failures)}: ${failure.text}`,
    fault && `inadmissible surface in ${listed([names[fault.scenario]], faults)}: ${fault.text}`,
  ];
  return notes.filter(Boolean).join(" Also ") || "ok";
}

function totalStatus(lines: readonly Line[], inadmissible: readonly string[]): string {
  const lacking = lines.filter((line) => line.value === undefined || line.failure).length;
  const notes = [
    lacking > 0 && `incomplete: values are missing for ${lacking} of ${lines.length} positions`,
    inadmissible.length > 0 &&
      `inadmissible surface in ${listed(inadmissible.slice(0, MOST_NAMED), inadmissible.length)}`,
  ];
  return notes.filter(Boolean).join("; ") || "ok";
}

/** The sum of the amounts that there are, in the book's order, and blank if there is none. */
function total(lines: readonly Line[], amountOf: (line: Line) => number): number | "" {
  let sum: number | undefined;
  for (const line of lines) {
    const amount = amountOf(line);
    if (!Number.isNaN(amount)) sum = (sum ?? 0) + amount;
  }
  return sum ?? "";
}

/** `names` are the scenarios', and `lines` are in the book's order. */
export function stressTable(
  names: readonly string[],
  inadmissible: ReadonlySet<number>,
  lines: readonly Line[],
): Table {
  return [
    ["name", "value", "status", ...names],
    ...lines.map((line) => [
      line.name,
      orBlank(line.value),
      lineStatus(line, names),
      ...Array.from(line.profits, orBlank),
    ]),
    [
      "total",
      total(lines, (line) => line.value ?? NaN),
      totalStatus(
        lines,
        names.filter((_, scenario) => inadmissible.has(scenario)),
      ),
      ...names.map((_, scenario) => total(lines, (line) => line.profits[scenario])),
    ],
  ];
}

/**
 * What a worker sends back of a stress test, and the result put together from these shares. A call that is not
 * split has one share and takes the same path, so the result never depends on the split. This imports no pricing.
 */
import type { Incident } from "../../../risk/stress/revalue";
import type { Table } from "../../job";
import { orBlank, stressTable, type Line } from "./table";

export interface Share {
  /** Of all the scenarios. */
  readonly names: readonly string[];
  /** The scenarios that this share valued, and those of them that were inadmissible. */
  readonly scenarios: readonly number[];
  readonly inadmissible: Iterable<number>;
  readonly lines: readonly Line[];
}

const packIncident = (incident?: Incident) => [incident?.scenario ?? "", incident?.text ?? ""];

function unpackIncident(scenario: number | string, text: number | string): Incident | undefined {
  return typeof scenario === "number" ? { scenario, text: String(text) } : undefined;
}

/** A share travels as a ragged table: a row for each of its lists, and then its lines. */
export function packShare({ names, scenarios, inadmissible, lines }: Share): Table {
  return [
    [...names],
    [...scenarios],
    [...inadmissible],
    ...lines.map(({ index, name, value, problem = "", failure, fault, faults, profits }) => [
      index,
      name,
      orBlank(value),
      problem,
      ...packIncident(failure),
      ...packIncident(fault),
      faults,
      ...scenarios.map((scenario) => orBlank(profits[scenario])),
    ]),
  ];
}

/** Writes the line's profits into `profits`, which may hold those of other scenarios already. */
function unpackLine(row: Table[number], scenarios: Table[number], profits: Float64Array): Line {
  const [index, name, value, problem, failed, failure, faulted, fault, faults, ...amounts] = row;
  amounts.forEach(
    (amount, place) => (profits[Number(scenarios[place])] = amount === "" ? NaN : Number(amount)),
  );
  return {
    index: Number(index),
    name: String(name),
    value: value === "" ? undefined : Number(value),
    problem: String(problem) || undefined,
    failure: unpackIncident(failed, failure),
    fault: unpackIncident(faulted, fault),
    faults: Number(faults),
    profits,
  };
}

function earlier(one?: Incident, other?: Incident): Incident | undefined {
  return one && other && other.scenario < one.scenario ? other : (one ?? other);
}

/** One position's lines from two shares of the scenarios. If either ran out of time for today's value, neither counts. */
function joined(one: Line, other: Line): Line {
  if (one.value === undefined || other.value === undefined)
    return { ...(one.value === undefined ? one : other), profits: one.profits.fill(NaN) };
  return {
    ...one,
    failure: earlier(one.failure, other.failure),
    fault: earlier(one.fault, other.fault),
    faults: one.faults + other.faults,
  };
}

export function joinShares(shares: readonly Table[]): Table {
  const names = shares[0][0].map(String);
  const lines: Line[] = [];
  for (const [, scenarios, , ...rows] of shares) {
    for (const row of rows) {
      const known = lines.at(Number(row[0]));
      const line = unpackLine(row, scenarios, known?.profits ?? new Float64Array(names.length).fill(NaN));
      lines[line.index] = known ? joined(known, line) : line;
    }
  }
  return stressTable(names, new Set(shares.flatMap((share) => share[2].map(Number))), lines);
}

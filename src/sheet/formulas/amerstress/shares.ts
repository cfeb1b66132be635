/**
 * A stress test in shares, one for each worker, and the result put together from them. A call that is not split
 * has one share and takes the same path, so the result never depends on the split. This imports no pricing.
 */
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Incident, Outcome } from "../../../risk/stress/revalue";
import { shown } from "../../cells";
import type { Part, Table } from "../../job";

export interface Line extends Outcome {
  /** The position's place in the book. */
  readonly index: number;
  readonly name: string;
}

/** With fewer positions than this for each share, the scenarios are shared out instead. */
const LEAST_POSITIONS = 8;

const MOST_NAMED = 3;

/** The indexes of the positions and of the scenarios that a part values. */
export function shareOf(positions: number, scenarios: number, { index, count }: Part) {
  const all = (length: number) => Array.from({ length }, (_, item) => item);
  if (positions < LEAST_POSITIONS * count) {
    const items = all(Math.max(positions, scenarios)).filter((item) => item % count === index);
    return scenarios > positions
      ? { positions: all(positions), scenarios: items }
      : { positions: items, scenarios: all(scenarios) };
  }
  // Taking turns would give one worker all the puts of a book of straddles, and puts are the dearer to price.
  // So each round of turns starts with a worker drawn at random, the same for every part.
  const random = xoroshiro128plus(1);
  const starts = all(Math.ceil(positions / count)).map(() => uniformInt(random, 0, count - 1));
  const isOwn = (item: number) => (item + starts[Math.floor(item / count)]) % count === index;
  return { positions: all(positions).filter(isOwn), scenarios: all(scenarios) };
}

const packIncident = (incident?: Incident) => [incident?.scenario ?? "", incident?.text ?? ""];

function unpackIncident(scenario: number | string, text: number | string): Incident | undefined {
  return typeof scenario === "number" ? { scenario, text: String(text) } : undefined;
}

const orBlank = (amount: number | undefined) => (amount === undefined || Number.isNaN(amount) ? "" : amount);

/** A share travels as a ragged table: the scenarios' names, the inadmissible ones, and then its lines. */
export function packShare(
  names: readonly string[],
  inadmissible: Iterable<number>,
  lines: readonly Line[],
): Table {
  return [
    [...names],
    [...inadmissible],
    ...lines.map(({ index, name, value, problem = "", failure, fault, faults, profits }) => [
      index,
      name,
      orBlank(value),
      problem,
      ...packIncident(failure),
      ...packIncident(fault),
      faults,
      ...Array.from(profits, orBlank),
    ]),
  ];
}

function unpackLine(row: Table[number]): Line {
  const [index, name, value, problem, failed, failure, faulted, fault, faults, ...profits] = row;
  return {
    index: Number(index),
    name: String(name),
    value: value === "" ? undefined : Number(value),
    problem: String(problem) || undefined,
    failure: unpackIncident(failed, failure),
    fault: unpackIncident(faulted, fault),
    faults: Number(faults),
    profits: Float64Array.from(profits, (profit) => (profit === "" ? NaN : Number(profit))),
  };
}

function earlier(one?: Incident, other?: Incident): Incident | undefined {
  return one && other && other.scenario < one.scenario ? other : (one ?? other);
}

/** One position's lines from two shares of the scenarios. */
function joined(one: Line, other: Line): Line {
  if (one.value === undefined || other.value === undefined) return one.value === undefined ? one : other;
  return {
    ...one,
    profits: one.profits.map((profit, scenario) => (Number.isNaN(profit) ? other.profits[scenario] : profit)),
    failure: earlier(one.failure, other.failure),
    fault: earlier(one.fault, other.fault),
    faults: one.faults + other.faults,
  };
}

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

export function joinShares(shares: readonly Table[]): Table {
  const names = shares[0][0].map(String);
  const inadmissible = new Set(shares.flatMap((share) => share[1]));
  const lines: Line[] = [];
  for (const share of shares) {
    for (const line of share.slice(2).map(unpackLine))
      lines[line.index] = line.index in lines ? joined(lines[line.index], line) : line;
  }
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

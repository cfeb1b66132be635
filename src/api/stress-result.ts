/**
 * The result of a stress test, put together from the shards that workers send back. A test that is not split has one
 * shard and takes the same path, so the result never depends on the split. This imports no pricing.
 */
import type { Label } from "../book/book";
import type { Incident, Outcome } from "../book/revalue";
import type { Finding } from "../findings/finding";
import { groupBy } from "../numerics/collections";

export interface StressShard {
  /** Of all the scenarios. */
  readonly names: readonly string[];
  /** The scenarios that this shard valued, and those of them that were inadmissible. */
  readonly scenarios: readonly number[];
  readonly inadmissible: readonly number[];
  /** By the position's place in the book. */
  readonly positions: ReadonlyMap<number, StressedPosition>;
  readonly underlyings: readonly string[];
  readonly notes: readonly Finding[];
  readonly warnings: readonly Finding[];
}

/** Amounts are in currency, for the whole position. */
export interface StressedPosition extends Label, Readonly<Outcome> {}

/** The sums of the amounts that there are. One is absent if there is none. */
export interface StressedUnderlying {
  readonly underlying: string;
  readonly value?: number;
  /** By scenario. */
  readonly profits: readonly (number | undefined)[];
}

export interface StressedScenario {
  readonly name: string;
  /** The sum of the profits that there are, and absent if there is none. */
  readonly profit?: number;
  /** Whether the shock left every position's smile free of arbitrage. */
  readonly isAdmissible: boolean;
}

export interface StressTest {
  /** Today's, of the positions that have one. */
  readonly value?: number;
  readonly positions: readonly StressedPosition[];
  readonly scenarios: readonly StressedScenario[];
  /** Those that the positions name, in their order. */
  readonly underlyings: readonly StressedUnderlying[];
  /** What the totals take for granted, such as a column that was not used. */
  readonly notes: readonly Finding[];
  readonly warnings: readonly Finding[];
}

function earlier(one?: Incident, other?: Incident): Incident | undefined {
  return one && other && other.scenario < one.scenario ? other : (one ?? other);
}

/** One position from two shards of the scenarios. If either ran out of time for today's value, neither counts. */
function joined(
  one: StressedPosition,
  other: StressedPosition,
  scenarios: readonly number[],
): StressedPosition {
  if (one.value === undefined) return one;
  if (other.value === undefined) return other;
  const profits = one.profits.slice();
  for (const scenario of scenarios) profits[scenario] = other.profits[scenario];
  return {
    ...one,
    profits,
    failure: earlier(one.failure, other.failure),
    fault: earlier(one.fault, other.fault),
    faults: one.faults + other.faults,
  };
}

/** @internal In the book's order, so that the rounding does not depend on the split. */
export function total<Row>(
  rows: readonly Row[],
  amountOf: (row: Row) => number | undefined,
): number | undefined {
  let sum: number | undefined;
  for (const row of rows) {
    const amount = amountOf(row);
    if (amount !== undefined && !Number.isNaN(amount)) sum = (sum ?? 0) + amount;
  }
  return sum;
}

/** @internal Each underlying with its positions. */
export function byUnderlying<Row extends Label>(
  underlyings: readonly string[],
  rows: readonly Row[],
): [string, Row[]][] {
  const groups = groupBy(rows, ({ underlying }) => underlying);
  return underlyings.map((underlying) => [underlying, groups.get(underlying) ?? []]);
}

/** @internal Every shard has those of the book, and of the markets that it used. */
export function distinctWarnings(shards: readonly Pick<StressShard, "warnings">[]): Finding[] {
  const all = shards.flatMap(({ warnings }) => warnings);
  return [...new Map(all.map((warning) => [JSON.stringify(warning), warning])).values()];
}

export function joinShards(shards: readonly StressShard[]): StressTest {
  const positions: StressedPosition[] = [];
  for (const shard of shards) {
    for (const [place, position] of shard.positions) {
      const known = positions.at(place);
      positions[place] = known ? joined(known, position, shard.scenarios) : position;
    }
  }
  const inadmissible = new Set(shards.flatMap((shard) => shard.inadmissible));
  const [{ names, underlyings, notes }] = shards;
  return {
    value: total(positions, ({ value }) => value),
    positions,
    scenarios: names.map((name, scenario) => ({
      name,
      profit: total(positions, ({ profits }) => profits[scenario]),
      isAdmissible: !inadmissible.has(scenario),
    })),
    underlyings: byUnderlying(underlyings, positions).map(([underlying, own]) => ({
      underlying,
      value: total(own, ({ value }) => value),
      profits: names.map((_, scenario) => total(own, ({ profits }) => profits[scenario])),
    })),
    notes,
    warnings: distinctWarnings(shards),
  };
}

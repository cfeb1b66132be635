/** Where the listed programme puts its nodes: a first grid from the quotes, then where the hedge shows a need. */
import { intrinsicValue } from "../../market/contract";
import { indexAtOrBelow, union, type Polyline } from "../../numerics/envelope";
import type { Needs } from "./certificate";
import type { OfferedDate } from "./offers";

const E = (name: string, fallback: number) => Number(globalThis.process?.env[name] ?? fallback);
/** Nodes nearer than this differ only by rounding, and make the solvers fail. */
const LEAST_SEPARATION = E("SEP", 1e-7);

/** A chord between nodes may use up this share of a quote's spread. */
const SPREAD_SHARE = E("THETA", 0.5);

function withLevels(grid: readonly number[], levels: readonly number[]): number[] {
  const added: number[] = [];
  for (const level of union(levels)) {
    const below = indexAtOrBelow(grid, level);
    const nearest = Math.min(
      level - grid[below],
      (grid[below + 1] ?? Infinity) - level,
      level - (added.at(-1) ?? -Infinity),
    );
    if (nearest > LEAST_SEPARATION * (1 + level) ** 2) added.push(level);
  }
  return union(grid, added);
}

function chordAt(curve: Polyline, left: number, right: number, x: number): number {
  if (right === Infinity) return curve.at(left) + curve.finalSlope * (x - left);
  return curve.at(left) + ((curve.at(right) - curve.at(left)) * (x - left)) / (right - left);
}

/** Few nodes, among `candidates`, between which the largest curve is straight enough to stay near every band. */
function nodesFor({ bands, largest }: OfferedDate, left: number, right: number): number[] {
  let worst = { misfit: 0, level: 0 };
  for (const { level, bid } of bands) {
    if (level <= left || level >= right) continue;
    const timeValue = largest.at(level) - intrinsicValue("call", 1, level);
    const excess = chordAt(largest, left, right, level) - largest.at(level);
    if (excess > SPREAD_SHARE * (timeValue - (bid?.timeValue ?? 0)) && excess > worst.misfit)
      worst = { misfit: excess, level };
  }
  if (worst.misfit < 1e-12) return [];
  const inside = { years: 0, largest, bands: bands.filter(({ level }) => level > left && level < right) };
  return [...nodesFor(inside, left, worst.level), worst.level, ...nodesFor(inside, worst.level, right)];
}

/** Thins out the nodes that a date's distribution hardly reaches. */
function withinReach(grid: readonly number[], { largest, bands }: OfferedDate): number[] {
  const quoted = bands.filter((b) => b.bid);
  const low = Math.min(1, quoted[0]?.level ?? 1),
    high = Math.max(1, quoted.at(-1)?.level ?? 1);
  void largest;
  return grid.filter((level) => level === 0 || E("KEEP", 0) || (level >= low && level <= high));
}

/** Each date keeps the next date's nodes, so that a path can stand still, and adds what its own quotes need. */
export function firstGrids(offers: readonly OfferedDate[]): number[][] {
  const grids: number[][] = [];
  for (const offered of offers.toReversed()) {
    const inherited = withinReach(grids[0] ?? [0, 1], offered);
    const needed = inherited.flatMap((left, j) => nodesFor(offered, left, inherited[j + 1] ?? Infinity));
    grids.unshift(withLevels(inherited, needed));
  }
  return grids;
}

/** Adds the levels at which the hedge needs more than `tolerance` above what the grid lets the programme see. */
export function refinedGrids(
  grids: readonly (readonly number[])[],
  needs: readonly Needs[],
  tolerance: number,
): number[][] {
  return grids.map((grid, index) => {
    const { live, dead } = needs[index + 1];
    const missedIn = (need: Polyline, left: number, right: number): number[] => {
      let worst = { excess: tolerance, level: -1 };
      for (let vertex = indexAtOrBelow(need.levels, left) + 1; need.levels[vertex] < right; vertex++) {
        const excess = need.values[vertex] - chordAt(need, left, right, need.levels[vertex]);
        if (excess > worst.excess) worst = { excess, level: need.levels[vertex] };
      }
      return worst.level < 0
        ? []
        : [...missedIn(need, left, worst.level), worst.level, ...missedIn(need, worst.level, right)];
    };
    const refine = (levels: readonly number[], need: Polyline) =>
      withLevels(
        levels,
        levels.flatMap((left, j) => missedIn(need, left, levels[j + 1] ?? Infinity)),
      );
    return refine(refine(grid, dead), live);
  });
}

/**
 * Where the listed programme puts its nodes: a first grid from the quotes, then where the hedge shows a need.
 * A date takes over the nodes of the next, so that a path can stand still.
 */
import { intrinsicValue } from "../../contracts/contract";
import { indexAtOrBelow } from "../../numerics/bisection";
import { union, type Polyline } from "../../numerics/envelope";
import type { HedgeOption } from "../positions";
import type { OfferedDate } from "./offers";

/** Each date's levels: rising from 0, and including 1. The last cell runs to infinity. */
export type Grids = readonly (readonly number[])[];

/** Nodes nearer than this differ only by rounding, and make the solvers fail. */
const LEAST_SEPARATION = 1e-8;

/** A chord may miss the largest curve by the room between that and the bids nearby, which is at least this. */
const LEAST_ROOM = 1e-9;

/** The bids of this many earlier dates also limit the room. */
const EARLIER_BIDS = 3;

/** A date reaches as far as its time values keep this share of the one at the money. */
const LEAST_TIME_VALUE = 0.01;

const askLevels = ({ strikes }: OfferedDate) => strikes.filter(({ ask }) => ask).map(({ level }) => level);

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

/** Goes back from the last date, giving each date the next one's nodes before `extend` adds its own. */
function nested(dates: number, extend: (inherited: readonly number[], index: number) => number[]): Grids {
  const grids: number[][] = [];
  for (let index = dates - 1; index >= 0; index--) grids[index] = extend(grids[index + 1] ?? [0, 1], index);
  return grids;
}

/** The levels that a date's distribution is likely to reach. Further out, its own quotes say what nodes it needs. */
function withinReach(levels: readonly number[], { largest }: OfferedDate): number[] {
  const least = LEAST_TIME_VALUE * largest.at(1);
  return levels.filter(
    (level) =>
      level === 0 ||
      level === 1 ||
      largest.at(level) - intrinsicValue("call", 1, level) >
        least + (level > 1 ? largest.values[largest.values.length - 1] : 0),
  );
}

/** The vertex inside a cell at which a curve is furthest from its chord. */
function widestMiss(curve: Polyline, left: number, right = Infinity): { miss: number; level: number } {
  const start = curve.at(left);
  const slope = right === Infinity ? curve.finalSlope : (curve.at(right) - start) / (right - left);
  let widest = { miss: 0, level: left };
  for (let vertex = indexAtOrBelow(curve.levels, left) + 1; curve.levels[vertex] < right; vertex++) {
    const miss = Math.abs(curve.values[vertex] - start - slope * (curve.levels[vertex] - left));
    if (miss > widest.miss) widest = { miss, level: curve.levels[vertex] };
  }
  return widest;
}

/** Splits cells at the curve's own vertices until each chord is within its cell's tolerance. */
function following(
  curve: Polyline,
  grid: readonly number[],
  tolerances: (grid: readonly number[]) => readonly number[],
): number[] {
  const misses = tolerances(grid).flatMap((tolerance, cell) => {
    const { miss, level } = widestMiss(curve, grid[cell], grid[cell + 1]);
    return miss > tolerance ? [level] : [];
  });
  const finer = withLevels(grid, misses);
  return finer.length === grid.length ? finer : following(curve, finer, tolerances);
}

/** Fine enough that a curve on it can, nearly always, pass between the bids and the asks. */
export function firstGrids(offers: readonly OfferedDate[]): Grids {
  return nested(offers.length, (inherited, index) => {
    const { largest } = offers[index];
    const roomAbove = (level: number, timeValue: number) => ({
      level,
      room: largest.at(level) - intrinsicValue("call", 1, level) - timeValue,
    });
    // A call is worth at least what was bid for it at an earlier expiry.
    const floors = offers
      .slice(Math.max(0, index - EARLIER_BIDS), index + 1)
      .flatMap(({ strikes }) =>
        strikes.flatMap(({ level, bid }) => (bid ? [roomAbove(level, bid.timeValue)] : [])),
      )
      .concat(largest.levels.slice(1).map((level) => roomAbove(level, 0)));
    return following(largest, withinReach(inherited, offers[index]), (grid) => {
      const rooms = grid.map(() => Infinity);
      for (const { level, room } of floors) {
        const cell = indexAtOrBelow(grid, level);
        // Lowering a chord to meet an ask lowers its two neighbours too, each less the further it goes.
        const share = (level - grid[cell]) / ((grid[cell + 1] ?? Infinity) - grid[cell]);
        const least = Math.max(room, LEAST_ROOM);
        rooms[cell] = Math.min(rooms[cell], least);
        if (cell > 0) rooms[cell - 1] = Math.min(rooms[cell - 1], least / (1 - share));
        if (cell + 1 < grid.length) rooms[cell + 1] = Math.min(rooms[cell + 1], least / share);
      }
      return rooms;
    });
  });
}

/** A node at every strike that can be bought, which is all that the programme needs to be exact. */
export function exactGrids(offers: readonly OfferedDate[]): Grids {
  return nested(offers.length, (inherited, index) => withLevels(inherited, askLevels(offers[index])));
}

/** Adds the strikes that were bought between nodes, and their neighbours, to which the programme would turn next. */
export function refinedGrids(
  grids: Grids,
  offers: readonly OfferedDate[],
  positions: readonly HedgeOption[],
): Grids {
  return nested(grids.length, (inherited, index) => {
    const asks = askLevels(offers[index]);
    const bought = positions.filter(
      ({ date, quantity, level }) => date === index + 1 && quantity > 0 && !grids[index].includes(level),
    );
    const around = bought.flatMap(({ level }) => {
      const place = indexAtOrBelow(asks, level);
      return asks.slice(Math.max(0, place - 1), place + 2);
    });
    return withLevels(union(withinReach(inherited, offers[index]), grids[index]), around);
  });
}

export function joinedGrids(grids: Grids, others: Grids): Grids {
  return grids.map((grid, index) => withLevels(grid, others[index]));
}

export function countNodes(grids: Grids): number {
  return grids.reduce((count, grid) => count + grid.length, 0);
}

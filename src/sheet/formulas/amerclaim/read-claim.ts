import type { Claim } from "../../../ceiling/claim";
import { AmerboundError, brief } from "../../../errors";
import type { Calendar } from "../../calendar";
import { isBlank, readPositive, singleCell, toRange } from "../../cells";
import type { Argument, Range } from "../../job";
import { readLevelGrid } from "../../reader/grid";

const MOST_NODES = 50_000;
const NEGLIGIBLE_PAYOFF = 1e-7;

/** Edges computed in two places may differ in their last digits. */
const isSame = (a: number, b: number) => Math.abs(a - b) <= 1e-12 * Math.max(a, b);

function placeAmong(edge: readonly number[], value: number, what: string): number {
  const place = edge.findIndex((candidate) => isSame(candidate, value));
  if (place >= 0) return place;
  throw new AmerboundError(
    `payoffs: the ${what} is not in market, which must price every level and date. Add it there, or remove it.`,
  );
}

/** Reads (market, spot, payoffs). On a date that `payoffs` leaves out there is no exercise. */
export function readClaim(args: readonly Argument[], calendar: Calendar): Claim {
  const market = readLevelGrid(toRange(args[0]), "market", calendar);
  const spot = readPositive(singleCell(args[1], "spot"), "spot");
  const grid = readLevelGrid(toRange(args[2]), "payoffs", calendar);
  const hasZero = market.levels[0] === 0;
  const prices = hasZero ? market.levels : [0, ...market.levels];
  if (spot > prices[prices.length - 1]) {
    throw new AmerboundError(
      `spot: ${brief(spot)} is above the market's top level, ${brief(prices[prices.length - 1])}. Check it, or add higher levels.`,
    );
  }
  const quoted = market.years.flatMap((years, date) =>
    years > 0 ? [{ years, calls: market.values[date] }] : [],
  );
  if (quoted.length === 0)
    throw new AmerboundError("market: no date is later than now. Add a later one, or correct asof.");
  if (quoted.length * prices.length > MOST_NODES) {
    throw new AmerboundError(
      `market: ${quoted.length * prices.length} nodes are past the limit of ${MOST_NODES}. Use fewer levels or dates.`,
    );
  }
  const years = quoted.map((date) => date.years);
  const places = grid.levels.map((level) => placeAmong(prices, level, `level ${brief(level)}`));
  const missing = prices.find((price, place) => price > 0 && !places.includes(place));
  if (missing !== undefined)
    throw new AmerboundError(
      `payoffs: the market's level ${brief(missing)} is missing. Give a payoff at every level, 0 where there is none.`,
    );

  const payoffs = years.map(() => prices.map(() => 0));
  let payoffNow = 0;
  grid.years.forEach((time, date) => {
    if (time > 0) {
      const row = payoffs[placeAmong(years, time, `date at ${brief(time)} years`)];
      places.forEach((place, level) => (row[place] = grid.values[date][level]));
      return;
    }
    const level = grid.levels.findIndex((price) => isSame(price, spot));
    if (level < 0)
      throw new AmerboundError(
        `payoffs: exercise now needs a payoff at the spot, ${brief(spot)}. Add that level to both grids, or remove the date 0.`,
      );
    payoffNow = grid.values[date][level];
  });
  const calls = quoted.map((date) => (hasZero ? date.calls : [spot, ...date.calls]));
  if (places[0] !== 0 && !hasLineOfZeros(toRange(args[2])))
    refuseUnstatedRuin(spot, prices[1], calls, payoffs);
  return { spot, prices, years, calls, payoffs, payoffNow };
}

/** The level 0 with no payoff on any date looks like padding, and the reader drops it. */
function hasLineOfZeros(range: Range): boolean {
  return (
    range.some((row) => row.every(isBlank)) ||
    range[0].some((_, column) => range.every((row) => isBlank(row[column])))
  );
}

/** With no row for the level 0 it pays nothing, which is a guess if the price can get there while the claim pays nearby. */
function refuseUnstatedRuin(
  spot: number,
  lowest: number,
  calls: Claim["calls"],
  payoffs: Claim["payoffs"],
): void {
  const ruin = calls
    .map((row) => 1 - (spot - row[1]) / lowest)
    .find((chance, date) => chance * payoffs[date][1] > NEGLIGIBLE_PAYOFF * spot);
  if (ruin === undefined) return;
  throw new AmerboundError(
    `payoffs: the calls give the price 0 a chance of ${brief(ruin)}, but the grid has no payoff there. Add a level 0 to payoffs.`,
  );
}

/**
 * The ceiling on listed quotes, from two programmes a round.
 *
 * With all the quotes, on a grid, the programme gives a model. But it overrates any option bought between two nodes,
 * so its own hedge is loose. With only the options that this hedge holds, and a node at each strike bought, the
 * programme is small and exact, and gives a tight hedge. Those strikes then join the grid, until the two meet.
 */
import type { Deadline } from "../../numerics/deadline";
import type { Solver } from "../../numerics/lp/programme";
import { Superhedge } from "../hedge";
import type { HedgeOption } from "../positions";
import { NEGLIGIBLE, TARGET_GAP, type Bracket, type Search } from "../search";
import { countNodes, exactGrids, firstGrids, joinedGrids, refinedGrids, type Grids } from "./grid";
import { offersHeld, type OfferedDate } from "./offers";
import { solveListed, type ListedProblem } from "./programme";

/** A holding below the dust is not worth a leg. Finer dust is tried only when there is no node left to add. */
const DUST = [1e-4, 1e-6, 0];

/** The hedge's programme is solved finely to keep dust out of the legs. */
const FINE = { model: 1e-6, hedge: 1e-8 };

/** A large problem is solved roughly until its gap is worth having, so that a timeout finds one. */
const ROUGH = { model: 1e-4, hedge: 1e-4 };
const LARGE_GRID = 2500;
const GAP_WORTH_HAVING = 5e-3;

/**
 * On a grid too coarse for the quotes there would be no end to buying, so holdings are capped. That lets the model
 * break a quote at a penalty. If it still does when the gap has closed, the cap is raised.
 */
const FIRST_CAP = 10;
const LAST_CAP = 1e4;

/** The first grid has nodes around the strikes of the `likely` positions. */
export function listedSearch(
  problem: ListedProblem,
  deadline: Deadline,
  likely: readonly HedgeOption[],
): Search {
  const { timeline, offers, payoffs } = problem;
  const { spot } = timeline.carry;
  const obligation = { timeline, claims: [{ payoffs }] };
  let grids = firstGrids(offers);
  if (likely.length > 0) grids = refinedGrids(grids, offers, likely);
  let cap = FIRST_CAP;

  function narrow(solve: Solver, bracket: Bracket): void {
    const solveOn = (offered: readonly OfferedDate[], on: Grids, relative: number) =>
      solveListed({ ...problem, offers: offered }, on, cap, (programme) =>
        solve(programme, { relative, absolute: NEGLIGIBLE / 100 }, deadline),
      );
    /** Offers the best hedge in the options `held`, and adds their strikes to the grid. Says whether it grew. */
    const tighten = (held: readonly HedgeOption[], accuracy: number) => {
      const few = offersHeld(offers, held);
      const exact = exactGrids(few);
      bracket.offerHedge(new Superhedge(obligation, solveOn(few, exact, accuracy).positions));
      const before = countNodes(grids);
      grids = refinedGrids(grids, offers, held);
      if (countNodes(grids) === before) grids = joinedGrids(grids, exact);
      return countNodes(grids) > before;
    };
    const isOpen = () => bracket.gap > TARGET_GAP && !deadline.passed;

    let isRough = countNodes(grids) > LARGE_GRID;
    for (let goesOn = true; goesOn && !deadline.passed;) {
      const accuracy = isRough ? ROUGH : FINE;
      const { positions, model, penalty } = solveOn(offers, grids, accuracy.model);
      if (!model) return;
      bracket.offerModel(model);
      const hasGrown = DUST.slice(0, isRough ? 1 : undefined).some((dust) => {
        const held = positions.filter(({ quantity }) => Math.abs(quantity) > dust);
        return isOpen() && tighten(held, accuracy.hedge);
      });
      if (isOpen()) bracket.offerHedge(new Superhedge(obligation, positions));
      goesOn = isOpen() && (hasGrown || isRough);
      isRough &&= hasGrown && bracket.gap > GAP_WORTH_HAVING;
      const breaksQuotes = penalty > TARGET_GAP * model.value + NEGLIGIBLE * spot;
      if (bracket.gap <= TARGET_GAP && breaksQuotes && cap < LAST_CAP) {
        cap *= 10;
        bracket.distrustModel();
        goesOn = true;
      }
    }
  }
  return { spot, nodes: countNodes(grids), reduce: "expiries", narrow };
}

/**
 * The ceiling on listed quotes, from two programmes a round.
 *
 * With all the quotes, on a grid, the programme gives a model. But it overrates any option bought between two nodes,
 * so its own hedge is loose. With only the options that this hedge holds, and a node at each strike bought, the
 * programme is small and exact, and gives a tight hedge. Those strikes then join the grid, until the two meet.
 */
import type { Deadline } from "../../numerics/deadline";
import { penaltyAt } from "../../numerics/lp/programme";
import type { Solver } from "../../numerics/lp/solution";
import type { Payoff } from "../exercise";
import { Superhedge } from "../hedge";
import type { HedgeDates, HedgeOption } from "../positions";
import { modelOf, NEGLIGIBLE, TARGET_GAP, type Bracket, type Search } from "../search";
import { countNodes, exactGrids, firstGrids, joinedGrids, refinedGrids, type Grids } from "./grid";
import { offersHeld, type OfferedDate } from "./offers";
import { listedProgramme } from "./programme";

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

export class ListedSearch implements Search {
  readonly reduce = "expiries";
  readonly spot: number;
  private grids: Grids;
  private cap = FIRST_CAP;

  /** The first grid has nodes around the strikes of the `likely` positions. */
  constructor(
    private readonly timeline: HedgeDates,
    private readonly offers: readonly OfferedDate[],
    private readonly payoffs: readonly Payoff[],
    private readonly deadline: Deadline,
    likely: readonly HedgeOption[],
  ) {
    this.spot = timeline.carry.spot;
    this.grids = firstGrids(offers);
    if (likely.length > 0) this.grids = refinedGrids(this.grids, offers, likely);
  }

  get nodes(): number {
    return countNodes(this.grids);
  }

  narrow(solve: Solver, bracket: Bracket): void {
    const isOpen = () => bracket.gap > TARGET_GAP && !this.deadline.passed;
    let isRough = this.nodes > LARGE_GRID;
    for (let goesOn = true; goesOn && !this.deadline.passed;) {
      const accuracy = isRough ? ROUGH : FINE;
      const { positions, model, penalty } = this.solveOn(solve, this.offers, this.grids, accuracy.model);
      if (!model) return;
      bracket.offerModel(model);
      const hasGrown = DUST.slice(0, isRough ? 1 : undefined).some((dust) => {
        const held = positions.filter(({ quantity }) => Math.abs(quantity) > dust);
        return isOpen() && this.tighten(solve, bracket, held, accuracy.hedge);
      });
      if (isOpen()) bracket.offerHedge(this.hedgeOf(positions));
      goesOn = isOpen() && (hasGrown || isRough);
      isRough &&= hasGrown && bracket.gap > GAP_WORTH_HAVING;
      if (
        bracket.gap <= TARGET_GAP &&
        penalty > TARGET_GAP * model.value + NEGLIGIBLE * this.spot &&
        this.cap < LAST_CAP
      ) {
        this.cap *= 10;
        bracket.distrustModel();
        goesOn = true;
      }
    }
  }

  /** Offers the best hedge in the options `held`, and adds their strikes to the grid. Says whether it grew. */
  private tighten(solve: Solver, bracket: Bracket, held: readonly HedgeOption[], accuracy: number): boolean {
    const few = offersHeld(this.offers, held);
    const exact = exactGrids(few);
    bracket.offerHedge(this.hedgeOf(this.solveOn(solve, few, exact, accuracy).positions));
    const before = this.nodes;
    this.grids = refinedGrids(this.grids, this.offers, held);
    if (this.nodes === before) this.grids = joinedGrids(this.grids, exact);
    return this.nodes > before;
  }

  private solveOn(solve: Solver, offers: readonly OfferedDate[], grids: Grids, relative: number) {
    const { programme, positions, masses } = listedProgramme(
      this.timeline,
      offers,
      this.payoffs,
      grids,
      this.cap,
    );
    const solution = solve(programme, { relative, absolute: NEGLIGIBLE / 100 }, this.deadline);
    return {
      positions: positions(solution),
      model: modelOf(solution, this.spot, masses),
      penalty: this.spot * penaltyAt(programme, solution.values),
    };
  }

  private hedgeOf(positions: readonly HedgeOption[]): Superhedge {
    return new Superhedge({ timeline: this.timeline, claims: [{ payoffs: this.payoffs }] }, positions);
  }
}

/**
 * The ceiling on listed quotes, from two programmes a round.
 *
 * With all the quotes, on a grid, the programme gives a model. But it overrates any option bought between two nodes,
 * so its own hedge is loose. With only the options that this hedge holds, and a node at each strike bought, the
 * programme is small and exact, and gives a tight hedge. Those strikes then join the grid, until the two meet.
 */
import type { Deadline } from "../../numerics/deadline";
import type { Solver } from "../../numerics/lp/programme";
import type { Payoff } from "../exercise";
import { Hedge, type Position, type Timeline } from "../hedge";
import { modelOf, NEGLIGIBLE, TARGET_GAP, type Bracket, type Model, type Search } from "../search";
import { certifyEverywhere } from "./certificate";
import { countNodes, exactGrids, firstGrids, joinedGrids, refinedGrids, type Grids } from "./grid";
import { offersHeld, type OfferedDate } from "./offers";
import { listedProgramme } from "./programme";

/** A holding below the dust is not worth a leg. Finer dust is tried only when there is no node left to add. */
const DUST = [1e-4, 1e-6, 0];

const MODEL_ACCURACY = 5e-7;

/** The exact programme is small, and solving it finely keeps dust out of the legs. */
const HEDGE_ACCURACY = 1e-8;

/** On a grid too coarse for the quotes there would be no end to buying, so holdings are capped until that binds. */
const FIRST_CAP = 10;
const LAST_CAP = 1e4;

export class ListedSearch implements Search {
  readonly remedy = "Use fewer expiries";
  readonly spot: number;
  private grids: Grids;
  private cap = FIRST_CAP;

  constructor(
    private readonly timeline: Timeline,
    private readonly offers: readonly OfferedDate[],
    private readonly payoffs: readonly Payoff[],
    private readonly deadline: Deadline,
  ) {
    this.spot = timeline.carry.spot;
    this.grids = firstGrids(offers);
  }

  get nodes(): number {
    return countNodes(this.grids);
  }

  narrow(solve: Solver, bracket: Bracket): void {
    const isOpen = () => bracket.gap > TARGET_GAP && !this.deadline.passed;
    for (let hasChanged = true; hasChanged && isOpen();) {
      const { positions, model } = this.solveOn(solve, this.offers, this.grids, MODEL_ACCURACY);
      if (!model) return;
      hasChanged = DUST.some((dust) => {
        const held = positions.filter(({ quantity }) => Math.abs(quantity) > dust);
        return isOpen() && this.tighten(solve, bracket, held, model);
      });
      if (isOpen()) bracket.offer(this.hedgeOf(positions));
    }
  }

  /** Offers the best hedge in the options `held`. Says whether the full programme is worth solving again. */
  private tighten(solve: Solver, bracket: Bracket, held: readonly Position[], model: Model): boolean {
    const few = offersHeld(this.offers, held);
    const exact = exactGrids(few);
    const { positions, isCapped } = this.solveOn(solve, few, exact, HEDGE_ACCURACY);
    // A model found under a cap that binds says nothing of hedges beyond the cap.
    const raisesCap = isCapped && this.cap < LAST_CAP;
    bracket.offer(this.hedgeOf(positions), raisesCap ? undefined : model);
    if (raisesCap) this.cap *= 10;
    const before = this.nodes;
    this.grids = refinedGrids(this.grids, this.offers, held);
    if (this.nodes === before) this.grids = joinedGrids(this.grids, exact);
    return this.nodes > before || raisesCap;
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
      isCapped: solution.multipliers.some((multiplier, row) => multiplier > 0.99 * programme.penalties[row]),
    };
  }

  private hedgeOf(positions: readonly Position[]): Hedge {
    return new Hedge(this.timeline, positions, (held) =>
      certifyEverywhere(this.timeline, this.payoffs, held),
    );
  }
}

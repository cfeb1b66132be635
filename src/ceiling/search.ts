/** Closes in on the ceiling from both sides: certified hedges from above, and models from below. */
import { AmerboundError, failure, messageOf } from "../findings/error";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { REDUCE, type Reducible } from "../findings/wording/ceiling";
import type { Deadline } from "../numerics/deadline";
import type { Solver } from "../numerics/lp/programme";
import { loadSolver, solversFor, type SolverChoice, type SolverName } from "../numerics/lp/solvers";
import type { Superhedge } from "./hedge";
import type { ExtremalModel } from "./live-paths";

/** The search aims at this gap, as a share of the value, and settles for the next when no solver can do better. */
export const TARGET_GAP = 2e-5;
export const ACCEPTED_GAP = 1e-4;
const GAP_AT_TIMEOUT = 1e-2;

/** A gap below this share of the spot counts as none, however little the option is worth. */
export const NEGLIGIBLE = 2e-8;

export interface CeilingSolution {
  readonly hedge: Superhedge;
  readonly model: ExtremalModel;
  /** Where `hedge` mixes American options with some that are held to expiry: the best that does not. */
  readonly unmixed?: Superhedge;
  /** Spare cash in `hedge`, which keeps it from gaining by a doubt about the inputs. */
  readonly reserve?: number;
  /** "none" when there was nothing to solve. */
  readonly solver: SolverName | "none";
}

/** The same with a reserve, if it costs less than `least`. */
export function reservedTo<Solution extends CeilingSolution>(solution: Solution, least: number): Solution {
  const { hedge } = solution;
  const isNotable = least > hedge.value * (1 + TARGET_GAP);
  return {
    ...solution,
    hedge: hedge.costingAtLeast(least),
    reserve: isNotable ? least - hedge.value : undefined,
  };
}

/** `least` gives what a hedge must cost, from what it does. */
export async function reservedBy(least: (own: number) => Promise<number>, solution: CeilingSolution) {
  return reservedTo(solution, await least(solution.hedge.value));
}

/** The best hedge and the best model found so far. */
export class Bracket {
  hedge?: Superhedge;
  model?: ExtremalModel;
  private isModelTrusted = true;

  /** A `rival` is a hedge from outside the programme. A model above it shows that the programme cannot beat it. */
  constructor(
    private readonly spot: number,
    private readonly rival?: Superhedge,
  ) {
    this.hedge = rival;
  }

  offerHedge(hedge: Superhedge): void {
    if (hedge.value < (this.hedge?.value ?? Infinity)) this.hedge = hedge;
  }

  offerModel(model: ExtremalModel): void {
    const toBeat = this.isModelTrusted ? this.model?.value : undefined;
    if (model.value > (toBeat ?? -Infinity)) this.model = model;
    this.isModelTrusted = true;
  }

  /** Lets the next model replace the one held, even if it is lower. */
  distrustModel(): void {
    this.isModelTrusted = false;
  }

  /** As a share of the value. A model far above the hedge is no model, so either sign counts. */
  get gap(): number {
    if (!this.hedge || !this.model) return Infinity;
    if (this.hedge === this.rival && this.model.value >= this.hedge.value) return 0;
    const gap = Math.abs(this.hedge.value - this.model.value);
    return gap <= NEGLIGIBLE * this.spot ? 0 : gap / Math.abs(this.hedge.value);
  }
}

/** Interior points leave dust on every holding that should be whole, or none. Drops as much as costs next to nothing. */
function withoutDust(hedge: Superhedge): Superhedge {
  const allowance = Math.max((TARGET_GAP / 20) * hedge.value, (NEGLIGIBLE / 20) * hedge.timeline.carry.spot);
  for (const dust of [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-9, 1e-12]) {
    const isNearlyWhole = (quantity: number) => Math.abs(quantity - Math.round(quantity)) < dust;
    const swept = hedge.withQuantities((each) => (isNearlyWhole(each) ? Math.round(each) : each));
    if (swept.value <= hedge.value + allowance) return swept;
  }
  return hedge;
}

export interface Search {
  readonly spot: number;
  readonly nodes: number;
  /** What to reduce if time runs out. */
  readonly reduce: Reducible;
  /** Offers hedges and models to the bracket until it closes, time runs out, or this solver can do no more. */
  narrow(solve: Solver, bracket: Bracket): void;
}

export async function searchCeiling(
  search: Search,
  choice: SolverChoice,
  deadline: Deadline,
  rival?: Superhedge,
): Promise<CeilingSolution> {
  const bracket = new Bracket(search.spot, rival);
  let cause: Finding | undefined;
  for (const solver of solversFor(choice, search.nodes)) {
    try {
      search.narrow(await loadSolver(solver), bracket);
    } catch (error) {
      if (error instanceof AmerboundError) throw error;
      cause = finding("solver-crashed", NOWHERE, { solver, text: messageOf(error) });
    }
    const { hedge, model, gap } = bracket;
    if (hedge && model && gap <= (deadline.passed ? GAP_AT_TIMEOUT : ACCEPTED_GAP))
      return { hedge: withoutDust(hedge), model, solver };
    deadline.check(REDUCE[search.reduce]);
  }
  cause ??=
    bracket.gap < Infinity
      ? finding("gap-stayed-open", NOWHERE, { gap: bracket.gap })
      : finding("no-model-found", NOWHERE);
  const reduce = choice === "auto" ? search.reduce : undefined;
  throw failure("solver", "ceiling-not-converged", NOWHERE, { reduce }, cause);
}

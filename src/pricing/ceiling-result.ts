/** What the ceilings of an option and of any claim have in common. */
import type { StrategyRow } from "../ceiling/hedge";
import type { Order } from "../ceiling/order/inventory";
import { priceAt } from "../ceiling/positions";
import type { CeilingSolution as Solution } from "../ceiling/search";
import type { Calendar } from "../contracts/calendar";
import type { Finding } from "../findings/finding";
import { datedLegs, type HedgeLeg } from "./legs";
import type { Detail, Valuation } from "./method";

/** A node that carries less than this of the mass and of the mean is only the solver's dust. */
const LEAST_MASS = 1e-13;

export interface ListedDetail {
  /** `exercised with it`: the legs are American, and are exercised when the written option is. */
  readonly hedge: "held to expiry" | "exercised with it" | "part exercised with it";
  /** In the last case, the one leg that is. The others are held to expiry. */
  readonly matched?: { readonly strike: number; readonly years: number; readonly quantity: number };
  readonly expiries: number;
  /** Spare cash in the value, so that it does not gain by the quotes' other forward or by a conflict among them. */
  readonly reserve?: number;
  readonly oneOptionCeiling?: number;
}

export interface LatticeDetail {
  readonly steps: number;
  readonly nodes: number;
  /** The American value if the price moves only as the lattice does. */
  readonly diffusion: number;
  readonly bestEuropean: number;
  /** How far `diffusion` lies from `bestEuropean` (0) to the ceiling (1). Absent where those two meet. */
  readonly diffusionShare?: number;
  readonly cappedNodes?: number;
  readonly calibrationError?: number;
}

/** Where the hedge keeps to an order's limits, or starts from what is held. */
export interface OrderDetail {
  /** How many options it holds. */
  readonly legs: number;
  /** The ceiling without limits, from nothing. */
  readonly least: number;
  /** The value less that. Absent with `held`. */
  readonly aboveLeast?: number;
}

export interface CeilingFacts extends Omit<Detail, "value"> {
  readonly quotesUsed: number;
  readonly quotesLoosened: number;
  readonly method?: "listed" | "lattice";
  readonly listed?: ListedDetail;
  readonly lattice?: LatticeDetail;
  readonly order?: OrderDetail;
}

export interface CeilingDetail extends CeilingFacts, Detail {
  /** The option's value in a model that prices the quotes, or else the model-free floor. No ceiling can be lower. It and the gaps are absent with `held`. */
  readonly modelValue?: number;
  readonly gap?: number;
  readonly relativeGap?: number;
  readonly solver: string;
}

/** The probabilities of one price on one date, in the model that attains the ceiling. */
export interface ModelNode {
  readonly years: number;
  readonly spot: number;
  readonly live: number;
  readonly exercised: number;
  readonly dead: number;
}

export interface Ceiling extends Valuation {
  detail(): CeilingDetail;
  legs(): HedgeLeg[];
  /** The trading in the stock that completes the hedge. */
  strategy(): StrategyRow[];
  model(): ModelNode[];
}

function detailOf({ model, solver }: Solution, value: number, facts: CeilingFacts): CeilingDetail {
  // What is still to pay says nothing of the option's worth.
  if (facts.order && facts.order.aboveLeast === undefined) return { value, solver, ...facts };
  // The model fits the quotes only to the solver's tolerance, and so can end a hair above the hedge.
  const modelValue = Math.min(model.value, value);
  const gap = value - modelValue;
  return { value, modelValue, gap, relativeGap: gap > 0 ? gap / Math.max(value, gap) : 0, solver, ...facts };
}

function nodesOf({ hedge: { timeline }, model }: Solution): ModelNode[] {
  return model.masses().flatMap((nodes, date) =>
    nodes
      .filter(({ level, live, exercised, dead }) => (live + exercised + dead) * (1 + level) > LEAST_MASS)
      .map(({ level, live, exercised, dead }) => ({
        years: timeline.years[date],
        spot: priceAt(timeline, date, level),
        live: Math.max(live, 0),
        exercised: Math.max(exercised, 0),
        dead: Math.max(dead, 0),
      })),
  );
}

/** `traded` takes the place of the solution's own hedge. */
export function ceilingOf(
  solution: Solution,
  calendar: Calendar,
  facts: () => CeilingFacts,
  warnings: readonly Finding[],
  traded?: Omit<Order, "optionLegs">,
): Ceiling {
  const { hedge } = traded ?? solution;
  const { value } = traded ?? hedge;
  return {
    value,
    warnings,
    detail: () => detailOf(solution, value, facts()),
    legs: () => datedLegs((traded ?? hedge).legs, calendar),
    strategy: () => hedge.strategy,
    model: () => nodesOf(solution),
  };
}

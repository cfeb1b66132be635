/**
 * Chooses the portfolio for each limit on the legs. Each starts from the one before, so more legs never cost more. Each
 * is then offered the trades that its holder would be, until none is worth making, so a filled order asks for no more.
 */
import { memoize } from "../../numerics/memoize";
import { tradeCost, tradesBetween, type Portfolio } from "./instruments";
import { LegSearch, type OrderSearch } from "./leg-search";
import { inWholeContracts } from "./whole-contracts";

interface Planning extends OrderSearch {
  readonly held: Portfolio;
  readonly contracts?: number;
  /** The portfolios that complete a holding with American options. */
  cover(held: Portfolio): Portfolio[];
  /** Whether options may be traded to be held to expiry. Not where that would trade on a conflict among the inputs. */
  readonly mayHoldToExpiry: boolean;
  /** What a change to a portfolio that is already held must save. */
  readonly leastSaving: number;
  /** The hedge without a limit on its legs, where that is worth trying under this one. */
  unlimited(maxlegs: number): Promise<Portfolio | undefined>;
}

/** The search chooses and changes portfolios of up to this many legs. A larger one is only certified. */
const MOST_SEARCHED = 16;

interface Plan {
  readonly portfolio: Portfolio;
  /** Of the trades, and of the cash and stock beside them. */
  readonly cost: number;
}

/** A saving this small, as a share of the cost, is rounding. */
const cheaper = (first: Plan, second: Plan) =>
  second.cost < first.cost - 1e-12 * Math.abs(first.cost) ? second : first;

/** What the holder of one portfolio could do. */
function holder(planning: Planning, held: Portfolio) {
  const { written, fee, cover, contracts } = planning;
  function planFor(portfolio: Portfolio): Plan {
    let cost = written.hedgeWith(portfolio).value;
    for (const [each, quantity] of tradesBetween(held, portfolio)) cost += tradeCost(each, quantity, fee);
    return { portfolio, cost };
  }
  const unchanged = planFor(held);
  const covers = [...cover(held), ...(held.size > 0 ? cover(new Map()) : [])].map(planFor);
  const rounded = memoize((wanted: Portfolio) =>
    planFor(contracts ? inWholeContracts({ ...planning, held, contracts }, wanted) : wanted),
  );
  let search: LegSearch | undefined;

  /** The best change that is worth making, or none. */
  function best(maxlegs: number): Plan {
    const plans = [...covers];
    const maySearch = planning.mayHoldToExpiry && held.size <= MOST_SEARCHED;
    for (let legs = 0; maySearch && legs <= Math.max(maxlegs - held.size, 0); legs++)
      plans.push(rounded((search ??= new LegSearch(planning, held)).best(legs)));
    const best = plans
      .filter(({ portfolio }) => portfolio.size <= Math.max(maxlegs, held.size))
      .reduce(cheaper, unchanged);
    return held.size === 0 || best.cost < unchanged.cost - planning.leastSaving ? best : unchanged;
  }
  return { unchanged, planFor, rounded, best };
}

export function planner(planning: Planning): (maxlegs: number) => Promise<Portfolio> {
  const holderOf = memoize((portfolio: Portfolio) => holder(planning, portfolio));
  const owner = holderOf(planning.held);
  /** By the most legs, from 0. */
  const plans = [owner.unchanged];

  async function orUnlimited(plan: Plan, maxlegs: number): Promise<Plan> {
    const unlimited = await planning.unlimited(maxlegs);
    const whole = unlimited && owner.rounded(unlimited);
    return whole && whole.portfolio.size <= maxlegs ? cheaper(plan, whole) : plan;
  }

  function settled(plan: Plan, maxlegs: number): Plan {
    const { best, unchanged } = holderOf(plan.portfolio);
    const next = best(maxlegs);
    const merged = next === unchanged ? plan : owner.planFor(next.portfolio);
    return merged.cost < plan.cost ? settled(merged, maxlegs) : plan;
  }

  return async (maxlegs) => {
    // In fractions of a contract, the hedge without a limit is the best there is.
    const isSolved = maxlegs === Infinity && planning.contracts === undefined && planning.held.size === 0;
    const searched = Math.min(maxlegs, isSolved ? 2 : MOST_SEARCHED);
    for (let legs = plans.length; legs <= searched; legs++)
      plans.push(settled(await orUnlimited(cheaper(plans[legs - 1], owner.best(legs)), legs), legs));
    return (await orUnlimited(plans[searched], maxlegs)).portfolio;
  };
}

/** The no-arbitrage ceiling of an American option, with the hedge that enforces it. */
import { findCeiling, type CeilingSettings, type OptionSolution as Solution } from "../ceiling";
import type { Superhedge } from "../ceiling/hedge";
import { ordersFor } from "../ceiling/order";
import { firstLimit } from "../chain/order-limits";
import type { Calendar } from "../contracts/calendar";
import { timeOf } from "../contracts/dates";
import { refusal } from "../findings/error";
import { Deadline } from "../numerics/deadline";
import { once } from "../numerics/once";
import type { Market } from "../pricing/market";
import { CEILING_SETTINGS, refuseUnknownKeys, settle, type OptionsOf } from "../pricing/settings";
import { optionFacts } from "./ceiling-detail";
import { ceilingOf, type Ceiling } from "./ceiling-result";
import { heldOf, heldWarnings, type HeldInput } from "./held";
import { withMarket } from "./market-detail";
import { contractOf, type Option } from "./option";
import { orderLimits, orderLines, withCommission, type OrderLine, type OrderOptions } from "./order";

export interface CeilingOptions extends OptionsOf<typeof CEILING_SETTINGS>, OrderOptions {
  /** What is already owned. The value is then the further cash for each option, and the legs the further trades. */
  readonly held?: readonly HeldInput[];
  /** The ceiling of another strike with the same market, expiry and options. The search starts from its hedge. */
  readonly near?: Ceiling;
}

export interface FrontierPoint {
  /** The most option legs. Infinity for no limit. */
  readonly legs: number;
  readonly value: number;
}

export interface OptionCeiling extends Ceiling {
  /** The same hedge for all the `contracts` written. It needs that option, and listed quotes. */
  order(): OrderLine[];
  /** The value with at most 1, 2, … legs, up to 8 or a larger `maxlegs`, and last with no limit. */
  frontier(): Promise<FrontierPoint[]>;
}

const FRONTIER_LEGS = 8;

/** @internal With what the pane's pictures draw on. */
export interface SolvedCeiling extends OptionCeiling {
  /** That of the value, which under limits is not the solution's. */
  readonly hedge: Superhedge;
  readonly solution: Solution;
  readonly settings: CeilingSettings;
}

/** @internal A floor selects the lattice. */
export function ceilingSettings(options: CeilingOptions, calendar: Calendar): CeilingSettings {
  const { exercise, ...settings } = settle(CEILING_SETTINGS, options);
  const floor = (["floor", "floorshare"] as const).find((key) => settings[key] > 0);
  if (floor && options.method === "listed") throw refusal("floor-needs-lattice", "options", { key: floor });
  const method = floor ? "lattice" : settings.method;
  const where = { argument: "options", key: "exercise" };
  return {
    ...settings,
    method,
    exercise:
      typeof exercise === "object"
        ? exercise.map((date) => calendar.yearsToContract(timeOf(date, where), where))
        : (exercise ?? (method === "listed" ? "continuous" : "discrete")),
  };
}

/** @internal */
export async function solveCeiling(
  market: Market,
  option: Option,
  options: CeilingOptions,
): Promise<SolvedCeiling> {
  refuseUnknownKeys(options, ["near", "held"]);
  const contract = contractOf(option, market.calendar);
  const settings = ceilingSettings(options, market.calendar);
  const { dynamics, timeout } = settle(["dynamics", "timeout"], options);
  const { model, warnings } =
    settings.method === "listed" ? market.traded : market.fittedFor(contract, dynamics);
  const limits = orderLimits(options);
  const held = options.held && heldOf(options.held, limits, market.calendar);
  const refuseLattice = (what?: string) => {
    if (what && settings.method === "lattice")
      throw refusal("limits-need-listed-method", "options", { what });
  };
  const limit = firstLimit(limits) ?? (held && "held");
  refuseLattice(limit);

  // An order must not depend on where the search set out from.
  const neighbour = limit ? undefined : (options.near as SolvedCeiling | undefined)?.solution.hedge;
  const deadline = new Deadline(timeout);
  const solution = await findCeiling(model, contract, settings, deadline, neighbour);
  const orders = once(() => ordersFor({ market: model, contract, settings, limits, held }, solution));
  const order = limit ? await orders().withLegs(limits.maxlegs, deadline) : undefined;
  const { hedge } = order ?? solution;
  const least = solution.hedge.value;
  const facts = () => ({
    ...withMarket(
      optionFacts(model, contract, settings, { ...solution, hedge }, () => market.fitted(dynamics).model),
      market,
      contract,
    ),
    ...(order && {
      order: { legs: order.optionLegs, least, aboveLeast: held ? undefined : order.value - least },
    }),
  });
  const frontier = once(async () => {
    refuseLattice("output=frontier");
    const allowed = new Deadline(timeout);
    const most = Math.max(FRONTIER_LEGS, limits.maxlegs < Infinity ? limits.maxlegs : 0);
    const points: FrontierPoint[] = [];
    for (const legs of [...Array.from({ length: most }, (_, index) => index + 1), Infinity])
      points.push({ legs, value: (await orders().withLegs(legs, allowed)).value });
    return points;
  });
  return {
    ...ceilingOf(
      solution,
      market.calendar,
      facts,
      [...(held ? heldWarnings(held, model) : []), ...warnings, ...solution.warnings],
      order && { ...order, legs: withCommission(order.legs, limits) },
    ),
    order: () => orderLines(order?.legs ?? [], limits, market),
    frontier,
    hedge,
    solution,
    settings,
  };
}

/** The most that an American option can be worth without arbitrage, with the hedge that enforces it. */
export function ceiling(
  market: Market,
  option: Option,
  options: CeilingOptions = {},
): Promise<OptionCeiling> {
  return solveCeiling(market, option, options);
}

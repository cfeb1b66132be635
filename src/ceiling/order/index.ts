/** The cheapest hedge that can be found under an order's limits, from nothing or from what is already held. */
import { trustedExpiries, type TrustedExpiry } from "../../band";
import { checkOpenInterest } from "../../chain/order-limits";
import type { PricingMarket } from "../../chain/quoted-market";
import { intrinsicValue, type Contract } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Deadline } from "../../numerics/deadline";
import { once } from "../../numerics/once";
import { listedTerms, programmeOn, type ListedTerms } from "../listed/ceiling";
import { hedgedOn, type CeilingSettings, type OptionSolution } from "..";
import { instrumentsOf } from "./instruments";
import { asQuoted, inventoryOf, NOTHING_HELD } from "./inventory";
import type { Holding, OrderLimits } from "./limits";
import { MatchedCover } from "./matched-cover";
import { Menu, sideOf } from "./menu";
import { Planner } from "./planner";
import { orderFor, type Order } from "./trades";
import { isTradable, netOfLimits, portfolioOf } from "./unlimited";
import { WrittenOption } from "./written-option";

export type { Holding, HeldOption, OrderLimits } from "./limits";
export type { Order } from "./trades";

/** Up to this many legs the search finds its own. Beyond, the hedge without a limit is tried too. */
const FEW_LEGS = 8;
/** A change to a hedge that is already held must save this share of the ceiling. */
const LEAST_SAVING = 1e-5;

export interface OrderRequest {
  readonly market: PricingMarket;
  readonly contract: Contract;
  readonly settings: CeilingSettings;
  readonly limits: OrderLimits;
  readonly held?: Holding;
}

export interface Orders {
  /** With at most this many legs, which may be Infinity. Calls must not overlap. */
  withLegs(maxlegs: number, deadline: Deadline): Promise<Order>;
}

function refuseWithoutQuotes({ market, limits, held }: OrderRequest): void {
  if (market.kind === "flat" && held) throw refusal("order-needs-quotes", "held", { what: "held" });
  checkOpenInterest(market, limits);
}

/** Beside those of the programme: the expiries of American options that could cover it, and of what is held. */
function otherExpiries(
  { market, contract, held }: OrderRequest,
  chosen: readonly TrustedExpiry[],
): TrustedExpiry[] {
  if (market.kind === "flat") return [];
  const heldYears = held?.options.map((option) => asQuoted(market, option).years) ?? [];
  const isWanted = (years: number) =>
    heldYears.includes(years) || (market.style === "american" && years >= contract.years);
  return trustedExpiries(market).filter((expiry) => isWanted(expiry.years) && !chosen.includes(expiry));
}

/** The width of the last expiry's distribution, in logs, as its dearest time value tells. */
function deviationOf({ market: { carry } }: OrderRequest, { years, quotes }: TrustedExpiry): number {
  const forward = carry.forward(years);
  const timeValues = quotes.map(
    ({ type, strike, bid }) => bid / carry.discount(years) - intrinsicValue(type, forward, strike),
  );
  return (Math.sqrt(2 * Math.PI) * Math.max(...timeValues, 0)) / forward || 0.2 * Math.sqrt(years);
}

/** `least` is the ceiling without limits, from `findCeiling` with no neighbour. */
export function ordersFor(given: OrderRequest, least: OptionSolution): Orders {
  refuseWithoutQuotes(given);
  const request = { ...given, ...hedgedOn(given.market, given.contract) };
  const { market, contract, settings, limits, held } = request;
  const { carry } = market;
  const terms: ListedTerms =
    contract.years > 0 ? listedTerms(market, contract, settings) : { expiries: [], times: [0] };
  const last = terms.expiries.at(-1);
  const written = new WrittenOption(carry, contract, terms.times, last?.years ?? 0);
  const fee = limits.commission / limits.multiplier;
  const byExpiry = terms.expiries.map((expiry) => instrumentsOf(expiry, carry, limits));
  const others = otherExpiries(request, terms.expiries).flatMap((expiry) =>
    instrumentsOf(expiry, carry, limits),
  );
  const instruments = [...byExpiry.flat(), ...others];
  const inventory = held && market.kind === "quoted" ? inventoryOf(market, instruments, held) : NOTHING_HELD;
  const isFresh = inventory.portfolio.size === 0;

  let deadline: Deadline;
  const mayHoldToExpiry = least.warnings.every(({ code }) => code !== "hedge-under-american-bids");
  const plain = portfolioOf(least.hedge, instruments);
  const unlimited = once(async () => {
    if (!isFresh || !mayHoldToExpiry || !last) return undefined;
    if (fee === 0 && isTradable(plain) && (plain.size > 0 || limits.minopen === 0)) return plain;
    const expiries = terms.expiries.map((expiry) => netOfLimits(expiry, limits, fee));
    const programme = programmeOn(carry, contract, { ...terms, expiries }, settings.solver, deadline);
    return portfolioOf((await programme.solve()).hedge, instruments);
  });
  const level = Math.max(carry.levelOf(contract.strike, contract.years), 0);
  const planner = new Planner({
    written,
    menu: new Menu(byExpiry, fee, level, last ? deviationOf(request, last) : 0),
    hints: [...plain].flatMap(
      ([instrument, quantity]) => sideOf(instrument, quantity > 0 ? 1 : -1, fee) ?? [],
    ),
    fee,
    deadline: { check: (remedy) => deadline.check(remedy) },
    held: inventory.portfolio,
    contracts: limits.contracts,
    cover: new MatchedCover(written, instruments, fee, limits.contracts),
    mayHoldToExpiry,
    leastSaving: LEAST_SAVING * least.hedge.value,
    unlimited: async (legs) =>
      legs > FEW_LEGS || (plain.size > 0 && plain.size <= legs) ? unlimited() : undefined,
  });

  return {
    async withLegs(maxlegs, allowed) {
      deadline = allowed;
      // The programme stops a hair above the least, and a limit must not seem to beat it.
      return orderFor(
        written,
        inventory,
        await planner.withLegs(maxlegs),
        fee,
        held ? -Infinity : least.hedge.value,
      );
    },
  };
}

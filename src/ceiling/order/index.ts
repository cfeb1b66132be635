/** The cheapest hedge that can be found under an order's limits, from nothing or from what is already held. */
import { trustedExpiries, type TrustedExpiry } from "../../band";
import { checkOpenInterest, type OrderLimits } from "../../chain/order-limits";
import type { PricingMarket } from "../../chain/quoted-market";
import { intrinsicValue, type Contract } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import type { Deadline } from "../../numerics/deadline";
import { once } from "../../numerics/once";
import type { Superhedge } from "../hedge";
import { listedTerms, programmeOn, type ListedTerms } from "../listed/ceiling";
import { hedgedOn, type CeilingSettings, type OptionSolution } from "..";
import { instrumentsOf, mayTrade, portfolioOf, tradeCost, type OptionInstrument } from "./instruments";
import { asQuoted, inventoryOf, NOTHING_HELD, orderFor, type Holding, type Order } from "./inventory";
import { matchedCover } from "./matched-cover";
import { Menu, sideOf } from "./menu";
import { planner } from "./planner";
import { CoveredOption } from "./covered-option";

/** Up to this many legs the search finds its own. Beyond, the hedge without a limit is tried too. */
const FEW_LEGS = 8;
/** A change to a hedge that is already held must save this share of the ceiling. */
const LEAST_SAVING = 1e-5;

interface OrderRequest {
  readonly market: PricingMarket;
  readonly contract: Contract;
  readonly settings: CeilingSettings;
  readonly limits: OrderLimits;
  readonly held?: Holding;
}

/** Beside those of the programme: the expiries of American options that could cover it, and of what is held. */
function otherExpiries({ market, contract, held }: OrderRequest, chosen: readonly TrustedExpiry[]) {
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

/** The quotes that may be traded, at prices that include the commission. */
function netOfLimits(expiry: TrustedExpiry, limits: OrderLimits, fee: number): TrustedExpiry {
  const quotes = expiry.quotes.filter((quote) => mayTrade(quote, limits));
  return {
    ...expiry,
    quotes: quotes.map((quote) => ({ ...quote, bid: Math.max(quote.bid - fee, 0), ask: quote.ask + fee })),
  };
}

/** A hedge's options that are held to expiry. */
function heldToExpiry({ positions, timeline }: Superhedge, instruments: readonly OptionInstrument[]) {
  const byTerms = new Map(instruments.map((each) => [`${each.years} ${each.strike} ${each.type}`, each]));
  const quantities = positions.flatMap(({ date, strike, type, quantity }) => {
    const instrument = byTerms.get(`${timeline.years[date]} ${strike} ${type}`);
    return instrument ? [[instrument, quantity] as const] : [];
  });
  return portfolioOf(quantities);
}

/**
 * `withLegs` gives the order with at most so many legs, which may be Infinity. Calls to it must not overlap.
 * `least` is the ceiling without limits, from `findCeiling` with no neighbour.
 */
export function ordersFor(given: OrderRequest, least: OptionSolution) {
  const { settings, limits, held } = given;
  if (given.market.kind === "flat" && held) throw refusal("order-needs-quotes", "held", { what: "held" });
  checkOpenInterest(given.market, limits);
  const request = { ...given, ...hedgedOn(given.market, given.contract) };
  const { market, contract } = request;
  const { carry } = market;
  const terms: ListedTerms =
    contract.years > 0 ? listedTerms(market, contract, settings) : { expiries: [], times: [0] };
  const last = terms.expiries.at(-1);
  const written = new CoveredOption(carry, contract, terms.times, last?.years ?? 0);
  const fee = limits.commission / limits.multiplier;
  const instrumentsIn = (expiry: TrustedExpiry) => instrumentsOf(expiry, carry, limits);
  const byExpiry = terms.expiries.map(instrumentsIn);
  const instruments = [...byExpiry.flat(), ...otherExpiries(request, terms.expiries).flatMap(instrumentsIn)];
  const inventory = held && market.kind === "quoted" ? inventoryOf(market, instruments, held) : NOTHING_HELD;

  let deadline: Deadline;
  const mayHoldToExpiry = least.warnings.every(({ code }) => code !== "hedge-under-american-bids");
  const plain = heldToExpiry(least.unmixed ?? least.hedge, instruments);
  const unlimited = once(async () => {
    if (inventory.portfolio.size > 0 || !mayHoldToExpiry || !last) return undefined;
    const isTradable = [...plain].every(([each, quantity]) => tradeCost(each, quantity, 0) < Infinity);
    if (fee === 0 && isTradable && (plain.size > 0 || limits.minopen === 0)) return plain;
    const expiries = terms.expiries.map((expiry) => netOfLimits(expiry, limits, fee));
    const programme = programmeOn(carry, contract, { ...terms, expiries }, settings.solver, deadline);
    return heldToExpiry((await programme(contract.strike)).hedge, instruments);
  });
  const level = Math.max(carry.levelOf(contract.strike, contract.years), 0);
  const portfolioWith = planner({
    written,
    menu: new Menu(byExpiry, fee, level, last ? deviationOf(request, last) : 0),
    hints: [...plain].flatMap(([each, quantity]) => sideOf(each, quantity > 0 ? 1 : -1, fee) ?? []),
    fee,
    deadline: { check: (remedy) => deadline.check(remedy) },
    held: inventory.portfolio,
    contracts: limits.contracts,
    cover: matchedCover(written, instruments, fee, limits.contracts),
    mayHoldToExpiry,
    leastSaving: LEAST_SAVING * least.hedge.value,
    unlimited: async (legs) =>
      legs > FEW_LEGS || (plain.size > 0 && plain.size <= legs) ? unlimited() : undefined,
  });

  async function withLegs(maxlegs: number, allowed: Deadline): Promise<Order> {
    deadline = allowed;
    const portfolio = await portfolioWith(maxlegs);
    // The programme stops a hair above the least, and a limit must not seem to beat it.
    const leastValue = held ? -Infinity : least.hedge.value;
    return orderFor(inventory, portfolio, written.hedgeWith(portfolio), fee, leastValue);
  }
  return { withLegs };
}

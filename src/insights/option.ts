/** The one option that the pane is looking at, and the prices over which to draw it. */
import type { PricingMarket } from "../chain/quoted-market";
import type { Calendar } from "../contracts/calendar";
import type { Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Run } from "../formulas/definition";
import { optionOf, readPricing, singleContract } from "../formulas/pricing";
import { replicationOptions } from "../formulas/replicate";
import { hedgeOptions } from "../formulas/typed-options";
import type { SolvedCeiling } from "../pricing/ceiling";
import { orderLines, type OrderLine } from "../pricing/order";
import { replicationProblem } from "../pricing/replication";
import type { ListedFit, ReplicationRequest, StaticHedge } from "../replication";

/** A picture spans this many deviations of the price each side, within these limits on its logarithm. */
const DEVIATIONS = 2.2;
const NARROWEST = 0.005;
const WIDEST = 0.9;

export interface OneOption {
  readonly market: PricingMarket;
  readonly contract: Contract;
  readonly calendar: Calendar;
}

function readOneOption(run: Run) {
  const { market, contracts } = readPricing(run);
  const contract = singleContract(contracts, "the pane's picture");
  if (contract.years === 0) throw refusal("nothing-to-draw", "expiry");
  run.report(0, 1);
  return { market, contract };
}

/** Takes AMERBOUND's call. */
export async function oneCeiling(run: Run): Promise<OneOption & { readonly ceiling: SolvedCeiling }> {
  const { market, contract } = readOneOption(run);
  const { calendar } = market;
  const ceiling = (await run.engine.ceiling(
    market,
    optionOf(contract),
    hedgeOptions(run, market),
  )) as SolvedCeiling;
  run.warn(ceiling.warnings);
  return { market: market.traded.model, contract, calendar, ceiling };
}

export interface OneReplication extends OneOption, Omit<ReplicationRequest, "market"> {
  /** Under an order's limits: the hedge in listed options, and that as an order. */
  readonly listed?: (hedge: StaticHedge) => { readonly fit: ListedFit; readonly order?: OrderLine[] };
}

/** Takes REPLICATE's call. */
export function oneReplication(run: Run): OneReplication {
  const { market, contract } = readOneOption(run);
  const { model, warnings, request, limits, fitter } = replicationProblem(
    market,
    contract,
    replicationOptions(run, market),
  );
  run.warn(warnings);
  const listed =
    fitter &&
    ((hedge: StaticHedge) => {
      const fit = fitter(request(), hedge);
      return { fit, order: limits.contracts ? orderLines(fit.legs, limits, market) : undefined };
    });
  return { ...request(), market: model, calendar: market.calendar, listed };
}

export function evenly(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, index) =>
    index === steps ? to : from + ((to - from) * index) / steps,
  );
}

/** How far the logarithm of the price is likely to move by expiry. */
export function reachOf({ market, contract }: OneOption): number {
  const deviation =
    market.surface().smile(contract.years).volatility(market.carry.spot) * Math.sqrt(contract.years);
  return Math.min(Math.max(DEVIATIONS * deviation, NARROWEST), WIDEST);
}

/** Rising prices around the spot and the strike, with both among them. */
export function pricesToDraw(option: OneOption, steps: number): number[] {
  const { spot } = option.market.carry;
  const { strike } = option.contract;
  const stretch = Math.exp(reachOf(option));
  const margin = stretch ** 0.25;
  const grid = evenly(
    Math.min(spot / stretch, strike / margin),
    Math.max(spot * stretch, strike * margin),
    steps,
  );
  return [...new Set([...grid, spot, strike])].sort((a, b) => a - b);
}

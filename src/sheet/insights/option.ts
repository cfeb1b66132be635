/** The one option that the pane is looking at, and the prices over which to draw it. */
import { findCeiling } from "../../ceiling";
import { AmerboundError } from "../../errors";
import type { Contract } from "../../market/contract";
import { Deadline } from "../../numerics/deadline";
import type { FormulaName } from "../catalog";
import { readCeilingSettings } from "../formulas/amerbound/settings";
import type { Argument, Context } from "../job";
import { readPricingCall, singleContract, type PricingCall } from "../pricing-call";

/** A picture spans this many deviations of the price each side, within these limits on its logarithm. */
const DEVIATIONS = 2.2;
const NARROWEST = 0.005;
const WIDEST = 0.9;

export interface OneOption extends PricingCall {
  readonly contract: Contract;
  readonly deadline: Deadline;
}

export function readOneOption(formula: FormulaName, args: readonly Argument[], context: Context): OneOption {
  const call = readPricingCall(formula, args, context);
  const contract = singleContract(call.contracts, "the pane's picture");
  if (contract.years === 0)
    throw new AmerboundError(
      "expiry: the option expires now, so there is nothing to draw. Give a later expiry.",
    );
  const { timeout } = call.options;
  context.report({ done: 0, total: 1, timeout });
  return { ...call, contract, deadline: new Deadline(timeout) };
}

export async function solveCeiling({ market, contract, options, calendar, deadline }: OneOption) {
  const settings = readCeilingSettings(options, calendar);
  return { ...(await findCeiling(market, contract, settings, deadline)), settings };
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

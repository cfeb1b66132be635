import { AmerboundError, brief } from "../../errors";
import {
  blackScholesModel,
  exerciseBoundary,
  exponentialBound,
  exponentialGreeks,
  lowerBoundValue,
  modelFreeBound,
  refuseCashDividends,
} from "../../lower";
import { intrinsicValue, type Contract } from "../../market/contract";
import type { Market } from "../../market/market";
import { fittedBasis } from "../../market/misfit";
import type { Deadline } from "../../numerics/deadline";
import type { Formula, Table } from "../job";
import { answer, readPricingCall, type PricingCall } from "../pricing-call";
import { readDividends } from "../reader/carry-tables";
import { namedValues } from "../tables";

function exponentialAssumption(market: Market, contract: Contract, volatility: number): string {
  const { rates, yields } = market.carry;
  const carry = [...rates.knots, ...yields.knots].some((knot) => knot < contract.years)
    ? "rates and yields follow their curves"
    : "the rate and yield are constant";
  const model = `A lower bound in the Black-Scholes model only, where ${carry} and the volatility stays at ${brief(100 * volatility)}%`;
  if (market.kind === "flat") return `${model}.`;
  const isPastQuotes = market.expiries.every(({ years }) => years < contract.years);
  return `${model}, which the quotes imply for this strike and expiry${isPastQuotes ? " by extrapolation" : ""}; ${fittedBasis(market, contract.years)}.`;
}

function modelFreeAssumption(market: Market, { years }: Contract): string {
  const bound = "A lower bound in every model with these rates and dividends";
  if (market.kind === "quoted")
    return `${bound} that prices the quotes inside their spreads; ${market.basis}.`;
  const net = market.carry.until(years).dividends.length > 0 ? ", on the price less its cash dividends," : "";
  return `${bound} in which European options of this strike trade at a volatility of ${brief(100 * market.volatility)}%${net} at every expiry.`;
}

function exerciseInWords(years: number, contract: Contract): string {
  if (years === contract.years) return "at expiry";
  return years === 0 ? "now" : "on a fixed date";
}

function modelFreeDetail({ market }: PricingCall, contract: Contract): Table {
  const { value, years } = modelFreeBound(market, contract);
  return namedValues({
    value,
    assumes: modelFreeAssumption(market, contract),
    intrinsic: intrinsicValue(contract.type, market.carry.spot, contract.strike),
    exercise: exerciseInWords(years, contract),
    "exercise years": years,
  });
}

function exponentialDetail({ market, options }: PricingCall, contract: Contract, deadline: Deadline): Table {
  const model = blackScholesModel(market, contract);
  const { value, european, exercise } = exponentialBound(model, options.points, deadline);
  const isFixed = typeof exercise === "number";
  return namedValues({
    value,
    assumes: exponentialAssumption(market, contract, model.volatility),
    european,
    intrinsic: intrinsicValue(contract.type, market.carry.spot, contract.strike),
    volatility: model.volatility,
    points: options.points,
    exercise: isFixed ? exerciseInWords(exercise, contract) : "at the boundary",
    "exercise years": isFixed ? exercise : undefined,
  });
}

function table(call: PricingCall, contract: Contract, deadline: Deadline): Table {
  const { bound, output, points } = call.options;
  if (output === "detail")
    return bound === "modelfree"
      ? modelFreeDetail(call, contract)
      : exponentialDetail(call, contract, deadline);
  if (bound === "modelfree") {
    throw new AmerboundError(
      `options, output: ${output} needs a model, and bound=modelfree has none. Use output=detail, bound=exponential, or REPLICATE.`,
    );
  }
  const model = blackScholesModel(call.market, contract);
  if (output === "greeks") return namedValues(exponentialGreeks(model, points, deadline));
  const rows = exerciseBoundary(model, points, deadline);
  return [
    ["years", "spot", "improved"],
    ...rows.map(({ years, spot, improved }) => [years, spot ?? "", improved ?? ""]),
  ];
}

export const amerlower: Formula = (args, context) => {
  const call = readPricingCall("AMERLOWER", args, context);
  // A quoted market forgets the dividends after its last expiry, and the option may outlive that.
  const dividends = call.options.bound === "exponential" ? readDividends(args[5], call.calendar) : undefined;
  if (dividends && "cash" in dividends)
    for (const contract of call.contracts.flat()) if (contract) refuseCashDividends(dividends.cash, contract);
  return answer(call, context, {
    value: (contract, deadline) => lowerBoundValue(call.market, contract, call.options, deadline),
    table: (contract, deadline) => table(call, contract, deadline),
  });
};

import { AmerboundError, brief } from "../../errors";
import type { Carry } from "../../market/carry";
import { intrinsicValue, type Contract } from "../../market/contract";
import { variationCeiling } from "../../variation/ceiling";
import { gradientStrategy } from "../../variation/gradient-strategy";
import { estimateVariation, latestPath, MOST_WINDOWS, type Estimate } from "../../variation/history";
import { readCalendar } from "../calendar";
import { isSingle, readFraction, singleCell, toRange } from "../cells";
import { readContracts } from "../contracts";
import type { Argument, Formula, Table } from "../job";
import { readOptions } from "../options";
import { answer } from "../pricing-call";
import { readCarry } from "../read-market";
import { namedValues } from "../tables";
import { readCloses } from "./amerqvbound/closes";

/** A stated limit has no windows. */
type Budget = Pick<Estimate, "variation"> & Partial<Estimate>;

/** A bare number from here on is more likely a percentage, or a price. */
const PROBABLE_MISTAKE = 5;

function readVariation(argument: Argument): number | number[] {
  if (!isSingle(argument)) return readCloses(toRange(argument));
  const variation = readFraction(singleCell(argument, "variation"), "variation", PROBABLE_MISTAKE);
  if (variation >= 0) return variation;
  throw new AmerboundError(
    `variation: ${variation} is negative. Give a sum of squared returns, such as 0.04 for a year at a volatility of 20%.`,
  );
}

function assumption({ variation, days, windows }: Budget): string {
  const limit = `A ceiling only on paths whose squared excess log returns, between the times when the hedge trades and the option may be exercised, add up to at most ${brief(variation)}`;
  if (windows === undefined) return `${limit}.`;
  const shortfall = windows < MOST_WINDOWS ? ` (the method asks for ${MOST_WINDOWS})` : "";
  return `${limit}, the most in the last ${windows} windows${shortfall} of ${days} trading days, which the future may exceed.`;
}

function detail(carry: Carry, contract: Contract, budget: Budget): Table {
  const { cheapest, theorem2, theorem4, european } = variationCeiling(carry, contract, budget.variation);
  const isPut = contract.type === "put";
  return namedValues({
    value: cheapest.cost,
    assumes: assumption(budget),
    "theorem 2": theorem2.cost,
    "theorem 4": theorem4.cost,
    european: european.cost,
    intrinsic: intrinsicValue(contract.type, carry.spot, contract.strike),
    variation: budget.variation,
    "trading days": budget.days,
    windows: budget.windows,
    capital: cheapest.capital,
    "shares sold": isPut ? cheapest.stock / carry.spot : undefined,
    "cash borrowed": isPut ? undefined : cheapest.bonds,
  });
}

export const amerqvbound: Formula = (args, context) => {
  const options = readOptions("AMERQVBOUND", args[7], context.defaults);
  const source = readVariation(args[0]);
  const calendar = readCalendar(options);
  const carry = readCarry({ spot: args[1], rate: args[4], dividends: args[5] }, calendar);

  const estimates = new Map<number, Estimate>();
  const budget = ({ years }: Contract): Budget => {
    if (typeof source === "number") return { variation: years > 0 ? source : 0 };
    const estimate = estimates.get(years) ?? estimateVariation(source, carry, years);
    estimates.set(years, estimate);
    return estimate;
  };
  const cover = (contract: Contract) =>
    variationCeiling(carry, contract, budget(contract).variation).cheapest;

  const strategy = (contract: Contract): Table => {
    if (typeof source === "number") {
      throw new AmerboundError(
        "variation: output=strategy follows a price history, and this is one number. Give a column of daily closes.",
      );
    }
    const path = latestPath(source, carry.spot, contract.years);
    const holdings = gradientStrategy(carry.until(contract.years), cover(contract), path);
    return [
      ["years", "spot", "weight", "value"],
      ...holdings.map(({ years, spot, weight, value }) => [years, spot, weight, value]),
    ];
  };

  return answer({ contracts: readContracts(args, { calendar, spot: carry.spot }), options }, context, {
    value: (contract) => cover(contract).cost,
    table: (contract) =>
      options.output === "detail" ? detail(carry, contract, budget(contract)) : strategy(contract),
  });
};

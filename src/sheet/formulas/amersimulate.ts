import { AmerboundError } from "../../errors";
import { Deadline } from "../../numerics/deadline";
import { compareHedges, type HedgeOutcome } from "../../risk/simulation";
import { readCalendar } from "../calendar";
import { readContracts } from "../contracts";
import type { Argument, Context, Formula } from "../job";
import { readOptions } from "../options";
import { singleContract } from "../pricing-call";
import { readCarry } from "../read-market";
import { readHeston } from "./amersimulate/read-heston";

export type { HedgeOutcome };

/** Each floor costs a linear programme, and keeps an error for every path. */
const MOST_FLOORS = 20;

/** AMERSIMULATE's rows, each with a histogram of its errors. */
export async function simulateHedges(args: readonly Argument[], context: Context): Promise<HedgeOutcome[]> {
  const options = readOptions("AMERSIMULATE", args[7], context.defaults);
  const { steps, paths, seed, floors, timeout } = options;
  if (floors && floors.length > MOST_FLOORS) {
    throw new AmerboundError(
      `options, floors: ${floors.length} floors is past the limit of ${MOST_FLOORS}. Split them among several formulas; one seed gives the same paths.`,
    );
  }
  const heston = readHeston(args[0]);
  const calendar = readCalendar(options);
  const carry = readCarry({ spot: args[1], rate: args[4], dividends: args[5] }, calendar);
  const contract = singleContract(readContracts(args, { calendar, spot: carry.spot }), "AMERSIMULATE");
  return compareHedges(
    { heston, carry, contract, steps, paths, seed, floors },
    new Deadline(timeout),
    (done, total) => context.report({ done, total, timeout }),
  );
}

export const amersimulate: Formula = async (args, context) => [
  ["strategy", "floor", "cost", "mean", "stdev", "loss99", "worst"],
  ...(await simulateHedges(args, context)).map(({ strategy, floor, cost, mean, stdev, loss99, worst }) => [
    strategy,
    floor ?? "",
    cost,
    mean,
    stdev,
    loss99,
    worst,
  ]),
];

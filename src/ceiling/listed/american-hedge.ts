/** The hedge in American options of the written one's type, which are exercised when it is. */
import type { AmericanCover } from "../../band";
import type { Contract } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { exercisePayoffs, type ExerciseTimes } from "../exercise";
import { Superhedge, type MatchedOption } from "../hedge";
import { certifyEverywhere } from "./certificate";

export function matchedOptions({ options }: Pick<AmericanCover, "options">): MatchedOption[] {
  return options.map(({ quote: { type, strike, years, source }, quantity }) => ({
    type,
    strike,
    years,
    quantity,
    price: source.ask,
    symbol: source.symbol,
  }));
}

/** The certificate finds the cash and stock for whatever the `matched` options leave to deliver. */
export function americanHedge(
  carry: Carry,
  contract: Contract,
  times: ExerciseTimes,
  matched: readonly MatchedOption[],
): Superhedge {
  const timeline = { carry, years: [0, contract.years] };
  const payoffs = exercisePayoffs(carry, contract, timeline.years, times, matched);
  return new Superhedge(
    timeline,
    [],
    (positions) => certifyEverywhere(timeline, payoffs, positions),
    matched,
  );
}

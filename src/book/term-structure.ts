/** The Black-Scholes lower bound in a scenario on quotes. It follows the shocked surface's term structure. */
import type { QuotedMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { americanAsk, blackScholesModel, exponentialBound, surfaceModel } from "../lower";
import type { Deadline } from "../numerics/deadline";
import type { ShockedMarket } from "./shocked-market";

/** Takes up the rounding of an expiry to which a scenario's days were added back. */
const TIME_DIGITS = 10;

export function termStructureValuers(base: QuotedMarket, points: number) {
  const excesses = new Map<string, number>();

  /** What today's bound loses to the ask. Every scenario gives up as much, or it would pass for profit. */
  function excessOf(contract: Contract, deadline: Deadline): number {
    const key = [contract.type, contract.strike, contract.years.toFixed(TIME_DIGITS)].join();
    let excess = excesses.get(key);
    if (excess === undefined) {
      const ask = americanAsk(base, contract);
      const bound =
        ask < Infinity ? exponentialBound(blackScholesModel(base, contract), points, deadline).value : 0;
      excesses.set(key, (excess = Math.max(bound - ask, 0)));
    }
    return excess;
  }

  return (shocked: ShockedMarket) => {
    const { carry, shock } = shocked;
    const expiries = base.expiries.map(({ years }) => shocked.timeLeft(years));
    return (contract: Contract, deadline: Deadline) => {
      const { value } = exponentialBound(
        surfaceModel(carry, shocked.surface(), expiries, contract),
        points,
        deadline,
      );
      const excess = excessOf({ ...contract, years: contract.years + shock.years }, deadline);
      return Math.max(value - excess, intrinsicValue(contract.type, carry.spot, contract.strike));
    };
  };
}

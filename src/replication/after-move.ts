/** Prices once the spot has moved and time has passed. */
import { direction, intrinsicValue, type Leg } from "../contracts/contract";
import { blackPrice } from "../market/black";
import { carryDate, DropModel } from "../market/flat/drop";
import { dropsBy } from "../market/flat/european";
import { smileAfterMove, type SpotMove } from "./moved-smile";
import type { ReplicationRequest } from "./problem";

/** A leg's price after a move, by the rule's smile. One that has expired did so before exercise, and so for nothing. */
export function priceAfter(
  leg: Omit<Leg, "price" | "quantity">,
  move: SpotMove,
  request: ReplicationRequest,
) {
  const { market, contract, settings, future } = request;
  const { instrument, years = 0, strike = 0 } = leg;
  const carry = market.carry.until(Math.max(contract.years, years));
  if (instrument === "stock") return move.spot;
  if (instrument === "cash") return 1 / carry.discount(move.years);
  if (years < move.years) return 0;
  if (years === move.years) return intrinsicValue(instrument, move.spot, strike);
  const volatility = smileAfterMove(market, settings.dynamics, move, years, future).volatility(strike);
  if (volatility > 0 && dropsBy(market, contract.years)) {
    const [expiry, now] = [carryDate(carry, years), carryDate(carry, move.years)];
    return new DropModel(carry).price(direction(instrument), strike, expiry, now, move.spot, volatility);
  }
  const level = carry.levelOf(move.spot, move.years);
  if (level <= 0) return NaN;
  // An escrowed volatility belongs to the price less the dividends to come.
  const escrow = market.kind === "flat" ? carry.escrow(years) : 0;
  const deviation = volatility * Math.sqrt(years - move.years);
  const price = blackPrice(instrument, carry.priceAt(level, years) - escrow, strike - escrow, deviation);
  return (price * carry.discount(years)) / carry.discount(move.years);
}

export function valueAfter(legs: readonly Leg[], move: SpotMove, request: ReplicationRequest): number {
  return legs.reduce((sum, leg) => sum + leg.quantity * priceAfter(leg, move, request), 0);
}

/** The European prices that a flat volatility stands for, in either dividend model. */
import { direction, type Contract } from "../../contracts/contract";
import { blackPrice } from "../black";
import type { Carry } from "../carry";
import type { DividendModel } from "./dividend-model";
import { carryDate, DropModel, TODAY } from "./drop";

/** Quotes have no dividend model: their volatilities are Black's already. */
export interface Underlying {
  readonly carry: Carry;
  readonly dividendModel?: DividendModel;
}

/** Whether `drop` makes any difference up to `years`. */
export function dropsBy({ carry, dividendModel }: Underlying, years: number): boolean {
  return dividendModel === "drop" && carry.dividends.some((dividend) => dividend.years <= years);
}

/** Today's price. Under `escrowed`, every dividend of the carry is set aside, even one after the expiry. */
export function europeanPrice(
  { carry, dividendModel }: Underlying,
  { type, strike, years }: Contract,
  volatility: number,
): number {
  if (years === 0) return blackPrice(type, carry.spot, strike, 0);
  if (volatility > 0 && dropsBy({ carry, dividendModel }, years)) {
    const expiry = carryDate(carry, years);
    const model = new DropModel(carry);
    return Math.max(model.price(direction(type), strike, expiry, TODAY, carry.spot, volatility), 0);
  }
  const escrow = dividendModel === "escrowed" ? carry.escrow(years) : 0;
  const forward = carry.scale(years) + (carry.escrow(years) - escrow);
  return carry.discount(years) * blackPrice(type, forward, strike - escrow, volatility * Math.sqrt(years));
}

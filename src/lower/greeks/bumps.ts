/** A model with one input moved, and what a method must supply for its greeks to be taken by differences. */
import { Carry } from "../../market/carry";
import { termsOf, withVolatilities, type BlackScholesModel } from "../model";

/** For a value that has next to no volatility to give it a scale. */
export const LEAST_BUMP = 1e-6;

export interface SpotGreeks {
  readonly delta: number;
  readonly gamma: number;
}

export interface Revaluation {
  bySpot(): SpotGreeks;
  /** The value in a model that is moved a little. `redate` moves a date as the model's own were. */
  valueIn(moved: BlackScholesModel, redate?: (years: number) => number): number;
  /** The bump for an input on whose `scale` the value bends. */
  bump(scale: number): number;
}

export function centralDifferences(
  valueAt: (spot: number) => number,
  spot: number,
  move: number,
): SpotGreeks {
  const [down, centre, up] = [spot - move, spot, spot + move].map((moved) => valueAt(moved));
  return { delta: (up - down) / (2 * move), gamma: (up - 2 * centre + down) / (move * move) };
}

export function atSpot(model: BlackScholesModel, spot: number): BlackScholesModel {
  const { rates, yields, dividends } = model.carry;
  return { ...model, carry: new Carry(spot, rates, yields, dividends) };
}

export function withHigherRates(model: BlackScholesModel, by: number): BlackScholesModel {
  const { spot, rates, yields, dividends } = model.carry;
  return { ...model, carry: new Carry(spot, rates.shifted(by), yields, dividends) };
}

export function withHigherVolatilities(model: BlackScholesModel, by: number): BlackScholesModel {
  const terms = termsOf(model).map(({ years, volatility }) => ({
    years,
    volatility: Math.max(volatility + by, 0),
  }));
  return withVolatilities(model, terms);
}

/** Expiry and the ex-dates move by `redate`, and each date keeps its volatility. Curves keep their tenors. */
export function redated(model: BlackScholesModel, redate: (years: number) => number): BlackScholesModel {
  const { carry, contract } = model;
  const moved = <Dated extends { years: number }>(each: Dated) => ({ ...each, years: redate(each.years) });
  const isAhead = ({ years }: { years: number }) => years > 0;
  return withVolatilities(
    {
      ...model,
      carry: new Carry(carry.spot, carry.rates, carry.yields, carry.dividends.map(moved).filter(isAhead)),
      contract: moved(contract),
    },
    termsOf(model).map(moved).filter(isAhead),
  );
}

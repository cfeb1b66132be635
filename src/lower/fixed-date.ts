/** An American option is worth at least the European of the same strike that expires on any date up to its own. */
import { blackPrice } from "../market/black";
import type { Carry } from "../market/carry";
import { union } from "../numerics/envelope";
import { peakBetween } from "../numerics/golden-section";
import { volatilityTo, type BlackScholesModel } from "./model";

interface FixedDate {
  readonly value: number;
  readonly years: number;
}

const SAMPLES = 16;
/** An ex-date times this is the last moment before the price falls. */
const JUST_BEFORE = 1 - 1e-14;

function better(first: FixedDate, second: FixedDate): FixedDate {
  return second.value > first.value ? second : first;
}

/** The date up to `last` with the highest `value`, which may jump or bend at `breaks` and where the carry does. */
export function bestDate(
  value: (years: number) => number,
  carry: Carry,
  last: number,
  breaks: readonly number[] = [],
): FixedDate {
  const at = (years: number) => ({ years, value: value(years) });
  const samples = union(
    Array.from({ length: SAMPLES + 1 }, (_, index) => last * (index / SAMPLES) ** 2),
    carry.dividends.flatMap(({ years }) => [years * JUST_BEFORE, years]),
    carry.rates.knots,
    carry.yields.knots,
    breaks,
  )
    .filter((years) => years <= last)
    .map(at);
  const best = samples.reduce(better);
  const place = samples.indexOf(best);
  const neighbours = [samples[place - 1], samples[place + 1]].filter((sample) => sample !== undefined);
  const peaks = neighbours.map(({ years }) => peakBetween(value, years, best.years));
  return peaks.map((peak) => ({ years: peak.at, value: peak.value })).reduce(better, best);
}

/** The European that expires at `years`, when the part of the price that is at risk is lognormal. */
export function lognormalEuropean(model: BlackScholesModel, volatility: number, years: number): number {
  const { carry } = model;
  const { type, strike } = model.contract;
  if (years === 0) return blackPrice(type, carry.spot, strike, 0);
  const price = blackPrice(
    type,
    carry.scale(years),
    strike - carry.escrow(years),
    volatility * Math.sqrt(years),
  );
  return carry.discount(years) * price;
}

/** For a lognormal model. */
export function bestFixedDate(model: BlackScholesModel): FixedDate {
  const european = (years: number) => lognormalEuropean(model, volatilityTo(model, years), years);
  return bestDate(european, model.carry, model.contract.years, model.variances?.knots);
}

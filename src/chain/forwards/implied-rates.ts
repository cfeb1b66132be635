/**
 * Zero rates from the slope of put-call parity. A short expiry says little about its rate, so the rates are
 * taken as a random walk in time that each expiry observes with its own error, and are smoothed accordingly.
 */
import { refusal } from "../../findings/error";
import { Curve } from "../../market/curve";
import { parityLine, type PairedExpiry } from "./parity";

/** The variance that the zero rate gains in a year of maturity: about one percentage point. */
const DRIFT_VARIANCE = 1e-4;
/** A curve is refused if no rate on it is known better than this. */
const LARGEST_ERROR = 0.02;

interface Belief {
  readonly years: number;
  readonly rate: number;
  readonly variance: number;
}

function merge(own: Belief, other: Belief | undefined): Belief {
  if (!other) return own;
  const share =
    own.variance / (own.variance + other.variance + DRIFT_VARIANCE * Math.abs(own.years - other.years));
  const rate = own.rate + share * (other.rate - own.rate);
  return { years: own.years, rate, variance: own.variance * (1 - share) };
}

/** A Kalman filter: each belief, given the readings before it. */
function filter(readings: readonly Belief[]): Belief[] {
  const beliefs: Belief[] = [];
  for (const reading of readings) beliefs.push(merge(reading, beliefs.at(-1)));
  return beliefs;
}

export function impliedRates(chain: readonly PairedExpiry[]): Curve {
  const readings = chain.flatMap(({ years, pairs }) => {
    const discount = parityLine(pairs)?.discount;
    if (!discount || !(discount.value > 0)) return [];
    const error = discount.error / (discount.value * years);
    return [{ years, rate: -Math.log(discount.value) / years, variance: error * error }];
  });
  const fromLater = filter(readings.toReversed()).reverse();
  const beliefs = filter(readings).map((belief, index) => merge(belief, fromLater[index + 1]));
  if (!beliefs.some(({ rate, variance }) => variance < LARGEST_ERROR ** 2 && Math.abs(rate) < 1)) {
    throw refusal(readings.length === 0 ? "implied-rate-needs-pairs" : "implied-rate-too-rough", "rate");
  }
  return new Curve(beliefs.map(({ years, rate }) => ({ years, rate })));
}

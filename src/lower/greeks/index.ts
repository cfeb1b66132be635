/** The bound's sensitivities, by central differences. Each is worked out only when it is asked for. */
import { direction, intrinsicValue } from "../../contracts/contract";
import { DAYS_A_YEAR } from "../../contracts/day-count";
import type { Greek, Greeks } from "../../market/greeks";
import type { Deadline } from "../../numerics/deadline";
import { once } from "../../numerics/once";
import { exponentialBound, isLognormal, type ExponentialBound } from "../exponential";
import { SHARP_POINTS } from "../induction/dates";
import { isPlain, type BlackScholesModel } from "../model";
import { atSpot, redated, withHigherRates, withHigherVolatilities, type Revaluation } from "./bumps";
import { bendingWidth, distanceToBoundary, heldRule } from "./held-rule";
import { inducedRule } from "./induced-rule";

/** A derivative's error is the root of the value's. */
const TIGHT_TOLERANCE = 1e-10;

/** Within this many bending widths of the boundary, the greeks depend on its place more finely than a few segments fix it. */
const BESIDE = 0.15;

/** For theta, dates further off than this many bumps all move by the same time. */
const NEAREST_BUMPS = 10;

const DAY = 1 / DAYS_A_YEAR;

function revaluation(
  model: BlackScholesModel,
  { exercise }: ExponentialBound,
  points: number,
  deadline: Deadline,
): Revaluation {
  if (exercise === "induced" || !isLognormal(model)) return inducedRule(model, points, deadline);
  if (!isPlain(model)) return heldRule(model, undefined);
  const best = exponentialBound(model, points, deadline, TIGHT_TOLERANCE).exercise;
  if (typeof best !== "object") return heldRule(model, undefined);
  const isBeside = !best.isReflected && distanceToBoundary(model, best) < BESIDE * bendingWidth(model);
  return isBeside ? inducedRule(model, points, deadline) : heldRule(model, best);
}

/**
 * The change over a day in which the stock goes ex, and falls by the dividend. The holder exercises first if that is
 * better. A rate of decay would mislead here, since it grows without limit as the fall nears.
 */
function overnightTheta(model: BlackScholesModel, points: number, deadline: Deadline): number {
  const { carry, contract } = model;
  const valueOf = (each: BlackScholesModel) =>
    exponentialBound(each, Math.max(points, SHARP_POINTS), deadline).value;
  const payoff = (spot: number) => intrinsicValue(contract.type, spot, contract.strike);
  const spot = carry.until(DAY).dividends.reduce((left, { amount }) => left - amount, carry.spot);
  const later =
    contract.years > DAY
      ? valueOf(
          atSpot(
            redated(model, (years) => years - DAY),
            spot,
          ),
        )
      : payoff(spot);
  return Math.max(later, payoff(carry.spot)) - valueOf(model);
}

/** `bound` is the model's, at these points. */
export function greeksOf(
  model: BlackScholesModel,
  bound: ExponentialBound,
  points: number,
  deadline: Deadline,
): (greek: Greek) => number {
  const { carry, contract, volatility } = model;
  const { years } = contract;
  if (bound.exercise === 0)
    return (greek) => (greek === "delta" && bound.value > 0 ? direction(contract.type) : 0);

  const method = once(() => revaluation(model, bound, points, deadline));
  const bySpot = once(() => method().bySpot());
  const slope = (valueAt: (by: number) => number, up: number, down = up) =>
    (valueAt(up) - valueAt(-down)) / (up + down);
  const greeks: Record<Greek, () => number> = {
    delta: () => bySpot().delta,
    gamma: () => bySpot().gamma,
    vega() {
      const bump = method().bump(volatility);
      return (
        slope((by) => method().valueIn(withHigherVolatilities(model, by)), bump, Math.min(bump, volatility)) /
        100
      );
    },
    rho() {
      const bump = method().bump(Math.min(volatility * Math.sqrt(years), 1) / Math.max(years, 1));
      return slope((by) => method().valueIn(withHigherRates(model, by)), bump) / 100;
    },
    theta() {
      const soonest = carry.dividends[0]?.years ?? years;
      if (carry.dividends.length > 0 && soonest <= DAY) return overnightTheta(model, points, deadline);
      const bump = method().bump(1) * soonest;
      const valueAfter = (by: number) => {
        // The very nearest dates close up instead, so that none passes.
        const redate = (date: number) => date - by * Math.min(date / (NEAREST_BUMPS * bump), 1);
        return method().valueIn(redated(model, redate), redate);
      };
      return slope(valueAfter, bump) / DAYS_A_YEAR;
    },
  };
  return (greek) => greeks[greek]();
}

export function exponentialGreeks(
  model: BlackScholesModel,
  points: number,
  deadline: Deadline,
  bound = exponentialBound(model, points, deadline),
): Greeks {
  const of = greeksOf(model, bound, points, deadline);
  return {
    value: bound.value,
    delta: of("delta"),
    gamma: of("gamma"),
    vega: of("vega"),
    rho: of("rho"),
    theta: of("theta"),
  };
}

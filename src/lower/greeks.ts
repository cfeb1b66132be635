/** The bound's sensitivities, by central differences with the rule found afresh at each point. */
import { Carry } from "../market/carry";
import { direction } from "../market/contract";
import type { Deadline } from "../numerics/deadline";
import { exponentialBound, type Model } from "./exponential";
import { putProblem } from "./put-problem";

/** Vega and rho are per percentage point, and theta per calendar day. */
export type Greeks = Readonly<Record<"value" | "delta" | "gamma" | "vega" | "rho" | "theta", number>>;

/** A second difference magnifies what the search leaves undone. */
const TIGHT_TOLERANCE = 1e-11;

/** Each bump is this share of the scale on which the value bends. */
const BUMP = 5e-3;
const LEAST_SPOT_BUMP = 1e-6;
const LEAST_BUMP = 1e-6;

export function exponentialGreeks(model: Model, points: number, deadline: Deadline): Greeks {
  const { carry, contract, volatility } = model;
  const { spot, rates, yields } = carry;
  const { years } = contract;
  const { value, exercise } = exponentialBound(model, points, deadline);
  if (exercise === 0)
    return { value, delta: value > 0 ? direction(contract.type) : 0, gamma: 0, vega: 0, rho: 0, theta: 0 };

  const valueWith = (change: Partial<Model>) =>
    exponentialBound({ ...model, ...change }, points, deadline, TIGHT_TOLERANCE).value;
  const slope = (change: (by: number) => Partial<Model>, up: number, down = up) =>
    (valueWith(change(up)) - valueWith(change(-down))) / (up + down);

  // A strong drift away from the boundary squeezes the value into a layer narrower than the deviation.
  const { deviation, drift } = putProblem(carry, contract, volatility);
  const width = deviation > 0 ? Math.min(deviation / (1 + Math.max(drift, 0)), 1) : 0;
  const move = spot * Math.max(BUMP * width, LEAST_SPOT_BUMP);
  const [down, centre, up] = [-move, 0, move].map((by) =>
    valueWith({ carry: new Carry(spot + by, rates, yields) }),
  );
  const volatilityBump = Math.max(BUMP * volatility, LEAST_BUMP);
  const rateBump = Math.max((BUMP * width) / Math.max(years, 1), LEAST_BUMP);
  return {
    value,
    delta: (up - down) / (2 * move),
    gamma: (up - 2 * centre + down) / (move * move),
    vega:
      slope((by) => ({ volatility: volatility + by }), volatilityBump, Math.min(volatilityBump, volatility)) /
      100,
    rho: slope((by) => ({ carry: new Carry(spot, rates.shifted(by), yields) }), rateBump) / 100,
    theta: slope((by) => ({ contract: { ...contract, years: years - by } }), BUMP * years) / 365,
  };
}

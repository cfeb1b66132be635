/**
 * A portfolio that is worth the American option on one side of an exercise boundary, and the searches that place
 * the boundary on a slice. Past the boundary its value means nothing, unless it has been settled (settlement.ts).
 */
import { findRoot } from "../numerics/roots";
import { deepestSpot, nearestSpot } from "./exercise-zone";
import { PortfolioValue, type EuropeanLeg } from "./portfolio";
import type { Problem } from "./problem";
import type { Slice } from "./timeline";

/** A point of the boundary, and the option that makes the portfolio meet the exercise value there. */
export interface Match {
  readonly spot: number;
  readonly leg?: EuropeanLeg;
}

/** A step of this share of the new option's own scale leaves an error of its cube, far below the slicing's. */
const SHORT_STEP = 0.15;
const MOST_TANGENT_STEPS = 8;
const MOST_CROSSING_STEPS = 100;
const CROSSING_TOLERANCE = 1e-9;

/** Where the drift carries the new option this far out of the money, its weight would be absurd. */
const LEAST_DELTA = 0.02;

export class MatchedPortfolio {
  private readonly portfolio = new PortfolioValue();
  private readonly option = new PortfolioValue();

  /** `outward` is +1 if the holder exercises above the boundary, and −1 if below. */
  constructor(
    private readonly problem: Problem,
    readonly legs: EuropeanLeg[],
    readonly outward: number = problem.sign,
  ) {}

  /** The portfolio less the exercise value, which `bonus` raises. The next call overwrites the result. */
  timeValue(now: Slice, spot: number, bonus = 0): PortfolioValue {
    const { portfolio } = this;
    const { pricer, contract, sign } = this.problem;
    pricer.value(this.legs, now, spot, portfolio);
    portfolio.value -= sign * (spot - contract.strike) + bonus;
    portfolio.delta -= sign;
    return portfolio;
  }

  /**
   * The first spot on the way from `from` to `to` at which the portfolio is worth no more than exercise. The time
   * value is convex, so Newton's steps never pass that spot; where a smile bends it and they do, they bracket it.
   * If it is not `met`, the search ended past the portfolio's closest approach.
   */
  crossing(now: Slice, from: number, to: number, bonus = 0, precision = CROSSING_TOLERANCE) {
    const { outward } = this;
    let last = from;
    let lastValue = 0;
    let spot = from;
    for (let count = 0; count < MOST_CROSSING_STEPS; count++) {
      const { value, delta } = this.timeValue(now, spot, bonus);
      const tolerance = precision * spot;
      if (value <= 0) {
        if (count === 0) return { spot, met: true };
        const valueAt = (trial: number) => this.timeValue(now, trial, bonus).value;
        return { spot: findRoot(valueAt, last, spot, tolerance, lastValue, value), met: true };
      }
      if (!(outward * delta < 0) || spot === to) break;
      last = spot;
      lastValue = value;
      spot -= value / delta;
      if (outward * (spot - to) > 0) spot = to;
      else if (Math.abs(spot - last) < tolerance) return { spot, met: true };
    }
    return { spot, met: false };
  }

  /** The spot between `from` and `to` at which the time value stops falling. */
  closestApproach(now: Slice, from: number, to: number): number {
    const rise = (spot: number) => this.outward * this.timeValue(now, spot).delta;
    const [first, last] = [rise(from), rise(to)];
    if (first >= 0 || last <= 0) return to;
    return findRoot(rise, from, to, CROSSING_TOLERANCE * from, first, last);
  }

  /** The paper's equation 17: an option that expires on this very slice mends the slope past `spot`. */
  intersect(now: Slice, spot: number): Match {
    if (now.index === 0) return { spot };
    const quantity = -this.outward * this.timeValue(now, spot).delta;
    return { spot, leg: this.problem.pricer.leg(this.outward, spot, now, quantity) };
  }

  /**
   * The spot B near `guess`, and the weight of an option struck at B that expires on the next slice, at which both
   * value and slope match exercise. With h the time value and P that option, B solves h − h′·P/P′ = 0. Each step
   * solves this for the parabola that touches h. Undefined if there is no such spot nearby.
   */
  tangent(now: Slice, next: Slice, guess: number): Match | undefined {
    const { problem, outward, option } = this;
    const { pricer } = problem;
    const nearest = nearestSpot(now, problem);
    const deepest = deepestSpot(now, problem);
    const low = Math.min(nearest, deepest);
    const high = Math.max(nearest, deepest);
    let spot = Math.min(Math.max(guess, low), high);
    for (let count = 0; count < MOST_TANGENT_STEPS; count++) {
      pricer.value([pricer.leg(outward, spot, next, 1)], now, spot, option);
      if (!(outward * option.delta > LEAST_DELTA && option.value > 0)) return undefined;
      const scale = -option.value / option.delta;
      const { value, delta, gamma } = this.timeValue(now, spot);
      const constant = value + scale * delta;
      const linear = delta + scale * (gamma + delta / (spot - now.floor));
      const discriminant = linear * linear - 2 * gamma * constant;
      // Of the two roots take the one that the holder reaches first; with none, go to the parabola's vertex.
      const step =
        discriminant >= 0 ? (-2 * constant) / (linear - outward * Math.sqrt(discriminant)) : -linear / gamma;
      // A put that a dividend will leave in the money has a scale far beyond the price itself.
      const reach = Math.min(Math.abs(scale), spot - now.floor);
      if (Math.abs(step) < SHORT_STEP * reach) {
        if (discriminant < 0) return undefined;
        const shortfall = -(value + step * (delta + (step * gamma) / 2));
        const price = option.value * (1 + step / (spot - now.floor));
        spot += step;
        return { spot, leg: pricer.leg(outward, spot, next, shortfall / price) };
      }
      const longest = Math.min(2 * reach, (spot - now.floor) / 2);
      const moved = Math.min(Math.max(spot + Math.min(Math.max(step, -longest), longest), low), high);
      if (!(Math.abs(moved - spot) > 0)) return undefined;
      spot = moved;
    }
    return undefined;
  }
}

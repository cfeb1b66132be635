/**
 * A share of an American option can be covered by an American quote of another strike, and the rest by a hedge that is
 * held to expiry, for the strike that is left. The cheapest such mixture lies on the lower convex hull, over strikes,
 * of the asks and of those hedges' costs. That makes the ceiling convex in the strike.
 *
 * Each model of the quotes gives a line in the strike that no hedge undercuts. The lines so far say how little a
 * mixture can cost, and for which strike to try a hedge next (Kelley's cutting planes).
 */
import type { QuotedMarket } from "../chain/quoted-market";
import type { Quote } from "../chain/quotes";
import type { Contract } from "../contracts/contract";
import { concaveEnvelope } from "../numerics/envelope";
import { americanChain } from "./american-chain";

interface Mixture {
  readonly cost: number;
  /** Of the part that is held to expiry. Absent where American options cover it all. */
  readonly strike?: number;
  /** The American quote beside that part, and how much of it. */
  readonly matched?: { readonly quote: Quote; readonly quantity: number };
}

/** As shares of the spot: the step for a slope, the least gain that counts, and the furthest strike tried. */
const STEP = 1e-6;
const LEAST_GAIN = 1e-10;
const FURTHEST = 10;
const MOST_LINES = 40;

export class Mixtures {
  private readonly spot: number;
  private readonly asks: readonly Quote[];
  private readonly cover: Mixture;
  /** By rising slope. */
  private readonly slopes = [0];
  private readonly intercepts = [0];

  constructor(
    market: QuotedMarket,
    private readonly contract: Contract,
  ) {
    const chain = market.style === "american" ? americanChain(market, contract.type) : undefined;
    this.spot = market.carry.spot;
    this.asks = chain?.cheapest(contract.years) ?? [];
    this.cover = { cost: chain?.cover(contract)?.cost ?? Infinity };
  }

  /** The cheapest mixture with a hedge for `strike` that has this cost. */
  with(strike: number, cost: number): Mixture {
    const own = this.contract.strike;
    if (strike === own) return { cost, strike };
    let best: Mixture = { cost: Infinity, strike };
    for (const quote of this.asks) {
      const quantity = (own - strike) / (quote.strike - strike);
      if (!(quantity > 0 && quantity < 1)) continue;
      const mixed = cost + quantity * (quote.source.ask - cost);
      if (mixed < best.cost) best = { cost: mixed, strike, matched: { quote, quantity } };
    }
    return best;
  }

  /** Adds the tangent at `strike` to a model's `values`, which are convex. It is `value` there. */
  addTangent(values: (strike: number) => number, strike: number, value = values(strike)): void {
    const step = STEP * Math.max(this.spot, strike);
    const slope = (values(strike + step) - value) / step;
    const intercept = value - slope * strike;
    const place = this.slopes.findLastIndex((other) => other < slope) + 1;
    if (this.slopes[place] === slope) this.intercepts[place] = Math.max(this.intercepts[place], intercept);
    else {
      this.slopes.splice(place, 0, slope);
      this.intercepts.splice(place, 0, intercept);
    }
  }

  /** No mixture costs less than this one would, if its hedge cost only what the lines prove. */
  least(): Mixture {
    const { levels: slopes, values: intercepts } = concaveEnvelope(this.slopes, this.intercepts);
    const strikes = [this.contract.strike, 0, FURTHEST * this.spot];
    for (let line = 1; line < slopes.length; line++) {
      const corner = (intercepts[line - 1] - intercepts[line]) / (slopes[line] - slopes[line - 1]);
      if (corner > 0 && corner < strikes[2]) strikes.push(corner);
    }
    let least = this.cover;
    for (const strike of strikes) {
      const mixture = this.with(strike, this.proved(strike));
      if (mixture.cost < least.cost - LEAST_GAIN * this.spot) least = mixture;
    }
    return least;
  }

  /** Adds a model's tangents until they prove `enough`, or all that it can. Gives what they prove. */
  prove(values: (strike: number) => number, enough = Infinity): number {
    if (this.asks.length === 0) return Math.min(values(this.contract.strike), this.cover.cost);
    for (;;) {
      const { cost, strike } = this.least();
      if (cost >= enough || strike === undefined || this.slopes.length > MOST_LINES) return cost;
      const [value, lines] = [values(strike), this.slopes.length];
      if (value < this.proved(strike) + LEAST_GAIN * this.spot) return cost;
      this.addTangent(values, strike, value);
      if (this.slopes.length === lines) return this.least().cost;
    }
  }

  private proved(strike: number): number {
    const { slopes, intercepts } = this;
    let most = 0;
    for (let line = 0; line < slopes.length; line++)
      most = Math.max(most, intercepts[line] + slopes[line] * strike);
    return most;
  }
}

/**
 * Builds the replicating portfolio backwards from the expiry, one slice at a time (Jäckel and Rebonato 2001,
 * section 3.1). Prices are in currency, and times in years.
 */
import { direction } from "../market/contract";
import type { Deadline } from "../numerics/deadline";
import { deepestSpot, exerciseZone, lowestSpot, type Zone } from "./exercise-zone";
import { Frontier, type Match } from "./frontier";
import type { Holding } from "./portfolio";
import type { Problem } from "./problem";
import { strip } from "./settlement";
import type { Slice } from "./timeline";

/** Where to exercise on one slice. */
export interface Edge {
  readonly spot: number;
  /** With two boundaries, the one deeper in the money, past which the holder waits again. */
  readonly deepSpot?: number;
  /** The first `held` of these meet the exercise value here. Earlier slices go on adding to the list. */
  readonly holdings: readonly Holding[];
  readonly held: number;
}

export interface Induction {
  readonly holdings: readonly Holding[];
  /** The portfolio for a spot past today's `deepSpot`. */
  readonly deepHoldings?: readonly Holding[];
  /** By slice, and undefined where the holder waits at any spot. On a call's ex-date the spot is cum-dividend. */
  readonly edges: readonly (Edge | undefined)[];
}

/** A strip runs this many deviations past the boundary, the strike and the forward. */
const STRIP_DEVIATIONS = 5;
/** A cell's sag, as a share of the strike times its deviation. */
const STRIP_SAG = 0.004;

/** A slice with no more options than this takes about as long as reading the clock a few times. */
const QUICK_HOLDINGS = 64;

export function induce(problem: Problem, deadline: Deadline): Induction {
  return new Builder(problem).run(deadline);
}

class Builder {
  private near: Frontier;
  private deep: Frontier | undefined;
  private readonly edges: (Edge | undefined)[];
  private readonly sign: number;
  /** The boundary last matched, past which the portfolio is wrong. Undefined while it is right at every spot. */
  private open: Edge | undefined;
  /** How far the boundary moved over the last slice, to guess the next. */
  private trend = 0;

  constructor(private readonly problem: Problem) {
    const { contract, pricer, slices } = problem;
    const expiry = slices[slices.length - 1];
    this.sign = direction(contract.type);
    // A call is exercised just before a dividend that goes ex at its expiry.
    const strike = contract.strike - (this.sign > 0 ? expiry.dividend : 0);
    this.near = new Frontier(pricer, contract, this.sign, [pricer.holding(this.sign, strike, expiry, 1)]);
    this.edges = slices.map((slice) => (slice === expiry ? this.edgeAt(contract.strike) : undefined));
  }

  run(deadline: Deadline): Induction {
    const { slices } = this.problem;
    for (let index = slices.length - 2; index >= 0; index--) {
      if (this.near.holdings.length > QUICK_HOLDINGS) deadline.check("Use fewer slices");
      const now = slices[index];
      this.matchSlice(now, slices[index + 1]);
      if (now.dividend > 0 && this.sign > 0) this.exerciseBeforeDividend(now);
      else if (now.dividend > 0) this.settle(now);
    }
    return { holdings: this.near.holdings, deepHoldings: this.deep?.holdings, edges: this.edges };
  }

  private matchSlice(now: Slice, next: Slice): void {
    const { contract, spot, reaches, pricer } = this.problem;
    const zone = exerciseZone(now, next, contract, spot);
    if (!zone || !reaches(zone.near)) return this.settle(next);
    const twoSided = zone.closed && reaches(zone.deep);
    if (this.open && twoSided === Boolean(this.deep)) {
      if (this.problem.matching === "smooth" && this.followTangent(now, next, zone, this.open)) return;
      if (this.followIntersection(now, zone)) return;
    }

    this.settle(next);
    const near = this.search(this.near, now, next, zone.near, zone.deep);
    if (!near || !reaches(near.spot)) return;
    if (twoSided) this.deep = new Frontier(pricer, contract, -this.sign, [...this.near.holdings]);
    const deep = this.deep && this.search(this.deep, now, next, zone.deep, zone.near);
    const isSound = near.holding && (!this.deep || (deep?.holding && this.isBeyond(deep.spot, near.spot)));
    this.trend = 0;
    if (isSound) return this.accept(now, near, deep);

    // No option can smooth this slice, so the holder exercises on it alone, as on a Bermudan date.
    const first = this.near.crossing(now, zone.near, zone.deep);
    const last = this.deep?.crossing(now, zone.deep, zone.near);
    this.accept(now, first, last);
    if (now.index > 0) this.settle(now);
  }

  /** Continues the boundary from the next slice, if it has not moved far. */
  private followTangent(now: Slice, next: Slice, zone: Zone, open: Edge): boolean {
    const near = this.tangent(this.near, now, next, open.spot + this.trend);
    if (!near) return false;
    const deep = this.deep && this.tangent(this.deep, now, next, open.deepSpot ?? zone.deep);
    if (this.deep && !(deep && this.isBeyond(deep.spot, near.spot))) return false;
    this.trend = near.spot - open.spot;
    this.accept(now, near, deep);
    return true;
  }

  /** The paper's step. Where the portfolio stays a little above the exercise value, it gains no option. */
  private followIntersection(now: Slice, zone: Zone): boolean {
    const { near } = this;
    const { slack } = this.problem;
    if (this.deep || slack === 0) return false;
    const { spot, met } = near.crossing(now, zone.near, zone.deep);
    const match = met ? near.intersect(now, spot) : { spot: near.closestApproach(now, zone.near, spot) };
    if (!met && near.timeValue(now, match.spot).value > slack) return false;
    this.trend = 0;
    this.accept(now, match);
    return true;
  }

  /** Finds the boundary of a portfolio that is right at every spot. A match without a holding is a failed one. */
  private search(frontier: Frontier, now: Slice, next: Slice, from: number, to: number): Match | undefined {
    const { spot, met } = frontier.crossing(now, from, to);
    if (!met) return undefined;
    if (this.problem.matching === "intersection") return frontier.intersect(now, spot);
    return this.tangent(frontier, now, next, spot) ?? { spot };
  }

  private tangent(frontier: Frontier, now: Slice, next: Slice, guess: number): Match | undefined {
    const { contract, spot } = this.problem;
    const money = Math.max(contract.strike, lowestSpot(now, contract, spot));
    const deepest = deepestSpot(now, contract, spot);
    return frontier.tangent(now, next, guess, Math.min(money, deepest), Math.max(money, deepest));
  }

  private accept(now: Slice, near: Match, deep?: Match): void {
    if (near.holding) this.near.holdings.push(near.holding);
    if (deep?.holding) this.deep?.holdings.push(deep.holding);
    this.open = this.edgeAt(near.spot, deep?.spot);
    this.edges[now.index] = this.open;
  }

  private edgeAt(spot: number, deepSpot?: number): Edge {
    const { holdings } = this.near;
    return { spot, deepSpot, holdings, held: holdings.length };
  }

  private exerciseBeforeDividend(now: Slice): void {
    const { contract, spot, pricer } = this.problem;
    const from = Math.max(contract.strike - now.dividend, lowestSpot(now, contract, spot));
    const limit = this.open?.spot ?? deepestSpot(now, contract, spot);
    const crossing = this.near.crossing(now, from, Math.max(limit, from), now.dividend);
    if (!crossing.met) return this.settle(now);
    this.edges[now.index] = this.edgeAt(crossing.spot + now.dividend);
    if (crossing.spot > from) {
      this.open = this.edgeAt(crossing.spot, this.open?.deepSpot);
      return this.settle(now, now.dividend);
    }
    // The holder exercises whenever that pays anything, so the later options have no use.
    this.near = new Frontier(pricer, contract, 1, [
      pricer.holding(1, contract.strike - now.dividend, now, 1),
    ]);
    this.open = this.deep = undefined;
  }

  /** Makes the portfolio right at every spot on `now`, where exercise yields `bonus` on top of its payoff. */
  private settle(now: Slice, bonus = 0): void {
    const { open, near, deep, sign } = this;
    this.open = this.deep = undefined;
    if (!open) return;
    const { contract, spot, slices, pricer, volatility } = this.problem;
    // An intersection's option for this slice gives way to the strip.
    if (near.holdings.at(-1)?.expiry === now) near.holdings.pop();

    const excess = (at: number) => {
      const { value, delta } = near.timeValue(now, at, bonus);
      if (!deep || open.deepSpot === undefined || !this.isBeyond(at, open.deepSpot)) return { value, delta };
      const waiting = deep.timeValue(now, at, bonus);
      return waiting.value > 0
        ? { value: value - waiting.value, delta: delta - waiting.delta }
        : { value, delta };
    };
    const { years } = contract;
    const deviation = volatility * Math.sqrt(years);
    const forward = now.escrow + (spot - slices[0].escrow) * now.growth;
    const distanceTo = (level: number) =>
      sign *
      Math.log((Math.max(level, lowestSpot(now, contract, spot)) - now.escrow) / (open.spot - now.escrow));
    const distance = Math.max(0, distanceTo(forward), distanceTo(contract.strike));
    const step = Math.max(now.years - slices[now.index - 1].years, (years - now.years) / slices.length);
    near.holdings.push(
      ...strip(pricer, now, excess, {
        from: open.spot,
        reaches: this.problem.reaches,
        outward: sign,
        firstWidth: volatility * Math.sqrt(step),
        span: Math.min(distance + STRIP_DEVIATIONS * deviation, distanceTo(deepestSpot(now, contract, spot))),
        sag: STRIP_SAG * contract.strike * deviation,
      }),
    );
  }

  private isBeyond(spot: number, boundary: number): boolean {
    return this.sign * (spot - boundary) > 0;
  }
}

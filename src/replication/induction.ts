/**
 * Builds the replicating portfolio backwards from the expiry, one slice at a time (Jäckel and Rebonato 2001,
 * section 3.1). Prices are in currency, and times in years.
 */
import { deepestSpot, exerciseZone, lowestSpot, type Zone } from "./exercise-zone";
import { MatchedPortfolio, type Match } from "./matching";
import type { EuropeanLeg } from "./portfolio";
import type { Problem } from "./problem";
import { strip } from "./settlement";
import { earnedOn, type Slice } from "./timeline";

/** Where to exercise on one slice. */
export interface SliceBoundary {
  readonly spot: number;
  /** With two boundaries, the one deeper in the money, past which the holder waits again. */
  readonly deepSpot?: number;
  /** The first `legCount` of these meet the exercise value here. Earlier slices go on adding to the list. */
  readonly legs: readonly EuropeanLeg[];
  readonly legCount: number;
}

export interface Induction {
  readonly legs: readonly EuropeanLeg[];
  /** The boundary on the problem's `start`, ex-dividend, past which `legs` are too dear. */
  readonly opening?: SliceBoundary;
  /** The portfolio for a spot past its `deepSpot`. */
  readonly deepLegs?: readonly EuropeanLeg[];
  /** By slice, and undefined where the holder waits at any spot. On a call's ex-date the spot is cum-dividend. */
  readonly boundaries: readonly (SliceBoundary | undefined)[];
}

/** A crossing that only starts a tangent or a strip is found to this share of one slice's deviation. */
const ROUGH_CROSSING = 0.02;

/** A slice with no more options than this takes about as long as reading the clock a few times. */
const QUICK_LEGS = 64;

const ROUNDING = 1e-8;

/** Whether a share that is taken on a later slice is worth more than one taken now, as under a negative yield. */
function sharesGain(now: Slice, { slices }: Problem): boolean {
  const least = now.discount * now.growth * (1 + ROUNDING);
  return slices.some(({ index, discount, growth }) => index > now.index && discount * growth > least);
}

export function inducePortfolio(problem: Problem): Induction {
  return new Builder(problem).run();
}

class Builder {
  private near: MatchedPortfolio;
  private deep: MatchedPortfolio | undefined;
  private readonly boundaries: (SliceBoundary | undefined)[];
  /** The boundary last matched, past which the portfolio is wrong. Undefined while it is right at every spot. */
  private unsettled: SliceBoundary | undefined;
  /** How far the boundary moved over the last slice, to guess the next. */
  private trend = 0;

  constructor(private readonly problem: Problem) {
    const { slices, contract } = problem;
    this.near = this.exercisedOn(slices[slices.length - 1]);
    this.boundaries = slices.map(() => undefined);
    this.boundaries[slices.length - 1] = this.boundaryAt(contract.strike);
  }

  run(): Induction {
    const { slices, start, sign, request } = this.problem;
    for (let index = slices.length - 2; index > start.index; index--) {
      if (this.near.legs.length > QUICK_LEGS) request.deadline.check("Use fewer slices");
      const now = slices[index];
      this.matchSlice(now, slices[index + 1]);
      if (earnedOn(now, sign) > 0) this.exerciseBeforeDividend(now);
      else if (now.dividend > 0) this.settle(now);
    }
    this.matchSlice(start, slices[start.index + 1]);
    const { near, deep, unsettled: opening, boundaries } = this;
    if (earnedOn(start, sign) > 0) {
      this.markBeforeDividend(start);
      boundaries[0] = boundaries[start.index];
    }
    // An intersection's option for the first slice mends the portfolio only where the holder has exercised.
    if (near.legs.at(-1)?.expiry === start) near.legs.pop();
    return { legs: near.legs, opening, deepLegs: deep?.legs, boundaries };
  }

  /** The portfolio for a holder who exercises on this slice whenever that pays anything. */
  private exercisedOn(slice: Slice): MatchedPortfolio {
    const { pricer, contract, sign } = this.problem;
    const leg = pricer.leg(sign, contract.strike - earnedOn(slice, sign), slice, 1);
    return new MatchedPortfolio(this.problem, [leg]);
  }

  private matchSlice(now: Slice, next: Slice): void {
    const { reaches, matching, sign } = this.problem;
    const zone = exerciseZone(now, next, this.problem);
    if (!zone || !reaches(zone.near)) return this.settle(next);
    const twoSided = zone.closed && reaches(zone.deep);
    if (this.unsettled && twoSided === Boolean(this.deep)) {
      if (matching === "smooth" && this.followTangent(now, next, zone, this.unsettled)) return;
      if (this.followIntersection(now, zone)) return;
    }

    this.settle(next);
    const near = this.search(this.near, now, next, zone);
    if (!near || !reaches(near.spot)) return;
    if (twoSided) this.deep = new MatchedPortfolio(this.problem, [...this.near.legs], -sign);
    const deep = this.deep && this.search(this.deep, now, next, zone);
    const isSound = near.leg && (!this.deep || (deep?.leg && this.isBeyond(deep.spot, near.spot)));
    this.trend = 0;
    if (isSound) return this.accept(now, near, deep);

    // No option can smooth this slice, so the holder exercises on it alone, as on a Bermudan date.
    const first = near.leg ? this.near.crossing(now, zone.near, zone.deep) : near;
    const last = this.deep?.crossing(now, zone.deep, zone.near);
    this.accept(now, first, last);
    if (now !== this.problem.start) this.settle(now);
  }

  /** Continues the boundary from the next slice, if it has not moved far. */
  private followTangent(now: Slice, next: Slice, zone: Zone, unsettled: SliceBoundary): boolean {
    const near = this.near.tangent(now, next, unsettled.spot + this.trend);
    if (!near) return false;
    const deep = this.deep?.tangent(now, next, unsettled.deepSpot ?? zone.deep);
    if (this.deep && !(deep && this.isBeyond(deep.spot, near.spot))) return false;
    this.trend = near.spot - unsettled.spot;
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

  /** Finds the boundary of a portfolio that is right at every spot. A match without a leg is a failed one. */
  private search(portfolio: MatchedPortfolio, now: Slice, next: Slice, zone: Zone): Match | undefined {
    const { matching, volatility, start, request } = this.problem;
    const [from, to] = portfolio === this.near ? [zone.near, zone.deep] : [zone.deep, zone.near];
    const isRough = matching === "smooth" && now !== start && !request.isForGreeks;
    const precision = isRough ? ROUGH_CROSSING * volatility * Math.sqrt(next.years - now.years) : undefined;
    const { spot, met } = portfolio.crossing(now, from, to, 0, precision);
    if (!met) return undefined;
    if (matching === "intersection") return portfolio.intersect(now, spot);
    return portfolio.tangent(now, next, spot) ?? { spot };
  }

  private accept(now: Slice, near: Match, deep?: Match): void {
    if (near.leg) this.near.legs.push(near.leg);
    if (deep?.leg) this.deep?.legs.push(deep.leg);
    this.unsettled = this.boundaryAt(near.spot, deep?.spot);
    this.boundaries[now.index] = this.unsettled;
  }

  private boundaryAt(spot: number, deepSpot?: number): SliceBoundary {
    const { legs } = this.near;
    return { spot, deepSpot, legs, legCount: legs.length };
  }

  /** Records where a call is exercised to earn the dividend. Returns that spot ex-dividend, and the least that could pay. */
  private markBeforeDividend(now: Slice): { boundary: number; least: number } | undefined {
    const { problem } = this;
    const least = Math.max(problem.contract.strike - now.dividend, lowestSpot(now, problem));
    const limit = this.unsettled?.spot ?? deepestSpot(now, problem);
    const crossing = this.near.crossing(now, least, Math.max(limit, least), now.dividend);
    if (!crossing.met) return undefined;
    this.boundaries[now.index] = this.boundaryAt(crossing.spot + now.dividend);
    return { boundary: crossing.spot, least };
  }

  private exerciseBeforeDividend(now: Slice): void {
    const marked = this.markBeforeDividend(now);
    if (!marked) return this.settle(now);
    const { boundary, least } = marked;
    if (!this.unsettled && sharesGain(now, this.problem)) return this.exerciseOrWait(now, boundary);
    if (boundary > least) {
      this.unsettled = this.boundaryAt(boundary, this.unsettled?.deepSpot);
      return this.settle(now, now.dividend);
    }
    // The holder exercises whenever that pays anything, so the later options have no use.
    this.near = this.exercisedOn(now);
    this.unsettled = this.deep = undefined;
  }

  /** Exercise for the dividend starts at `from`, and may stop again deeper in the money. */
  private exerciseOrWait(now: Slice, from: number): void {
    const { near, problem } = this;
    const excess = (spot: number) => {
      const { value, delta } = near.timeValue(now, spot, now.dividend);
      return { value, delta };
    };
    const fromAbove = new MatchedPortfolio(problem, near.legs, -1);
    const to = fromAbove.crossing(now, deepestSpot(now, problem), from, now.dividend).spot;
    // A dividend above the strike makes exercise gain even at the lowest spot. A call spread pays that gain.
    const gain = -excess(from).value;
    const legs = strip(problem, now, from, excess, to);
    if (gain > ROUNDING * from)
      legs.push(problem.pricer.leg(1, from - gain, now, 1), problem.pricer.leg(1, from, now, -1));
    near.legs.push(...legs);
  }

  /** Makes the portfolio right at every spot on `now`, where exercise yields `bonus` on top of its payoff. */
  private settle(now: Slice, bonus = 0): void {
    const { unsettled, near, deep } = this;
    this.unsettled = this.deep = undefined;
    if (!unsettled) return;
    // An intersection's option for this slice gives way to the strip.
    if (near.legs.at(-1)?.expiry === now) near.legs.pop();

    const excess = (at: number) => {
      const { value, delta } = near.timeValue(now, at, bonus);
      if (!deep || unsettled.deepSpot === undefined || !this.isBeyond(at, unsettled.deepSpot))
        return { value, delta };
      const waiting = deep.timeValue(now, at, bonus);
      return waiting.value > 0
        ? { value: value - waiting.value, delta: delta - waiting.delta }
        : { value, delta };
    };
    near.legs.push(...strip(this.problem, now, unsettled.spot, excess));
  }

  private isBeyond(spot: number, boundary: number): boolean {
    return this.problem.sign * (spot - boundary) > 0;
  }
}

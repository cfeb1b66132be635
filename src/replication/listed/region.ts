/** Where an option is exercised, and the points at which a hedge of it is judged. */
import type { StaticHedge } from "../hedge";
import type { SpotMove } from "../moved-smile";
import type { Problem } from "../problem";
import { earnedOn } from "../timeline";

export interface FitPoint extends SpotMove {
  /** Its share of the squared error. */
  readonly weight: number;
}

/** Points reach this many deviations of the option's life from the spot, in this many steps each way. */
const REACH = 3;
const STEPS = 15;
/** In years, about a third of a second: less than lies between the close and an ex-date's fall. */
const MOMENT = 1e-8;

export class ExerciseRegion {
  readonly problem: Problem;
  /** Each slice's boundary, where it has one. */
  private readonly edges: readonly { readonly years: number; readonly spot?: number }[];

  constructor({ problem, induction }: StaticHedge) {
    this.problem = problem;
    // A call is exercised just before the price falls.
    this.edges = problem.slices.slice(0, -1).map((slice) => ({
      years: earnedOn(slice, problem.sign) > 0 ? slice.years - MOMENT : slice.years,
      spot: induction.boundaries[slice.index]?.spot,
    }));
  }

  /** Between two slices there is a boundary only if both have one. After the last it stays. */
  edgeAt(years: number): number | undefined {
    const place = this.edges.findLastIndex((edge) => edge.years <= years);
    const [before, after] = [this.edges[place], this.edges[place + 1]];
    const isMomentary = earnedOn(this.problem.slices[place], this.problem.sign) > 0;
    if (before.years === years) return before.spot;
    if (isMomentary || before.spot === undefined) return undefined;
    if (!after) return before.spot;
    const share = (years - before.years) / (after.years - before.years);
    return after.spot === undefined ? undefined : before.spot + share * (after.spot - before.spot);
  }

  isExercised({ years, spot }: SpotMove): boolean {
    const edge = this.edgeAt(years);
    return edge !== undefined && this.problem.sign * (spot - edge) >= 0;
  }

  /** The price that lies so many deviations into the money from the spot. */
  priceAt(deviations: number): number {
    return this.problem.spot * Math.exp(this.problem.sign * deviations * this.problem.deviation);
  }

  /** The part of the boundary that the price may well reach. Its weights add up to at most 1. */
  boundary(): FitPoint[] {
    const moves = this.edges.flatMap(({ years, spot }) =>
      spot !== undefined && Math.abs(this.deviationsTo(spot)) <= REACH ? { years, spot } : [],
    );
    return moves.map((move) => ({ ...move, weight: this.likelihood(move.spot) / moves.length }));
  }

  /** Prices at which the option can be alive at this time. Their weights add up to about 1. */
  living(years: number): FitPoint[] {
    const { contract, slices } = this.problem;
    const even = Array.from({ length: 2 * STEPS + 1 }, (_, step) =>
      this.priceAt((REACH * (step - STEPS)) / STEPS),
    );
    // A price below the dividends to come cannot occur.
    const least = slices[0].escrow;
    return [...even, contract.strike]
      .filter((spot) => spot > least && !this.isExercised({ years, spot }))
      .map((spot) => ({ years, spot, weight: this.likelihood(spot) / STEPS }));
  }

  private deviationsTo(spot: number): number {
    return Math.log(spot / this.problem.spot) / this.problem.deviation;
  }

  /** Wider than the normal density, so that the far points still count. */
  private likelihood(spot: number): number {
    return Math.exp(-(this.deviationsTo(spot) ** 2) / 8);
  }
}

/**
 * The certificate's recursion, prepared for trying many quantities of a few options. It also follows the recursion
 * forwards, to the model in which those quantities fare worst.
 */
import { intrinsicValue } from "../../contracts/contract";
import { indexAtOrBelow } from "../../numerics/bisection";
import { union, type Polyline } from "../../numerics/envelope";
import { neededAt, needsOf, type Needs } from "../certificate";
import { sampled, type SampledPayoff } from "../exercise";
import type { OptionInstrument } from "./instruments";
import type { CoveredOption } from "./covered-option";

/** Chances by node, and then the part of the mean that lies beyond every strike. */
type Masses = number[];

/** A martingale with a rule for exercise. It jumps at the start of each window, and then stands still. */
export interface WorstModel {
  /** The written option's value in it. */
  readonly value: number;
  price(instrument: OptionInstrument): number;
}

export class Basket {
  private readonly years: readonly number[];
  private readonly levels: readonly number[];
  private readonly dates: readonly { payoff: SampledPayoff; expiring: readonly number[] }[];

  constructor(
    private readonly written: CoveredOption,
    readonly instruments: readonly OptionInstrument[],
  ) {
    this.years = written.datesFor(instruments);
    this.levels = union([0, 1, ...instruments.map(({ level }) => Math.max(level, 0))]);
    this.dates = this.years.map((end, date) => ({
      payoff: sampled(written.window(this.years[date - 1] ?? 0)(end), this.levels),
      expiring: [...instruments.keys()].filter((index) => instruments[index].years === end),
    }));
  }

  /** The money needed beside these quantities, reserves aside. */
  capital(quantities: readonly number[]): number {
    return neededAt(this.needsFor(quantities)[0], 1, this.written.payoffNow);
  }

  worstModel(quantities: readonly number[]): WorstModel {
    const { levels, years: dates } = this;
    const needs = this.needsFor(quantities);
    const capital = neededAt(needs[0], 1, this.written.payoffNow);
    const at = (level: number) => [...levels.map((own): number => (own === level ? 1 : 0)), 0];
    let [live, dead] = capital > needs[0].live.at(1) ? [at(NaN), at(1)] : [at(1), at(NaN)];
    const masses = this.dates.map(({ payoff }, date) => {
      live = this.spread(live, needs[date].live);
      dead = this.spread(dead, needs[date].dead);
      const later = needs[date + 1];
      const exercises = (j: number) =>
        j < levels.length
          ? later.dead.at(levels[j]) + payoff.values[j] > later.live.at(levels[j])
          : later.dead.finalSlope + payoff.finalSlope > later.live.finalSlope;
      live.forEach((mass, j) => {
        if (mass === 0 || !exercises(j)) return;
        dead[j] += mass;
        live[j] = 0;
      });
      return live.map((mass, j) => mass + dead[j]);
    });
    const price = ({ type, years, level, unit }: OptionInstrument) => {
      let date = 0;
      while (date + 1 < dates.length && dates[date] < years) date++;
      let put = 0;
      for (let j = 0; j < levels.length && levels[j] < level; j++)
        put += masses[date][j] * (level - levels[j]);
      return unit * (type === "put" ? put : put + 1 - level);
    };
    return {
      price,
      value: this.instruments.reduce((sum, each, i) => sum + quantities[i] * price(each), capital),
    };
  }

  /** Moves each mass to the envelope's vertices on either side of it. */
  private spread(masses: Masses, { levels: vertices }: Polyline): Masses {
    const { levels } = this;
    const moved = masses.map((mass, j) => (j === levels.length ? mass : 0));
    levels.forEach((x, j) => {
      if (masses[j] === 0) return;
      const vertex = indexAtOrBelow(vertices, x);
      const left = vertices[vertex];
      const right = vertices.at(vertex + 1);
      const share = right === undefined ? 0 : (x - left) / (right - left);
      moved[levels.indexOf(left)] += masses[j] * (1 - share);
      if (right === undefined) moved[levels.length] += masses[j] * (x - left);
      else moved[levels.indexOf(right)] += masses[j] * share;
    });
    return moved;
  }

  private needsFor(quantities: readonly number[]): Needs[] {
    const { levels, instruments, dates } = this;
    return needsOf(dates.length, (date) => {
      const { payoff, expiring } = dates[date];
      const paid = { values: levels.map(() => 0), finalSlope: 0 };
      for (const index of expiring) {
        const { type, level, unit } = instruments[index];
        const amount = quantities[index] * unit;
        for (let j = 0; j < levels.length; j++)
          paid.values[j] += amount * intrinsicValue(type, levels[j], level);
        if (type === "call") paid.finalSlope += amount;
      }
      return { levels, payoff, paid };
    });
  }
}

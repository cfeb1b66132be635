/**
 * Finds a few legs that make a cheap hedge: add the best leg, move each to a better neighbour, and try to replace each.
 * Every choice of legs gets its best quantities by cutting planes, where a cut is a model. A model prices any option,
 * so those met for one choice rule out most others at once.
 */
import { REDUCE } from "../../findings/wording/ceiling";
import type { Deadline } from "../../numerics/deadline";
import { minimiseByCuts } from "../../numerics/lp/cutting-planes";
import { Basket, type WorstModel } from "./basket";
import { reserveCost, withQuantities, type OptionInstrument, type Portfolio } from "./instruments";
import { sideOf, type Menu, type Side } from "./menu";
import type { CoveredOption } from "./covered-option";

/** Models kept from earlier choices. */
const MODELS_KEPT = 10;
/** This many of the best new legs are each moved to their best place before one is chosen. */
const FINALISTS = 3;
/** A choice is grown by up to this many legs before it is pruned. */
const EXTRA_LEGS = 3;
/** Past this many legs, one that has been chosen stays. */
const MOST_THOROUGH = 8;
/** As a share of the spot. */
const LEAST_SAVING = 1e-8;

interface Choice {
  readonly legs: readonly Side[];
  readonly portfolio: Portfolio;
  /** In spots. */
  readonly value: number;
  /** The mixture of models that proves these quantities the best. */
  readonly models: readonly { readonly model: WorstModel; readonly weight: number }[];
}

export interface OrderSearch {
  readonly written: CoveredOption;
  readonly menu: Menu;
  /** The legs of the hedge without limits. */
  readonly hints: readonly Side[];
  /** The commission for one option. */
  readonly fee: number;
  readonly deadline: Pick<Deadline, "check">;
}

/** The ways to change one holding. Closing it needs no reserve, or frees one. */
function changesTo(instrument: OptionInstrument, quantity: number, fee: number): Side[] {
  const { bid, ask } = instrument;
  const cap = Math.abs(quantity);
  const closing: Side =
    quantity > 0
      ? { instrument, sign: -1, cost: bid > 0 ? fee - bid : Infinity, cap }
      : { instrument, sign: 1, cost: fee + ask - reserveCost(instrument), cap };
  const more = sideOf(instrument, quantity > 0 ? 1 : -1, fee);
  return [...(closing.cost < Infinity ? [closing] : []), ...(more ? [more] : [])];
}

export class LegSearch {
  private readonly changes: readonly Side[];
  private readonly choices: Choice[] = [];
  private recent: WorstModel[];

  /** What is `held` may grow, shrink or close, at its quotes. */
  constructor(
    private readonly search: OrderSearch,
    private readonly held: Portfolio,
  ) {
    this.changes = [...held].flatMap(([instrument, quantity]) => changesTo(instrument, quantity, search.fee));
    const model = new Basket(search.written, [...held.keys()]).worstModel([...held.values()]);
    this.recent = [model];
    const unchanged = { legs: [], portfolio: held, value: Infinity, models: [{ model, weight: 1 }] };
    this.choices.push(this.solve([], unchanged, Infinity) ?? unchanged);
  }

  /** The cheapest found with at most this many new legs. It is the very same portfolio when another leg saves nothing. */
  best(legs: number): Portfolio {
    const { choices } = this;
    while (choices.length <= legs) {
      const last = choices[choices.length - 1];
      choices.push(last === choices[choices.length - 2] ? last : this.extended(last));
    }
    return choices[legs].portfolio;
  }

  private extended(choice: Choice): Choice {
    const grown = this.withOneMore(choice, choice.value);
    if (!grown) return choice;
    return this.held.size + grown.legs.length > MOST_THOROUGH ? grown : this.bettered(this.moved(grown));
  }

  /** Until neither way of changing legs saves anything. */
  private bettered(choice: Choice): Choice {
    const better = this.withOneReplaced(choice) ?? this.grownAndPruned(choice);
    return better ? this.bettered(this.moved(better)) : choice;
  }

  private withOneReplaced(choice: Choice): Choice | undefined {
    // The newest leg was the best to add to the others.
    for (const leg of choice.legs.slice(0, -1)) {
      const others = this.without(leg, choice, Infinity);
      const better = others && this.withOneMore(others, choice.value);
      if (better) return better;
    }
    return undefined;
  }

  /** Some legs pay only as a spread. They are found by taking too many, and dropping those that are missed least. */
  private grownAndPruned(choice: Choice): Choice | undefined {
    let grown: Choice | undefined = choice;
    for (let extra = 0; extra < EXTRA_LEGS; extra++) {
      grown = this.withOneMore(grown, grown.value);
      if (!grown) return undefined;
      let pruned = (grown = this.moved(grown));
      while (pruned.legs.length > choice.legs.length) pruned = this.moved(this.withOneLess(pruned));
      if (pruned.value < choice.value - LEAST_SAVING) return pruned;
    }
    return undefined;
  }

  private withOneLess(choice: Choice): Choice {
    const none: Choice = { ...choice, legs: [], value: Infinity };
    return choice.legs.reduce((best, leg) => this.without(leg, choice, best.value) ?? best, none);
  }

  private without(leg: Side, choice: Choice, toBeat: number): Choice | undefined {
    return this.solve(choice.legs.toSpliced(choice.legs.indexOf(leg), 1), choice, toBeat);
  }

  /** The legs that the choice's own models misprice, the worst first. No other can save anything. */
  private promising({ legs, models }: Choice): Side[] {
    const { menu, hints } = this.search;
    const nearby = legs.flatMap(({ instrument, sign }) => menu.around(instrument, sign));
    const gainOf = ({ instrument, sign, cost }: Side) =>
      models.reduce((sum, { model, weight }) => sum + weight * sign * model.price(instrument), -cost);
    const scattered = legs.length > MOST_THOROUGH ? [] : menu.scattered;
    return [...new Set([...hints, ...scattered, ...nearby])]
      .filter((leg) => this.isNew(leg, legs))
      .map((leg) => ({ leg, gain: gainOf(leg) }))
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain)
      .map(({ leg }) => leg);
  }

  private withOneMore(choice: Choice, toBeat: number): Choice | undefined {
    const finalists: Choice[] = [];
    for (const leg of this.promising(choice)) {
      const toJoin = finalists.at(FINALISTS - 1)?.value ?? choice.value;
      const found = this.solve([...choice.legs, leg], choice, toJoin);
      if (found) finalists.push(found);
      finalists.sort((a, b) => a.value - b.value).splice(FINALISTS);
    }
    const [best] = finalists
      .map((found) => this.withLegMoved(found, found.legs.length - 1))
      .sort((a, b) => a.value - b.value);
    return best?.value < toBeat - LEAST_SAVING ? best : undefined;
  }

  private moved(choice: Choice): Choice {
    for (let before; before !== choice;) {
      before = choice;
      for (const place of choice.legs.keys()) choice = this.withLegMoved(choice, place);
    }
    return { ...choice, legs: choice.legs.filter(({ instrument }) => choice.portfolio.has(instrument)) };
  }

  private withLegMoved(choice: Choice, place: number): Choice {
    const { instrument, sign } = choice.legs[place];
    for (const leg of this.search.menu.around(instrument, sign)) {
      const found =
        this.isNew(leg, choice.legs) && this.solve(choice.legs.with(place, leg), choice, choice.value);
      if (found) return this.withLegMoved(found, place);
    }
    return choice;
  }

  private isNew({ instrument }: Side, legs: readonly Side[]): boolean {
    return !this.held.has(instrument) && legs.every((leg) => leg.instrument !== instrument);
  }

  /** The best quantities of these legs, if they beat a value. `like` is a choice with much the same legs. */
  private solve(legs: readonly Side[], like: Choice, toBeat: number): Choice | undefined {
    const { written, deadline } = this.search;
    deadline.check(REDUCE.legs);
    const { spot } = written.carry;
    const sides = [...this.changes, ...legs];
    const instruments = [...this.held.keys(), ...legs.map(({ instrument }) => instrument)];
    const quantitiesAt = (point: readonly number[]) => {
      const quantities = instruments.map((instrument) => this.held.get(instrument) ?? 0);
      for (const [i, { instrument, sign }] of sides.entries())
        quantities[instruments.indexOf(instrument)] += sign * point[i];
      return quantities;
    };
    const cutOf = (model: WorstModel) => {
      let left = model.value;
      for (const [instrument, quantity] of this.held) left -= quantity * model.price(instrument);
      const slopes = sides.map(({ instrument, sign }) => (sign * model.price(instrument)) / spot);
      return { model, height: left / spot, slopes };
    };
    let basket: Basket | undefined;
    const oracle = (point: readonly number[]) => {
      const model = (basket ??= new Basket(written, instruments)).worstModel(quantitiesAt(point));
      this.recent.push(model);
      return cutOf(model);
    };
    this.recent = this.recent.slice(-MODELS_KEPT);
    const cuts = [...like.models.map(({ model }) => model), ...this.recent].map(cutOf);
    const [costs, caps] = [sides.map(({ cost }) => cost / spot), sides.map(({ cap }) => cap)];
    const found = minimiseByCuts({ costs, caps, cuts, oracle }, toBeat - LEAST_SAVING);
    if (!found) return undefined;
    return {
      legs,
      portfolio: withQuantities(this.held, instruments, quantitiesAt(found.point)),
      value: found.value,
      models: found.mixture.map(({ cut, weight }) => ({ model: cut.model, weight })),
    };
  }
}

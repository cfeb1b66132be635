/**
 * Rounds trades to whole contracts. Rounding each leg alone can be ruinous: many small legs all vanish, and a missing
 * one leaves a wing open. So a local search follows, over the quantities and the strikes.
 */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { REDUCE } from "../../findings/wording/ceiling";
import { roundRunning } from "../../numerics/rounding";
import { Basket } from "./basket";
import { reserveCost, tradeCost, withQuantities, type OptionInstrument, type Portfolio } from "./instruments";
import type { OrderSearch } from "./leg-search";

/** A leg may trade a contract with this many legs after it. */
const NEIGHBOURS = 5;
/** A count, not a time, so that the same inputs always give the same hedge. */
const MOST_PASSES = 12;
/** As a share of the spot. */
const LEAST_SAVING = 1e-10;
/** A new hedge of up to so many legs is annealed, if rounding has lost more than this share of its cost. */
const WORTH_ANNEALING = { legs: 8, loss: 0.005 };

const TRIES_A_LEG = 2000;
/** The first temperature, as a share of what rounding lost. */
const HEAT = 0.1;

/** What is the same in every trial. */
interface Rounding extends OrderSearch {
  readonly held: Portfolio;
  readonly contracts: number;
}

/** Contracts to add to some of the legs. */
type Step = readonly (readonly [leg: number, change: number])[];

class Trial {
  /** For one option written, with the cash and stock beside the trades. */
  readonly cost: number;
  private readonly quantities: number[];

  /** `counts` are the contracts to trade of each of the basket's instruments. */
  constructor(
    private readonly rounding: Rounding,
    private readonly basket: Basket,
    readonly counts: readonly number[],
  ) {
    const { held, contracts, fee } = rounding;
    this.quantities = basket.instruments.map((each, leg) => (held.get(each) ?? 0) + counts[leg] / contracts);
    this.cost = basket.capital(this.quantities);
    for (const [leg, instrument] of basket.instruments.entries()) {
      this.cost += tradeCost(instrument, counts[leg] / contracts, fee);
      this.cost += reserveCost(instrument) * Math.max(-this.quantities[leg], 0);
    }
  }

  get instruments(): readonly OptionInstrument[] {
    return this.basket.instruments;
  }

  get portfolio(): Portfolio {
    return withQuantities(this.rounding.held, this.instruments, this.quantities);
  }

  stepped(step: Step): Trial {
    const counts = [...this.counts];
    for (const [leg, change] of step) counts[leg] += change;
    return new Trial(this.rounding, this.basket, counts);
  }

  /** Itself, if it has that instrument already. */
  withLeg(leg: number, instrument: OptionInstrument, count = this.counts[leg]): Trial {
    if (this.instruments.includes(instrument)) return this;
    const basket = new Basket(this.rounding.written, this.instruments.with(leg, instrument));
    return new Trial(this.rounding, basket, this.counts.with(leg, count));
  }
}

/** The ways to add or drop one contract, alone or with a leg nearby. */
function* steps(legs: number): Generator<Step> {
  for (let leg = 0; leg < legs; leg++) {
    for (const change of [1, -1]) {
      const first = [leg, change] as const;
      yield [first];
      for (let other = leg + 1; other < Math.min(legs, leg + 1 + NEIGHBOURS); other++)
        for (const second of [-change, change]) yield [first, [other, second]];
    }
  }
}

/** Takes every change of a contract or a strike that saves something. */
function descended({ written, menu, held, deadline }: Rounding, start: Trial): Trial {
  let best = start;
  const consider = (trial: Trial) => {
    if (trial.cost < best.cost - LEAST_SAVING * written.carry.spot) best = trial;
  };
  for (let pass = 0, before; before !== best && pass < MOST_PASSES; pass++) {
    before = best;
    deadline.check(REDUCE.legs);
    for (const step of steps(best.counts.length)) consider(best.stepped(step));
    best.instruments.forEach((instrument, leg) => {
      if (held.has(instrument) || best.counts[leg] === 0) return;
      for (const near of menu.around(instrument, best.counts[leg] > 0 ? 1 : -1))
        consider(best.withLeg(leg, near.instrument));
    });
  }
  return best;
}

/**
 * Simulated annealing: with few contracts a good hedge has other strikes than the one in fractions, and no single change
 * leads there. `loss` is how much more the start costs than that hedge. The seed is fixed, so the result is too.
 */
function annealed({ menu, hints, deadline }: Rounding, start: Trial, loss: number): Trial {
  const generator = xoroshiro128plus(1);
  const random = () => uniformFloat64(generator);
  const pick = <Item>(items: readonly Item[]) => items.at(Math.floor(random() * items.length));
  const anyLeg = () => Math.floor(random() * start.counts.length);
  const anySign = () => (random() < 0.5 ? 1 : -1);

  function changed(trial: Trial): Trial {
    const [leg, kind] = [anyLeg(), random()];
    const count = trial.counts[leg];
    if (count === 0 || kind < 0.1) {
      const fresh = pick(random() < 0.5 ? hints : menu.scattered);
      return fresh ? trial.withLeg(leg, fresh.instrument, fresh.sign) : trial;
    }
    if (kind < 0.4) {
      const change = anySign();
      return trial.stepped([[leg, change], ...(kind < 0.3 ? [[anyLeg(), -change] as const] : [])]);
    }
    const near = pick(menu.around(trial.instruments[leg], count > 0 ? 1 : -1));
    return near ? trial.withLeg(leg, near.instrument) : trial;
  }

  const tries = TRIES_A_LEG * start.counts.length;
  let [best, current] = [start, start];
  for (let tried = 0; tried < tries; tried++) {
    deadline.check(REDUCE.legs);
    const next = random() < 0.3 ? changed(changed(current)) : changed(current);
    const temperature = HEAT * loss * (1 - tried / tries) ** 2;
    if (next.cost - current.cost < -temperature * Math.log(random())) current = next;
    if (current.cost < best.cost) best = current;
  }
  return best;
}

/** A portfolio near `wanted`, on no more legs, that is whole contracts away from what is held. */
export function inWholeContracts(rounding: Rounding, wanted: Portfolio): Portfolio {
  const { written, held, contracts } = rounding;
  const instruments = [...new Set([...wanted.keys(), ...held.keys()])].sort(
    (a, b) => b.years - a.years || a.strike - b.strike,
  );
  const amounts = instruments.map((each) => ((wanted.get(each) ?? 0) - (held.get(each) ?? 0)) * contracts);
  if (held.size > 0 && amounts.every((amount) => Math.round(amount) === 0)) return held;
  const basket = new Basket(written, instruments);
  const [exact, nearest, running] = [amounts, amounts.map(Math.round), roundRunning(amounts)].map(
    (counts) => new Trial(rounding, basket, counts),
  );
  const best = descended(rounding, running.cost < nearest.cost ? running : nearest);
  const loss = best.cost - exact.cost;
  const isCoarse =
    held.size === 0 && wanted.size <= WORTH_ANNEALING.legs && loss > WORTH_ANNEALING.loss * exact.cost;
  return (isCoarse ? descended(rounding, annealed(rounding, best, loss)) : best).portfolio;
}

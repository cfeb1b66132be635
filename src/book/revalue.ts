/** Profit and loss of a book under scenarios. Amounts are in currency, for the whole position. */
import type { PricingMarket } from "../chain/quoted-market";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { toAmerboundError } from "../findings/error";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import type { Dynamics } from "../market/dynamics";
import { europeanPrice } from "../market/flat/european";
import type { Deadline } from "../numerics/deadline";
import type { Position } from "./book";
import type { Measure, Valuer } from "./measures";
import { isEmpty, noShock, ShockedMarket, type Shock } from "./shocked-market";

export interface MarkedPosition extends Position {
  /** Today's price of one unit, where that is given. Its profits are still the changes in its model value. */
  readonly mark?: number;
}

/** The first scenario in which something went wrong, and what. */
export interface Incident {
  readonly scenario: number;
  readonly finding: Finding;
}

export interface Outcome {
  /** Undefined if the position has no value today, and then `problem` says why. */
  value?: number;
  problem?: Finding;
  /** By scenario, and NaN where there is none. */
  readonly profits: Float64Array;
  /** A scenario that left it no value. */
  failure?: Incident;
  /** A scenario that valued it on an inadmissible smile, and how many did. */
  fault?: Incident;
  faults: number;
}

export interface Stress {
  readonly market: PricingMarket;
  readonly measure: Measure;
  /** The rule of today's values. */
  readonly dynamics: Dynamics;
  readonly positions: readonly MarkedPosition[];
  readonly shocks: readonly Shock[];
  /** The indexes of the shocks to apply, rising. */
  readonly chosen: readonly number[];
  /** Called before each value, with how many came before it. */
  start(done: number): Deadline;
}

export interface StressResult {
  readonly outcomes: readonly Outcome[];
  /** The scenarios that made some position's smile inadmissible. */
  readonly inadmissible: ReadonlySet<number>;
}

export function europeanValue(market: ShockedMarket, contract: Contract): number {
  const { carry, dividendModel } = market;
  return europeanPrice(
    { carry: carry.until(contract.years), dividendModel },
    contract,
    market.volatility(contract),
  );
}

function unitValue({ option }: Position, market: ShockedMarket, american: Valuer, deadline: Deadline) {
  const { carry } = market;
  if (!option) return carry.spot;
  const { type, strike } = option;
  const years = market.timeLeft(option.years);
  if (years === 0) return intrinsicValue(type, carry.spot, strike);
  const contract = { type, strike, years };
  if (option.style === "european") return europeanValue(market, contract);
  // This refuses a volatility that the shifts take below 0.
  market.volatility(contract);
  return american(contract, deadline);
}

/** Today's value of one unit of each position by one method, each found when it is first needed. */
function baseline({ market, measure, positions }: Stress, shock: Shock) {
  const today = new ShockedMarket(market, noShock(shock.dynamics));
  const valuer = measure.valuer(today, measure.method(shock));
  const values: number[] = [];
  return async (index: number, deadline: () => Deadline) =>
    (values[index] ??= await unitValue(positions[index], today, valuer, deadline()));
}

/** One position's failure is recorded in its outcome, and leaves the others standing. */
export async function revalue(stress: Stress): Promise<StressResult> {
  const { market, measure, positions, shocks } = stress;
  const baselines = new Map<string, ReturnType<typeof baseline>>();
  const baselineFor = (shock: Shock) => {
    const found = baselines.get(measure.method(shock)) ?? baseline(stress, shock);
    baselines.set(measure.method(shock), found);
    return found;
  };
  let done = 0;
  const deadline = () => stress.start(done);

  const outcomes: Outcome[] = [];
  const today = baselineFor(noShock(stress.dynamics));
  for (const [index, { units, mark }] of positions.entries()) {
    const outcome: Outcome = { profits: new Float64Array(shocks.length).fill(NaN), faults: 0 };
    try {
      outcome.value = units * (mark ?? (await today(index, deadline))) + 0;
    } catch (error) {
      outcome.problem = toAmerboundError(error).finding;
    }
    outcomes.push(outcome);
    done++;
  }

  const inadmissible = new Set<number>();
  for (const scenario of stress.chosen) {
    const shock = shocks[scenario];
    // A beta can do this to a shift that is sound by itself.
    if (shock.spot <= -1) {
      const cause = finding("shift-leaves-no-spot", NOWHERE, { shift: shock.spot });
      for (const outcome of outcomes) outcome.failure ??= { scenario, finding: cause };
      continue;
    }
    const shocked = new ShockedMarket(market, shock);
    const valuer = measure.valuer(shocked, measure.method(shock));
    const before = baselineFor(shock);
    for (let index = 0; index < positions.length; index++, done++) {
      const position = positions[index];
      const outcome = outcomes[index];
      if (outcome.value === undefined) continue;
      if (isEmpty(shock)) {
        outcome.profits[scenario] = 0;
        continue;
      }
      try {
        const years = position.option ? shocked.timeLeft(position.option.years) : 0;
        const fault = position.option && years > 0 ? shocked.fault({ ...position.option, years }) : undefined;
        if (fault) inadmissible.add(scenario);
        // No model is needed for an option that has settled.
        const settledFrom = years === 0 && shock.years > 0 ? position.mark : undefined;
        const change =
          (await unitValue(position, shocked, valuer, deadline())) -
          (settledFrom ?? (await before(index, deadline)));
        // Adding 0 turns a short position's −0 into 0.
        outcome.profits[scenario] = position.units * change + 0;
        if (fault && outcome.faults++ === 0) outcome.fault = { scenario, finding: fault };
      } catch (error) {
        outcome.failure ??= { scenario, finding: toAmerboundError(error).finding };
      }
    }
  }
  return { outcomes, inadmissible };
}

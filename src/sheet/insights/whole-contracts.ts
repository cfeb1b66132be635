/**
 * Rounds a hedge to whole contracts. Rounding each leg alone can be ruinous: many small legs all vanish, and a
 * missing call leaves a wing open. So the running total is rounded, and each leg makes up for those before it.
 */
import type { Hedge } from "../../ceiling/hedge";
import type { Deadline } from "../../numerics/deadline";

/** A count, not a time, so that the same inputs always give the same hedge. */
const MOST_TRIALS = 1500;
/** A leg may trade a contract with this many legs after it. */
const NEIGHBOURS = 3;
/** A saving below this share of the cost is rounding noise. */
const LEAST_SAVING = 1e-9;

/** Whole numbers, each within 1 of its amount and never of the other sign, with the sum that is nearest theirs. */
export function roundRunning(amounts: readonly number[]): number[] {
  let exact = 0;
  let whole = 0;
  return amounts.map((amount) => {
    exact += amount;
    const step = Math.round(exact) - whole;
    whole += step;
    return step;
  });
}

/** The ways to add or drop one contract, alone or against a leg nearby. */
function* moves(legs: number): Generator<[leg: number, change: number][]> {
  for (let leg = 0; leg < legs; leg++) {
    for (const change of [1, -1]) {
      yield [[leg, change]];
      for (let other = leg + 1; other < Math.min(legs, leg + 1 + NEIGHBOURS); other++) {
        yield [
          [leg, change],
          [other, -change],
        ];
      }
    }
  }
}

/** The cheapest hedge of `written` options in whole contracts that a local search finds. Each trial is certified. */
export function inWholeContracts(hedge: Hedge, written: number, deadline: Deadline): Hedge {
  const positions = hedge.positions.toSorted((a, b) => b.date - a.date || a.strike - b.strike);
  const certified = (counts: readonly number[]) => ({
    counts,
    hedge: hedge.withPositions(
      positions
        .map((position, leg) => ({ ...position, quantity: counts[leg] / written }))
        .filter(({ quantity }) => quantity !== 0),
    ),
  });
  const amounts = positions.map(({ quantity }) => quantity * written);
  const byDate = [...new Set(positions.map(({ date }) => date))].flatMap((date) =>
    roundRunning(amounts.filter((_, leg) => positions[leg].date === date)),
  );
  let best = [roundRunning(amounts), byDate, amounts.map(Math.round)]
    .map(certified)
    .reduce((a, b) => (b.hedge.value < a.hedge.value ? b : a));

  let trials = 0;
  for (let before; before !== best;) {
    before = best;
    for (const move of moves(positions.length)) {
      const counts = [...best.counts];
      for (const [leg, change] of move) counts[leg] += change;
      // A leg's price is its ask or its bid, so it cannot change sides.
      if (move.some(([leg]) => counts[leg] * amounts[leg] < 0)) continue;
      if (++trials > MOST_TRIALS || deadline.passed) return best.hedge;
      const trial = certified(counts);
      if (trial.hedge.value < best.hedge.value * (1 - LEAST_SAVING)) best = trial;
    }
  }
  return best.hedge;
}

/**
 * A model that prices the quotes and favours early exercise. What an option is worth in it, no hedge can undercut, so
 * it stands in for the ceiling at a thousandth of the time.
 *
 * Each expiry has the largest call curve under the asks, and the price jumps to it at the start of the period. The
 * steps are left-curtain couplings, which leave a put in the money as still as the quotes allow. Over two periods and
 * dense strikes that attains the ceiling (Hobson and Norgilas 2019). A call's are their mirror image.
 *
 * Nodes are y = x/(1 + x) for a put and 1/(1 + x) for a call, with masses times 1 + x and payoffs divided by it. That
 * keeps martingales, and gives a node to the value that the quotes leave beyond their highest strike.
 */
import { largestCurves, type CallCurve } from "../chain/arbitrage";
import { callQuotes } from "../chain/levels";
import type { QuotedMarket } from "../chain/quoted-market";
import type { Contract, OptionType } from "../contracts/contract";
import type { Carry } from "../market/carry";
import { massesOfCalls } from "../numerics/envelope";
import { leftCurtain, type Atoms } from "../numerics/left-curtain";
import { memoize } from "../numerics/memoize";
import { keyDates } from "./key-dates";
import { perMarket, perMarketAndType } from "./per-market";
import { trustedExpiries } from "./trusted-quotes";

/** Today's values of what changes hands at one time: a unit of cash, and a share's risky part and escrow. */
interface Moment {
  readonly years: number;
  readonly cash: number;
  readonly risky: number;
  readonly escrow: number;
}

function momentAt(carry: Carry, years: number): Moment {
  const cash = carry.discount(years);
  return { years, cash, risky: cash * carry.scale(years), escrow: cash * carry.escrow(years) };
}

const TODAY: Atoms = { nodes: [0.5], masses: [2] };

function atomsOf({ levels, values }: CallCurve, type: OptionType): Atoms {
  const masses = massesOfCalls(levels, values).map((mass, j) => Math.max(mass, 0) * (1 + levels[j]));
  masses.push(Math.max(values[values.length - 1], 0));
  return type === "put"
    ? { nodes: [...levels.map((x) => x / (1 + x)), 1], masses }
    : { nodes: [0, ...levels.map((x) => 1 / (1 + x)).reverse()], masses: masses.reverse() };
}

/** The largest call curves under the asks. They price every trusted quote inside its spread. */
export const curvesOf = perMarket((market) =>
  largestCurves(trustedExpiries(market).map((expiry) => callQuotes(expiry, market.carry))),
);

/** For each expiry, the times in the period up to it at which exercise can be best. */
const periodsOf = perMarket((market) => {
  const { carry, expiries } = market;
  const ends = [0, ...expiries.map(({ years }) => years)];
  const times = keyDates(market);
  return ends
    .slice(1)
    .map((end, index) =>
      times.filter((years) => years >= ends[index] && years <= end).map((years) => momentAt(carry, years)),
    );
});

const stepsOf = perMarketAndType((market, type) => {
  const atoms = memoize((index: number) => (index < 0 ? TODAY : atomsOf(curvesOf(market)[index], type)));
  const size = Math.max(...curvesOf(market).map(({ levels }) => levels.length + 1));
  return {
    stepTo: memoize((index: number) => ({
      nodes: new Float64Array(atoms(index).nodes),
      ...leftCurtain(atoms(index - 1), atoms(index)),
    })),
    // Every valuation works in these, to allocate nothing.
    scratch: [new Float64Array(size), new Float64Array(size)],
  };
});

/** The moments of each period in which the option can be exercised: at any time, or only at `times`. */
function exercisePeriods(market: QuotedMarket, expiry: number, times?: readonly number[]): Moment[][] {
  const { carry, expiries } = market;
  const last = expiries.findIndex(({ years }) => years >= expiry);
  const periods = periodsOf(market).slice(0, last + 1);
  if (times)
    return periods.map(([start], index) =>
      times
        .filter((years) => years > start.years && years <= expiries[index].years)
        .map((years) => momentAt(carry, years)),
    );
  if (expiry < expiries[last].years)
    periods[last] = [...periods[last].filter(({ years }) => years < expiry), momentAt(carry, expiry)];
  return periods;
}

/** By strike, the value of the options of this type and expiry, which is no later than the last quoted. It is convex. */
export function curtainValues(
  market: QuotedMarket,
  { type, years }: Omit<Contract, "strike">,
  times?: readonly number[],
): (strike: number) => number {
  const periods = exercisePeriods(market, years, times);
  const { stepTo, scratch } = stepsOf(market, type);
  return (strike) => {
    let [values, earlier] = scratch;
    values.fill(0);
    for (let index = periods.length - 1; index >= 0; index--) {
      const { nodes, ends, targets, chances } = stepTo(index);
      for (const { cash, risky, escrow } of periods[index]) {
        const money = strike * cash - escrow;
        const atZero = type === "put" ? money : risky;
        for (let j = 0; j < nodes.length; j++) {
          const payoff = atZero - (money + risky) * nodes[j];
          if (payoff <= 0) break;
          if (payoff > values[j]) values[j] = payoff;
        }
      }
      for (let j = 0, move = 0; j < ends.length; j++) {
        let held = 0;
        for (const end = ends[j]; move < end; move++) held += chances[move] * values[targets[move]];
        earlier[j] = held;
      }
      [values, earlier] = [earlier, values];
    }
    return TODAY.masses[0] * values[0];
  };
}

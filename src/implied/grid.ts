/**
 * The Black-Scholes value of an option by finite differences: u_t + ½σ²x²u_xx = 0 for the discounted value u and the
 * martingale x of schedule.ts. Steps are second-order backward differences, which damp the kink of each ex-date, and
 * exercise enters as in Brennan and Schwartz (1977). Differences in x are exact for a forward.
 */
import { direction } from "../contracts/contract";
import type { Carry } from "../market/carry";
import type { GridOption, LinearPayoff, Period } from "./schedule";

/** Nodes lie at sinh(j·`SPACING`) deviations from the forward, so they are densest at today's spot. */
const SPACING = 0.16;
/** They reach this many deviations past the forward, and at least this many past the strike, up to a limit. */
const [REACH, REACH_PAST_STRIKE, MOST_REACH] = [4.5, 3, 10];

/** Where dividends may take the whole price, a put bends at prices down to this share of one. */
const LEAST_REMAINDER = 1e-3;

/** In deviations, how far down the nodes must go if a price that has fallen by `reach` cannot pay the dividends. */
function ruinReach(carry: Carry, deviation: number, reach: number): number {
  if (carry.spot * Math.exp(-reach * deviation) > carry.escrow(0)) return 0;
  const mean = carry.escrow(0) / carry.dividends.length;
  return Math.log(carry.spot / (LEAST_REMAINDER * mean)) / deviation;
}

/** The levels of x, from deep in the money to far out of it, and which of them is 1. */
function levelsFor({ carry, contract, drops }: GridOption, volatility: number, fineness: number) {
  const sign = direction(contract.type);
  const deviation = volatility * Math.sqrt(contract.years) * (drops ? carry.spot / carry.scale(0) : 1);
  const inTheMoney = (sign * Math.log(carry.forward(contract.years) / contract.strike)) / deviation;
  const [inward, outward] = [-inTheMoney, inTheMoney].map((strike) =>
    Math.min(Math.max(REACH, strike + REACH_PAST_STRIKE), MOST_REACH),
  );
  const ruin = drops && sign < 0 ? ruinReach(carry, deviation, inward) : 0;
  const [centre, beyond] = [Math.max(inward, ruin), outward].map(
    (reach) => fineness * Math.ceil(Math.asinh(reach) / SPACING),
  );
  const levels = new Array<number>(centre + beyond + 1).fill(NaN);
  const ratio = Math.exp(SPACING / fineness);
  for (let node = 0, power = ratio ** -centre; node < levels.length; node++, power *= ratio)
    levels[node] = node === centre ? 1 : Math.exp((-sign * deviation * (power - 1 / power)) / 2);
  return { levels, centre };
}

/** Raises `values` to the payoff. Unless cells are wider than `blur`, the node at the kink takes its cell's mean. */
function exercise(values: number[], levels: number[], { slope, constant }: LinearPayoff, blur: number) {
  let last = 0;
  for (let node = 0; node < levels.length; node++) {
    const gain = slope * levels[node] + constant - values[node];
    if (gain > 0) values[node] += gain;
    if (gain * last < 0 && Math.abs(levels[node] / levels[node - 1] - 1) < blur) {
      const share = last / (last - gain);
      values[share < 0.5 ? node - 1 : node] += (Math.abs(last - gain) * (share - 0.5) ** 2) / 2;
    }
    last = gain;
  }
}

/** The values just before the price falls by `fall` of the forward, from cubics through those just after. */
function beforeFall(after: readonly number[], levels: readonly number[], fall: number): number[] {
  const last = levels.length - 1;
  const rising = Math.sign(levels[1] - levels[0]);
  let cell = 0;
  return levels.map((level) => {
    const x = Math.max(level + fall * (level - 1), 0);
    while (cell < last - 1 && rising * (x - levels[cell + 1]) > 0) cell++;
    const slopeAt = (node: number) => (after[node + 1] - after[node]) / (levels[node + 1] - levels[node]);
    const slope = slopeAt(cell);
    const line = after[cell] + slope * (x - levels[cell]);
    if (cell === 0 || cell === last - 1) return line;
    const left = (slope - slopeAt(cell - 1)) / (levels[cell + 1] - levels[cell - 1]);
    const right = (slopeAt(cell + 1) - slope) / (levels[cell + 2] - levels[cell]);
    const bend = left + ((right - left) * (x - levels[cell - 1])) / (levels[cell + 2] - levels[cell - 1]);
    return line + bend * (x - levels[cell]) * (x - levels[cell + 1]);
  });
}

class FiniteDifferences {
  values: number[];
  control: number[];
  /** The same a step later, until `step` overwrites them with the next. */
  private next: number[];
  private nextControl: number[];
  /** What ½σ²x²u_xx takes from the node before and the node after. The two end nodes move as forwards do. */
  private readonly inward: number[];
  private readonly outward: number[];
  private readonly multipliers: number[];

  constructor(
    private readonly levels: readonly number[],
    volatility: number,
  ) {
    // Plain arrays, since typed ones take longer to make than a small grid takes to solve.
    const zeros = () => levels.slice().fill(0);
    [this.values, this.control, this.next, this.nextControl] = [zeros(), zeros(), zeros(), zeros()];
    [this.inward, this.outward, this.multipliers] = [zeros(), zeros(), zeros()];
    for (let node = 1; node < levels.length - 1; node++) {
      const [before, after] = [1 - levels[node - 1] / levels[node], levels[node + 1] / levels[node] - 1];
      this.inward[node] = volatility ** 2 / (before * (before + after));
      this.outward[node] = volatility ** 2 / (after * (before + after));
    }
  }

  /** Goes back by `years`, which is `ratio` times the last step. A ratio of 0 starts afresh, by Euler's method. */
  step(years: number, ratio: number, slope: number, constant: number): void {
    const { levels, values, control, next, nextControl, inward, outward, multipliers } = this;
    const older = (ratio * ratio) / (1 + 2 * ratio);
    const time = (years * (1 + ratio)) / (1 + 2 * ratio);
    let multiplier = 0;
    let value = 0;
    let european = 0;
    for (let node = levels.length - 1; node >= 0; node--) {
      const before = time * inward[node];
      const after = time * outward[node];
      const inverse = 1 / (1 + before + after - after * multiplier);
      multipliers[node] = multiplier = before * inverse;
      next[node] = value = (values[node] + older * (values[node] - next[node]) + after * value) * inverse;
      nextControl[node] = european =
        (control[node] + older * (control[node] - nextControl[node]) + after * european) * inverse;
    }
    for (let node = 0; node < levels.length; node++) {
      const payoff = slope * levels[node] + constant;
      value = next[node] + multipliers[node] * value;
      if (payoff > value) value = payoff;
      next[node] = value;
      nextControl[node] = european = nextControl[node] + multipliers[node] * european;
    }
    this.next = values;
    this.nextControl = control;
    this.values = next;
    this.control = nextControl;
  }
}

/** `control` is the European on the same grid, as though x were lognormal to the expiry: a control variate. */
export function gridValues(terms: GridOption, periods: Period[], volatility: number, fineness: number) {
  const { carry, contract, drops, isAmerican } = terms;
  const { type, strike, years } = contract;
  const { levels, centre } = levelsFor(terms, volatility, fineness);
  const grid = new FiniteDifferences(levels, volatility);
  const unit = direction(type) * carry.discount(years);
  const atExpiry = { years, slope: unit * carry.forward(years), constant: -unit * strike };
  exercise(grid.values, levels, atExpiry, Infinity);
  exercise(grid.control, levels, atExpiry, Infinity);
  let today = atExpiry;
  for (const { payoffs, fall } of periods) {
    if (fall > 0 && drops) grid.values = beforeFall(grid.values, levels, fall);
    if (fall > 0 && isAmerican && type === "call")
      exercise(grid.values, levels, payoffs[0], 2 * volatility * Math.sqrt(payoffs[0].years));
    for (let index = 1, last = Infinity; index < payoffs.length; index++) {
      today = payoffs[index];
      const step = payoffs[index - 1].years - today.years;
      grid.step(step, last > 0 ? step / last : 0, today.slope, isAmerican ? today.constant : -Infinity);
      last = step;
    }
  }
  const value = grid.values[centre];
  const isExercised = isAmerican && value === today.slope + today.constant;
  return { value, control: grid.control[centre], isExercised };
}

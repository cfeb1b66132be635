/**
 * The hedge of a bank that believes Black and Scholes (Neuberger 2009, section 5 and footnote 9). At each date it finds
 * the constant variance at which the lattice gives the European's market price. It then holds the stock and that
 * European so as to match the American's delta and gamma, both taken from the values one date ahead.
 */
import type { Deadline } from "../numerics/deadline";
import { movesOf, type Move } from "./branches";
import type { Strategy } from "./paths";
import {
  americanValues,
  europeanValues,
  nodeReached,
  startState,
  type World,
  type SimulatedOption,
} from "./world";

/** Footnote 9's limit on the Europeans held or sold. */
const MOST_EUROPEANS = 3;

/** The bank's models are tabulated at this many volatilities up to the lattice's own, and in like ratios above it. */
const MODELS_A_NODE = 16;

/** A change of slope below this share of the values is rounding. */
const ROUNDING = 1e-12;

type ConstantModel = ReturnType<typeof constantModels>[number];

/** In rising order of volatility, up to the highest that the world has. */
function constantModels(world: World, { payoffs }: SimulatedOption, deadline: Deadline) {
  const jumps = world.branches.flatMap((each) => each[each.length - 1].map(({ jump }) => jump));
  const longest = Math.min(Math.max(...jumps, 1), world.levels.length);
  const lengths = [0];
  for (let length = 0; length < longest; lengths.push(length)) length += Math.max(length, 1) / MODELS_A_NODE;
  return lengths.map((length) => {
    const certain = [{ index: 0, chance: 1 }];
    const branches = [movesOf(length).map(({ jump, chance }) => ({ jump, chance, variances: certain }))];
    const flat = { ...world, branches: world.branches.map(() => branches), sizes: world.sizes.map(() => 1) };
    return {
      /** Its upward moves. A model with no volatility takes its greeks from the neighbouring nodes. */
      rises: movesOf(Math.max(length, 1)).filter(({ jump }) => jump > 0),
      european: europeanValues(flat, payoffs, deadline),
      american: americanValues(flat, payoffs, deadline),
    };
  });
}

/** The slope and the curvature across the nodes that a model's moves reach, weighted by those moves' variances. */
function greeks({ levels, spans }: World, rises: Move[], values: Float64Array, date: number, node: number) {
  const slope = (from: number, to: number) => (values[to] - values[from]) / (levels[to] - levels[from]);
  const noise = (ROUNDING * values[node]) / (levels[node] - levels[node - 1]);
  const total = rises.reduce((sum, { jump, chance }) => sum + chance * jump ** 2, 0);
  let [delta, gamma] = [0, 0];
  for (const { jump, chance } of rises) {
    const [down, up] = [nodeReached(spans[date], node, -jump), nodeReached(spans[date], node, jump)];
    const weight = (chance * jump ** 2) / total;
    const bend = slope(node, up) - slope(down, node);
    delta += weight * slope(down, up);
    if (Math.abs(bend) > noise) gamma += (weight * bend) / (levels[up] - levels[down]);
  }
  return { delta, gamma };
}

/** The holdings at a node, as a function of the European's market price there. */
function holdingsAt(world: World, models: readonly ConstantModel[], date: number, node: number) {
  const prices = models.map(({ european }) => european[date][node]);
  const tabulate = (style: "european" | "american") =>
    models.map((model) => greeks(world, model.rises, model[style][date + 1], date + 1, node));
  const [europeans, americans] = [tabulate("european"), tabulate("american")];
  return (price: number) => {
    let above = 1;
    while (above < prices.length - 1 && prices[above] < price) above++;
    const gap = prices[above] - prices[above - 1];
    const share = gap > 0 ? Math.min(Math.max((price - prices[above - 1]) / gap, 0), 1) : 0;
    const implied = (table: typeof europeans, greek: "delta" | "gamma") =>
      (1 - share) * table[above - 1][greek] + share * table[above][greek];
    const gamma = implied(americans, "gamma");
    const ratio = gamma === 0 ? 0 : gamma / implied(europeans, "gamma");
    const options = Math.min(Math.max(ratio, -MOST_EUROPEANS), MOST_EUROPEANS);
    return { options, stock: implied(americans, "delta") - options * implied(europeans, "delta") };
  };
}

export function deltaGammaHedge(world: World, option: SimulatedOption, deadline: Deadline): Strategy {
  const { levels, spans } = world;
  const width = levels.length;
  const models = constantModels(world, option, deadline);
  const european = europeanValues(world, option.payoffs, deadline);
  const holdings = european.slice(0, -1).map((prices, date) => {
    const options = new Float64Array(prices.length);
    const stock = new Float64Array(prices.length);
    // The price cannot move from an end of the next date's span, so nothing is held there.
    const high = Math.min(spans[date].high, spans[date + 1].high - 1);
    for (let node = Math.max(spans[date].low, spans[date + 1].low + 1); node <= high; node++) {
      const at = holdingsAt(world, models, date, node);
      for (let state = node; state < prices.length; state += width)
        ({ options: options[state], stock: stock[state] } = at(prices[state]));
    }
    return { options, stock };
  });
  return {
    cost: option.values[0][startState(world)],
    gain(states, end) {
      let gain = 0;
      for (let date = 0; date < end; date++) {
        const { stock, options } = holdings[date];
        const from = states[date];
        const to = states[date + 1];
        gain += stock[from] * (levels[to % width] - levels[from % width]);
        gain += options[from] * (european[date + 1][to] - european[date][from]);
      }
      return gain;
    },
  };
}

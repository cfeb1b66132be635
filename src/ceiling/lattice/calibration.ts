/**
 * A trinomial lattice that reprices a volatility surface at its nodes. Each step takes the chances of a move that
 * bring its option prices to the surface's (Neuberger 2009, equation 14). Where that would need a chance above 1 it
 * falls behind and catches up later, so the lattice is always a martingale, and we measure how well it fits.
 */
import { refusal } from "../../findings/error";
import { blackPrice } from "../../market/black";
import type { SmileValues, SurfaceValues } from "../../market/flat/ceiling-prices";
import { findRoot } from "../../numerics/roots";
import type { HedgeDates } from "../positions";
import { massPerSpread, timeValues } from "./lattice";
import { growLattice, MOVE_CHANCE, widening } from "./trinomial";

/** Errors are shares of the at-the-money time value at expiry. Wider spacings are tried until one fits well. */
const GOOD_FIT = 2e-3;
const WORST_FIT = 5e-2;
const SPACINGS = [1, 1.15, 1.3, 1.5, 1.75, 2, 2.5, 3];

/** Levels stop at this many deviations, and at this log-level, beyond which no option is worth anything. */
const FURTHEST_DEVIATIONS = 7;
const FURTHEST_LOG_LEVEL = 12;

/** The time value, in units of the level, of the option struck at `level`. */
function timeValueOn({ carry }: HedgeDates, smile: SmileValues, years: number, level: number): number {
  const forward = carry.forward(years);
  const strike = carry.priceAt(level, years);
  const deviation = smile.volatility(strike) * Math.sqrt(years);
  return blackPrice(level < 1 ? "put" : "call", forward, strike, deviation) / carry.scale(years);
}

/**
 * Levels at equal steps of log-level over implied deviation. That is close to equal steps of local volatility
 * (Berestycki, Busca and Florent 2002), so the chance of a move is much the same at every node.
 */
function levelsFor({ carry, years }: HedgeDates, smile: SmileValues, spacing: number, side: number) {
  const expiry = years[years.length - 1];
  const deviationAt = (log: number) =>
    smile.volatility(carry.priceAt(Math.exp(log), expiry)) * Math.sqrt(expiry);
  const wing = (sign: number) => {
    const logs = [0];
    const end = sign * FURTHEST_LOG_LEVEL;
    while (logs.length <= side && (logs.length - 1) * spacing < FURTHEST_DEVIATIONS) {
      const target = logs.length * spacing;
      // Not a ratio, since a stressed smile's volatility can reach 0.
      const excess = (log: number) => sign * log - target * deviationAt(log);
      if (!(excess(end) > 0)) return [...logs.slice(1), end].map(Math.exp);
      logs.push(findRoot(excess, logs[logs.length - 1], end, 1e-10));
    }
    return logs.slice(1).map(Math.exp);
  };
  return [...wing(-1).reverse(), 1, ...wing(1)];
}

/** With the largest error in any node's option, in units of the level. */
function fit(timeline: HedgeDates, smiles: readonly SmileValues[], levels: readonly number[]) {
  const targets = smiles.map((smile, date) =>
    levels.map((level) => timeValueOn(timeline, smile, timeline.years[date], level)),
  );
  const lattice = growLattice(levels, smiles.length - 1, (date, masses) => {
    const reached = timeValues(levels, masses);
    return (node) => {
      const wanted = massPerSpread(levels, node) * (targets[date + 1][node] - reached[node]);
      return wanted > 0 ? Math.min(1, wanted / masses[node]) : 0;
    };
  });
  let error = 0;
  lattice.forEach(({ nodes, masses }, date) => {
    const first = levels.indexOf(nodes[0]);
    const reached = timeValues(nodes, masses);
    for (const [node, target] of targets[date].entries())
      error = Math.max(error, Math.abs(target - (reached[node - first] ?? 0)));
  });
  return { lattice, error };
}

export function calibratedLattice(timeline: HedgeDates, surface: SurfaceValues, nodes = Infinity) {
  const steps = timeline.years.length - 1;
  // Today's options have no time value, and a moved surface has no smile for them.
  const smiles = timeline.years.map((years) => surface.smile(years || timeline.years[1]));
  const atTheMoney = timeValueOn(timeline, smiles[steps], timeline.years[steps], 1);
  const { side, factor } = widening(steps, nodes, 0);
  const fits = [];
  for (const spacing of SPACINGS) {
    const step = (spacing * factor) / Math.sqrt(MOVE_CHANCE * steps);
    fits.push(fit(timeline, smiles, levelsFor(timeline, smiles[steps], step, side)));
    if (fits[fits.length - 1].error <= GOOD_FIT * atTheMoney) break;
  }
  const best = fits.reduce((a, b) => (b.error < a.error ? b : a));
  if (best.error <= WORST_FIT * atTheMoney) return best;
  const share = best.error / atTheMoney;
  throw refusal("lattice-misfit", { argument: "options", key: "steps" }, { steps, share });
}

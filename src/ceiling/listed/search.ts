/** The ceiling on listed quotes: solve on a grid, certify the hedge, add the nodes that it shows are missing. */
import type { Deadline } from "../../numerics/deadline";
import { objectiveAt } from "../../numerics/lp/programme";
import type { Payoff } from "../exercise";
import { Hedge, type Timeline } from "../hedge";
import { NEGLIGIBLE, TARGET_GAP, type Search } from "../search";
import { certifyEverywhere, needsOf } from "./certificate";
import { firstGrids, refinedGrids } from "./grid";
import type { OfferedDate } from "./offers";
import { listedProgramme } from "./programme";

const E = (name: string, fallback: number) => Number(globalThis.process?.env[name] ?? fallback);
const countNodes = (grids: readonly (readonly number[])[]) =>
  grids.reduce((count, grid) => count + grid.length, 0);

export function listedSearch(
  timeline: Timeline,
  offers: readonly OfferedDate[],
  payoffs: readonly Payoff[],
  deadline: Deadline,
): Search {
  const { spot } = timeline.carry;
  let grids = firstGrids(offers);
  return {
    spot,
    nodes: countNodes(grids),
    remedy: "Use fewer expiries",
    narrow(solve, bracket) {
      let aim = E("AIM", 1e-3);
      while (bracket.gap > TARGET_GAP && !deadline.passed) {
        const t0 = performance.now();
        const { programme, positions, masses } = listedProgramme(timeline, offers, payoffs, grids);
        const t1 = performance.now();
        const solution = solve(
          programme,
          { relative: aim / E("ACC", 10), absolute: NEGLIGIBLE / 10 },
          deadline,
        );
        const t2 = performance.now();
        const hedge = new Hedge(timeline, positions(solution), (held) =>
          certifyEverywhere(timeline, payoffs, held),
        );
        const value = spot * objectiveAt(programme, solution.values);
        bracket.offer(hedge, solution.feasible ? { value, masses: () => masses(solution) } : undefined);
        const tolerance =
          Math.max(aim * Math.abs(bracket.hedge?.value ?? 0), NEGLIGIBLE * spot) * E("TOL", 0.1);
        const refined = refinedGrids(grids, needsOf(timeline, payoffs, hedge.positions), tolerance);
        if (E("DEBUG", 0))
          console.log(
            "round",
            countNodes(grids),
            value,
            hedge.value,
            solution.feasible,
            bracket.gap.toExponential(1),
            "ms",
            (t1 - t0).toFixed(0),
            (t2 - t1).toFixed(0),
            (performance.now() - t2).toFixed(0),
          );
        if (countNodes(refined) === countNodes(grids) && aim <= TARGET_GAP) return;
        grids = refined;
        aim = Math.max(TARGET_GAP, Math.min(aim / 2, bracket.gap / E("SHRINK", 30)));
      }
    },
  };
}

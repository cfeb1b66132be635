/**
 * The ceiling on listed quotes, from two programmes a round.
 *
 * With all the quotes, on a grid, the programme gives a model. But it overrates any option bought between two nodes,
 * so its own hedge is loose. With only the options that this hedge holds, and a node at each strike bought, the
 * programme is small and exact, and gives a tight hedge. Those strikes then join the grid, until the two meet.
 */
import type { Deadline } from "../../numerics/deadline";
import type { Solver } from "../../numerics/lp/programme";
import type { Payoff } from "../exercise";
import { Hedge, type Position, type Timeline } from "../hedge";
import { modelOf, NEGLIGIBLE, TARGET_GAP, type Bracket, type Search } from "../search";
import { certifyEverywhere } from "./certificate";
import { countNodes, exactGrids, firstGrids, refinedGrids, type Grids } from "./grid";
import { offersHeld, type OfferedDate } from "./offers";
import { listedProgramme } from "./programme";

const E = (name: string, fallback: number) => Number(globalThis.process?.env[name] ?? fallback);

export function listedSearch(
  timeline: Timeline,
  offers: readonly OfferedDate[],
  payoffs: readonly Payoff[],
  deadline: Deadline,
): Search {
  const { spot } = timeline.carry;
  let grids = firstGrids(offers);
  const hedgeOf = (positions: readonly Position[]) =>
    new Hedge(timeline, positions, (held) => certifyEverywhere(timeline, payoffs, held));

  function solveOn(solve: Solver, quotes: readonly OfferedDate[], nodes: Grids, relative: number) {
    const { programme, positions, masses } = listedProgramme(timeline, quotes, payoffs, nodes);
    const solution = solve(programme, { relative, absolute: NEGLIGIBLE / 100 }, deadline);

    return { positions: positions(solution), model: modelOf(solution, spot, masses) };
  }

  return {
    spot,
    nodes: countNodes(grids),
    remedy: "Use fewer expiries",
    narrow(solve: Solver, bracket: Bracket) {
      let all: Position[] = [];
      while (bracket.gap > E("TARGET", TARGET_GAP) && !deadline.passed) {
        const { positions, model } = solveOn(
          solve,
          offers,
          grids,
          bracket.gap > E("LOOSE", 1) ? E("ACC0", 1e-5) : E("ACC", 1e-6),
        );
        const held = positions.filter(({ quantity }) => Math.abs(quantity) > E("DUST", 1e-4));
        all = E("ACCUM", 0) ? [...all, ...held] : held;
        const few = offersHeld(offers, all);
        const hedge = hedgeOf(solveOn(solve, few, exactGrids(few), 1e-8).positions);
        bracket.offer(hedge, model);
        if (E("DEBUG", 0))
          console.log(
            "round",
            countNodes(grids),
            model?.value,
            hedge.value,
            "held",
            held.length,
            bracket.gap.toExponential(1),
          );
        const refined = refinedGrids(grids, offers, held);
        if (countNodes(refined) === countNodes(grids) || E("ONE", 0)) return;
        grids = refined;
      }
    },
  };
}

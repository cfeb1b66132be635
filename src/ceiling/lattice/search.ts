/** The ceiling on a lattice: one programme, whose hedge is held as the lattice's own calls and puts. */
import type { Deadline } from "../../numerics/deadline";
import { Polyline } from "../../numerics/envelope";
import type { Obligation } from "../certificate";
import { Superhedge } from "../hedge";
import { modelOf } from "../live-paths";
import { priceAt, unitAt, type HedgeOption } from "../positions";
import type { Search } from "../search";
import { timeValues, type ByNode, type Lattice } from "./lattice";
import { latticeProgramme } from "./programme";

/** Far finer than the value needs: the holdings in the tails settle only once the gap is below their mass. */
const ACCURACY = { relative: 1e-11, absolute: 1e-13 };

interface LatticeProblem extends Pick<Obligation, "timeline" | "floor"> {
  readonly lattice: Lattice;
  /** Discounted, and never negative. */
  readonly payoffs: ByNode;
}

function positionsOf({ timeline, lattice }: LatticeProblem, holdings: ByNode, money: number): HedgeOption[] {
  return lattice.flatMap((distribution, date) => {
    const unit = unitAt(timeline, date);
    const prices = timeValues(distribution.nodes, distribution.masses);
    // An option struck at an end node is only stock and cash.
    return distribution.nodes.slice(1, -1).flatMap((level, inner): HedgeOption[] => {
      const quantity = (holdings[date][inner + 1] * money) / unit;
      const price = unit * prices[inner + 1];
      const type = level < 1 ? "put" : "call";
      const strike = priceAt(timeline, date, level);
      return Math.abs(quantity) > 0 ? [{ date, type, level, strike, quantity, price }] : [];
    });
  });
}

export function latticeSearch(problem: LatticeProblem, deadline: Deadline): Search {
  const { timeline, lattice, payoffs, floor } = problem;
  const money = timeline.carry.spot;
  const inSpots = payoffs.map((values) => values.map((payoff) => payoff / money));
  const { programme, holdings, live, dead } = latticeProgramme(lattice, inSpots, floor);
  const nodes = lattice.map((date) => date.nodes);
  const claims = [{ payoffs: payoffs.map((values, date) => new Polyline(nodes[date], values)) }];
  return {
    spot: money,
    nodes: lattice.reduce((count, { nodes }) => count + nodes.length, 0),
    reduce: "lattice",
    narrow(solve, bracket) {
      const solution = solve(programme, ACCURACY, deadline);
      const positions = positionsOf(problem, holdings(solution), money);
      const model = modelOf(solution, money, { levels: nodes, live, dead });
      bracket.offerHedge(new Superhedge({ timeline, claims, nodes, floor }, positions));
      if (model) bracket.offerModel(model);
    },
  };
}

/** The ceiling of any American claim, on the lattice of a complete grid of call prices. All is already discounted. */
import { largestCurves } from "../chain/arbitrage";
import { intrinsicValue } from "../contracts/contract";
import { refusal } from "../findings/error";
import { Carry } from "../market/carry";
import { Curve } from "../market/curve";
import type { Deadline } from "../numerics/deadline";
import { massesOfCalls, Polyline } from "../numerics/envelope";
import type { SolverChoice } from "../numerics/lp/solvers";
import { expectation, type ByNode, type Lattice } from "./lattice/lattice";
import { latticeSearch } from "./lattice/search";
import { searchCeiling, type CeilingSolution } from "./search";

/** As shares of the spot: what the arithmetic can leave, and the most that rounding of the prices can explain. */
const ROUNDING = 1e-12;
const LARGEST_REPAIR = 1e-3;

export interface ClaimGrid {
  readonly spot: number;
  /** Rising from 0. The last is above the spot. */
  readonly prices: readonly number[];
  /** Positive and rising. */
  readonly years: readonly number[];
  /** By date, then price. */
  readonly calls: ByNode;
  readonly payoffs: ByNode;
  readonly payoffNow: number;
}

interface ClaimCeiling extends CeilingSolution {
  /** The claim's value if it could be exercised only on its last date. */
  readonly european: number;
  readonly loosened: number;
}

/** The nearest curves free of arbitrage, in units of the spot. */
function repairedCurves({ spot, prices, years, calls }: ClaimGrid, nodes: number[], repair: "auto" | "off") {
  const top = nodes.length - 1;
  const unfinished = calls.findIndex((row) => Math.abs(row[top]) > ROUNDING * spot);
  if (unfinished >= 0) {
    throw refusal("claim-grid-too-low", "market", { level: prices[top], call: calls[unfinished][top] });
  }
  const asks = calls.map((row) =>
    nodes
      .slice(1)
      .map((level, j) => ({ level, ask: Math.max(row[j + 1] / spot, intrinsicValue("call", 1, level)) })),
  );
  return largestCurves(asks).map(({ levels, values }, date) => {
    const curve = new Polyline(levels, values);
    return nodes.map((level, j) => {
      const misfit = Math.abs(calls[date][j] / spot - curve.at(level));
      if (misfit <= (repair === "auto" ? LARGEST_REPAIR : ROUNDING)) return curve.at(level);
      const figures = { level: prices[j], years: years[date], excess: misfit * spot };
      throw refusal("claim-grid-arbitrage", "market", figures);
    });
  });
}

const positivePart = (value: number) => Math.max(value, 0);

function latticeOf(nodes: readonly number[], curves: ByNode): Lattice {
  const dates = curves.map((curve, date) => ({
    nodes,
    masses: massesOfCalls(nodes, curve).map(positivePart),
    spreads: curve.map((call, j) =>
      positivePart(call - (curves[date - 1]?.[j] ?? intrinsicValue("call", 1, nodes[j]))),
    ),
  }));
  return [{ nodes: [1], masses: [1], spreads: [0] }, ...dates];
}

export async function solveClaim(
  claim: ClaimGrid,
  settings: { solver: SolverChoice; repair: "auto" | "off" },
  deadline: Deadline,
): Promise<ClaimCeiling> {
  const { spot, calls } = claim;
  const nodes = claim.prices.map((price) => price / spot);
  const curves = repairedCurves(claim, nodes, settings.repair);
  const lattice = latticeOf(nodes, curves);
  const payoffs = [[claim.payoffNow], ...claim.payoffs].map((row) => row.map(positivePart));
  const timeline = { carry: new Carry(spot, Curve.flat(0), Curve.flat(0)), years: [0, ...claim.years] };
  const search = latticeSearch({ timeline, lattice, payoffs }, deadline);
  const ceiling = await searchCeiling(search, settings.solver, deadline);

  // A repaired quote is loosened, never tightened: the hedge trades at the worse of its two prices.
  const misfits = calls.map((row, date) => row.map((call, j) => call - spot * curves[date][j]));
  const positions = ceiling.hedge.positions.map((position) => {
    const misfit = misfits[position.date - 1][nodes.indexOf(position.level)];
    return misfit * position.quantity > 0 ? { ...position, price: position.price + misfit } : position;
  });
  return {
    ...ceiling,
    hedge: ceiling.hedge.withPositions(positions),
    european: expectation(lattice[claim.years.length], payoffs[claim.years.length]),
    loosened: misfits.flat().filter((misfit) => Math.abs(misfit) > ROUNDING * spot).length,
  };
}

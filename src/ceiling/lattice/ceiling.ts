/** The ceiling of a put or a call in the papers' setting: it holds on the lattice's prices and dates. */
import type { QuotedMarket } from "../../chain/quoted-market";
import type { Contract } from "../../contracts/contract";
import type { Carry } from "../../market/carry";
import { blackVolatilities } from "../../market/flat/ceiling-prices";
import { dropsBy } from "../../market/flat/european";
import type { FlatMarket } from "../../market/flat/market";
import type { Deadline } from "../../numerics/deadline";
import { exercisePayoffs, type ExerciseTimes } from "../exercise";
import { unitAt } from "../positions";
import { searchCeiling, type CeilingSolution } from "../search";
import { exerciseTimes, type CeilingSettings } from "../settings";
import { calibratedLattice } from "./calibration";
import { floorOn } from "./floor";
import { diffusionValue, expectation, type Lattice } from "./lattice";
import { latticeSearch } from "./search";
import { flatLattice } from "./trinomial";

/** All that a lattice needs of quotes, so that a shocked surface can stand for them. */
type FittedMarket = Pick<QuotedMarket, "kind" | "carry" | "surface">;

export interface LatticeFacts {
  readonly method: "lattice";
  readonly nodes: number;
  readonly cappedNodes?: number;
  /** The largest error, in money, of any node's option against the surface. */
  readonly calibrationError?: number;
  /** The lattice's own prices of the claim without the freedom to choose a model. */
  prices(): { diffusion: number; european: number; bestEuropean: number };
}

/** The lattice's date nearest to `time` that no ex-date parts from it. */
function nearestDate(years: readonly number[], time: number, carry: Carry): number {
  if (years.includes(time)) return time;
  const exDatesBy = (limit: number) => carry.dividends.filter((dividend) => dividend.years <= limit).length;
  const alike = years.filter((date) => exDatesBy(date) === exDatesBy(time));
  return (alike.length > 0 ? alike : years).reduce((a, b) =>
    Math.abs(b - time) < Math.abs(a - time) ? b : a,
  );
}

export async function latticeCeiling(
  market: FlatMarket | FittedMarket,
  contract: Contract,
  settings: CeilingSettings,
  deadline: Deadline,
): Promise<CeilingSolution & { facts: LatticeFacts }> {
  const { steps, nodes } = settings;
  const { carry } = market;
  const years = Array.from({ length: steps + 1 }, (_, date) => contract.years * (date / steps));
  const timeline = { carry, years };
  const { lattice, error }: { lattice: Lattice; error?: number } =
    market.kind === "flat" && !dropsBy(market, contract.years)
      ? { lattice: flatLattice(market.volatility * Math.sqrt(contract.years), steps, nodes) }
      : calibratedLattice(timeline, blackVolatilities(market, market.surface()), nodes);
  const payoffsFor = (times: ExerciseTimes) =>
    exercisePayoffs(carry, contract, years, times).map((payoff, date) =>
      lattice[date].nodes.map((x) => payoff.at(x)),
    );
  const allowed = exerciseTimes(settings, years, contract.years);
  const times = allowed === "continuous" ? allowed : allowed.map((time) => nearestDate(years, time, carry));
  const payoffs = payoffsFor(times);
  const floor = settings.floor > 0 || settings.floorshare > 0 ? floorOn(lattice, years, settings) : undefined;
  const search = latticeSearch({ timeline, lattice, payoffs, floor: floor?.chances }, deadline);
  const prices = () => {
    const europeans = payoffsFor(times === "continuous" ? years : times).map((values, date) =>
      expectation(lattice[date], values),
    );
    const diffusion = diffusionValue(lattice, payoffs);
    return { diffusion, european: europeans[steps], bestEuropean: Math.max(...europeans) };
  };
  return {
    ...(await searchCeiling(search, settings.solver, deadline)),
    facts: {
      method: "lattice",
      nodes: lattice[steps].nodes.length,
      cappedNodes: floor?.cappedNodes,
      calibrationError: error === undefined ? undefined : error * unitAt(timeline, steps),
      prices,
    },
  };
}

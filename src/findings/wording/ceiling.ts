/** Findings about the ceiling and its solvers. */
import { brief, type Dating } from "../format";
import { CEILING_AMERICAN } from "./ceiling-american";
import { CEILING_ORDERS } from "./ceiling-orders";

/** What makes a programme smaller. */
export type Reducible = "expiries" | "lattice" | "simulation" | "legs";

export const REDUCE: Readonly<Record<Reducible, string>> = {
  expiries: "Use fewer expiries",
  simulation: "Use fewer steps, floors or paths",
  legs: "Use a smaller maxlegs, or fewer expiries",
  lattice: "Use fewer steps or nodes",
};

export const CEILING = {
  ...CEILING_AMERICAN,
  ...CEILING_ORDERS,

  "past-last-expiry": ({ years, last }: { years: number; last: number }, _: string, when: Dating) =>
    `${when(years)} is past the last quoted expiry, ${when(last)}, so no quote bounds it. Add later quotes, or use an earlier expiry.`,
  "ceiling-too-large": ({ count, of, limit }: { count: number; of: "expiries" | "quotes"; limit: number }) =>
    `${count} ${of} are past the ceiling's limit of ${limit}. Use fewer expiries.`,
  "lattice-misfit": ({ steps, share }: { steps: number; share: number }) =>
    `a lattice of ${steps} steps misses the market's prices by ${brief(100 * share)}% of the at-the-money price. Use more steps and nodes, or "method=listed".`,
  "floor-above-forward-volatility": ({ floor, highest }: { floor: number; highest: number }) =>
    `${brief(100 * floor)}% is above every forward volatility (at most ${brief(100 * highest)}%). That is an arbitrage: buy calendar spreads now, and sell their volatility later at the floor. Lower floor, or use floorshare.`,
  "claim-grid-too-low": ({ level, call }: { level: number; call: number }) =>
    `the call at the top level, ${brief(level)}, is worth ${brief(call)}, but the price must stay on the grid's levels. Add a higher level at which every call is worth 0.`,
  "claim-grid-arbitrage": ({ level, years, excess }: { level: number; years: number; excess: number }) =>
    `the call at level ${brief(level)} and ${brief(years)} years allows arbitrage by ${brief(excess)}. Calls must be discounted, convex and falling in level from the spot at 0, and rising in time. Check it and the spot.`,

  /** Without `reduce`, one solver was asked for, and the others were not tried. */
  "ceiling-not-converged": ({ reduce }: { reduce?: Reducible }, cause: string) =>
    `solver: the ceiling did not converge. ${reduce ? REDUCE[reduce] : 'Use "solver=auto"'}. Cause: ${cause}.`,
  "gap-stayed-open": ({ gap }: { gap: number }) => `hedge and model stayed ${brief(100 * gap)}% apart`,
  "no-model-found": () => "no model was found",
  "solver-crashed": ({ text }: { solver: string; text: string }) => text,
};

/** Compiled, and then run: the typed library as a TypeScript user has it. */
import {
  AMERMARKET,
  AmerboundError,
  ceiling,
  claimCeiling,
  createMarket,
  describeFinding,
  lowerBound,
  marketFromCells,
  REPLICATE,
  replicate,
  simulateHedges,
  stress,
  variationBound,
  type Market,
  type Option,
  type QuoteInput,
} from "amerbound";

function check(isTrue: boolean, what: string): void {
  if (!isTrue) throw new Error(`The typed library failed on ${what}.`);
}

const asof = new Date("2025-03-14");
const expiry = new Date("2026-03-14");
const put: Option = { type: "put", strike: 100, expiry };
const quotes = ["2025-09-12", expiry].flatMap((date) =>
  [80, 90, 100, 110, 120].map((strike): QuoteInput => ({
    type: "call",
    strike,
    expiry: date,
    volatility: 0.2,
  })),
);
const market: Market = createMarket({ quotes, spot: 100, rate: 0.05, dividends: 0, asof });

/** The American put in the Black-Scholes model. */
const MODEL_PRICE = 6.0904;
const value: number = replicate(market, put, { slices: 64 }).value;
check(Math.abs(value - MODEL_PRICE) < 0.005, "the replication");
check(
  Math.abs(lowerBound(marketFromCells(0.2, 100, 0.05), { ...put, expiry: 1 }).value - MODEL_PRICE) < 0.005,
  "the lower bound",
);

const bound = await ceiling(market, put, { solver: "highs" });
const cost = bound.legs().reduce((sum, { quantity, price }) => sum + quantity * price, 0);
check(bound.value > MODEL_PRICE && Math.abs(cost - bound.value) < 1e-9, "the ceiling");
check(bound.warnings.map(describeFinding).length === 0, "the warnings");

const { scenarios, status } = await stress(market, [{ quantity: -1, ...put }], [{ spot: -0.1 }]);
check((scenarios[0].profit ?? 0) < -5 && status === "ok", "the stress test");

const carry = { spot: 100, rate: 0.05 };
const inAYear: Option = { ...put, expiry: 1 };
check(variationBound(carry, inAYear, 0.04).value > MODEL_PRICE, "the variation bound");

const heston = { v0: 0.04, kappa: 2, theta: 0.04, xi: 0.3, rho: -0.5 };
const { hedges } = await simulateHedges(carry, inAYear, heston, { steps: 10, paths: 500, floors: [0] });
check(hedges[1].cost > hedges[0].cost, "the simulation");

/** The example in Hobson and Neuberger's talk, whose ceiling is 3.6. */
const claim = await claimCeiling({
  spot: 2,
  prices: [0, 1, 2, 3, 4],
  dates: [1, 2],
  calls: [
    [2, 1, 0.5, 0, 0],
    [2, 1.4, 0.8, 0.4, 0],
  ],
  payoffs: [
    [0, 1, 0, 0, 0],
    [0, 0, 0, 0, 8],
  ],
});
check(Math.abs(claim.value - 3.6) < 1e-6, "the claim");

const handle: string = await AMERMARKET(0.2, 100, 0.05);
check((await REPLICATE(handle, null, 100, 1)) === (await REPLICATE(0.2, 100, 100, 1, 0.05)), "a handle");

let suggestion: string | undefined;
try {
  // @ts-expect-error The option is `points`.
  lowerBound(market, put, { point: 4 });
} catch (error) {
  if (error instanceof AmerboundError && error.finding.code === "unknown-key")
    suggestion = error.finding.figures.nearest;
}
check(suggestion === "points", "an error's figures");

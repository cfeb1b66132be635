import { flatMarket } from "../../src/market/flat/market";
import { quarterly } from "../support/cash-dividends";
import { gridSolution } from "./grid";
import { carryOf, noisyBorrow, replicationGreek, replicationGreeks, requestOf, SECOND } from "./markets";

/** Differences of a fine grid, at any spot. Theta is from Black and Scholes's equation. */
function gridGreeks(marketAt, contract, nodesADeviation) {
  const solve = (volatility, rate) =>
    gridSolution(marketAt(100, volatility, rate), contract, { nodesADeviation });
  const [value, up, down] = [0.2, 0.2005, 0.1995].map((volatility) => solve(volatility, 0.05));
  const [dearer, cheaper] = [0.0502, 0.0498].map((rate) => solve(0.2, rate));
  return (spot) => ({
    value: value(spot),
    delta: (value(spot + 0.15) - value(spot - 0.15)) / 0.3,
    gamma: (value(spot + 0.15) - 2 * value(spot) + value(spot - 0.15)) / 0.15 ** 2,
    vega: (up(spot) - down(spot)) * 10,
    rho: (dearer(spot) - cheaper(spot)) * 25,
  });
}

function expectNear(greeks, truth, tolerances) {
  for (const [name, tolerance] of Object.entries(tolerances))
    expect({ [name]: Math.abs(greeks[name] - truth[name]) < tolerance }).toEqual({ [name]: true });
}

describe("a put beside its boundary, at 80.87", () => {
  const put = { type: "put", strike: 100, years: 1 };
  const marketAt = (spot, volatility = 0.2, rate = 0.05) => flatMarket(carryOf(spot, rate), volatility);
  const greeksAt = (spot) => replicationGreeks(requestOf(marketAt(spot), put));

  test("agrees with a grid", () => {
    const truth = gridGreeks(marketAt, put, 150);
    const older = gridSolution(marketAt(100), { ...put, years: 1 - 0.5 / 365 }, { nodesADeviation: 150 });
    const younger = gridSolution(marketAt(100), { ...put, years: 1 + 0.5 / 365 }, { nodesADeviation: 150 });
    for (const spot of [81.2, 81.5, 82, 83, 85, 88, 92, 100, 120]) {
      const theta = older(spot) - younger(spot);
      const tolerances = { delta: 4e-4, gamma: 3e-4, vega: 1e-3, rho: 1e-3, theta: 3e-5 };
      expectNear(greeksAt(spot), { ...truth(spot), theta }, tolerances);
    }
  });

  test("has next to no theta and vega at 81", () => {
    expectNear(greeksAt(81), { theta: -0.00006, vega: 0.0063 }, { theta: 1e-5, vega: 5e-4 });
  });

  test("keeps every sign on the way across", () => {
    for (let spot = 80.7; spot < 81.3; spot += 0.004) {
      const { delta, gamma, vega, rho, theta } = greeksAt(spot);
      expect({ spot, least: Math.min(delta + 1, gamma, vega, 0 - rho, 0 - theta) >= 0 }).toEqual({
        spot,
        least: true,
      });
    }
  });
});

test("a put that is all but perpetual does not gain with time", () => {
  for (const spot of [97.45, 97.6, 98]) {
    const request = requestOf(flatMarket(carryOf(spot, 0.12), 0.08), { type: "put", strike: 100, years: 4 });
    expect(replicationGreek(request, "theta")).toBeLessThanOrEqual(0);
  }
});

describe.each(["escrowed", "drop"])("with %s dividends and a noisy borrow curve", (model) => {
  const marketOf =
    (dividends) =>
    (spot, volatility = 0.2, rate = 0.05) =>
      flatMarket(carryOf(spot, rate, noisyBorrow, dividends), volatility, model);

  test.each([
    ["put", 0.5, SECOND, [70, 81, 85, 100]],
    ["call", 2, SECOND, [100, 120, 125]],
    ["put", 0.5, 4 * 3600 * SECOND, [70, 81, 100]],
    ["call", 2, 4 * 3600 * SECOND, [100, 120, 124, 140]],
    ["put", 0.5, 0.08, [60, 65, 80]],
  ])("a %s before a dividend of %d in %d years agrees with a grid", (type, amount, first, spots) => {
    const contract = { type, strike: 100, years: 1 };
    const marketAt = marketOf(quarterly(amount, 4, first));
    const truth = gridGreeks(marketAt, contract, 100);
    for (const spot of spots) {
      const greeks = replicationGreeks(requestOf(marketAt(spot), contract));
      expectNear(greeks, truth(spot), { value: 6e-3, delta: 1e-3, gamma: 1e-3, vega: 2e-3, rho: 2e-3 });
      expect(Math.min(greeks.gamma, greeks.vega)).toBeGreaterThan(-1e-5);
    }
  });

  test.each(["put", "call"])("a %s's theta over the night is the decay, and not the fall", (type) => {
    const day = 1 / 365;
    const at = (spot, dividends, years) =>
      requestOf(flatMarket(carryOf(spot, 0.05, 0, dividends), 0.2, model), { type, strike: 100, years });
    const tonight = replicationGreeks(at(100, quarterly(1, 2, SECOND), 0.4));
    const tomorrow = replicationGreeks(at(99, quarterly(1, 1, 0.25 - day), 0.4 - day));
    expect(tonight.theta / (tomorrow.value - tonight.value)).toBeCloseTo(1, 1);
  });
});

test("a greek asked alone is the table's", () => {
  const request = requestOf(flatMarket(carryOf(84, 0.05, 0, quarterly(0.5, 4)), 0.2, "drop"), {
    type: "put",
    strike: 100,
    years: 1,
  });
  const greeks = replicationGreeks(request);
  for (const name of ["delta", "gamma", "vega", "rho", "theta"])
    expect(replicationGreek(request, name)).toBe(greeks[name]);
});

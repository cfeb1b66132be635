import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { flatMarket } from "../../src/market/flat/market";
import { exerciseBoundary } from "../../src/replication/boundary";
import { exerciseDecision } from "../../src/replication/decision";
import { buildHedge, hedgeLegs } from "../../src/replication/hedge";
import { quarterly } from "../support/cash-dividends";
import { gridSolution } from "./grid";
import { carryOf, noisyBorrow, requestOf, SECOND } from "./markets";

const HOURS = 4 * 3600 * SECOND;
const optionOf = (type, years = 1) => ({ type, strike: 100, years });

test.each([
  ["a put at the close", "put", 0, [], 2 * SECOND, [70, 82, 110]],
  ["a put at noon", "put", 0, [], HOURS, [70, 80.6, 81.5]],
  [
    "a call at the close before an ex-date",
    "call",
    noisyBorrow,
    quarterly(2, 4, SECOND),
    2 * SECOND,
    [90, 120, 124, 150],
  ],
  [
    "a call at noon before an ex-date",
    "call",
    noisyBorrow,
    quarterly(2, 4, HOURS),
    HOURS + SECOND,
    [120, 124, 150],
  ],
  ["a call before an ex-date, with no valuation date", "call", 0, quarterly(2, 4, SECOND), 0, [120, 125]],
  ["a put before an ex-date", "put", noisyBorrow, quarterly(0.5, 4, SECOND), 2 * SECOND, [60, 80, 100]],
])("%s is decided as on a grid", (_name, type, borrow, dividends, tonight, spots) => {
  for (const model of ["escrowed", "drop"]) {
    const marketAt = (spot) => flatMarket(carryOf(spot, 0.05, borrow, dividends), 0.2, model);
    const held = gridSolution(marketAt(100), optionOf(type), {
      firstExercise: tonight || SECOND,
      nodesADeviation: 100,
    });
    const gain = (spot) => held(spot) - intrinsicValue(type, spot, 100);
    for (const spot of spots) {
      const { verdict, timeValue, boundary } = exerciseDecision(
        requestOf(marketAt(spot), optionOf(type)),
        tonight,
      );
      expect(Math.abs(timeValue - gain(spot))).toBeLessThan(2e-3);
      expect(verdict).toBe(gain(spot) < 0 ? "exercise" : "hold");
      expect(boundary === undefined).toBe(type === "put" && dividends.length > 0);
      if (boundary !== undefined) expect(Math.abs(gain(boundary))).toBeLessThan(2e-4);
    }
  }
});

test("with no valuation date the boundary decides, and nothing is at stake past it", () => {
  const decide = (spot, volatility = 0.2) =>
    exerciseDecision(requestOf(flatMarket(carryOf(spot, 0.05), volatility), optionOf("put")), 0);
  expect(decide(80.85)).toEqual({ verdict: "exercise", timeValue: 0, boundary: expect.closeTo(80.874, 2) });
  expect(decide(80.9).verdict).toBe("hold");
  expect([90, 110].map((spot) => decide(spot, 0).verdict)).toEqual(["exercise", "hold"]);
});

test("between two boundaries the holder exercises, and beyond them waits", () => {
  for (const tonight of [0, HOURS]) {
    const decide = (spot) =>
      exerciseDecision(requestOf(flatMarket(carryOf(spot, -0.01, -0.06), 0.2), optionOf("put")), tonight);
    expect([10, 50, 95].map((spot) => decide(spot).verdict)).toEqual(["hold", "exercise", "hold"]);
    expect(decide(10).boundary).toBeCloseTo(decide(95).boundary, 1);
  }
});

test("an option that expires today is exercised if it pays", () => {
  const decide = (spot) =>
    exerciseDecision(
      requestOf(flatMarket(carryOf(spot, 0.05), 0.2), optionOf("call", HOURS)),
      HOURS + 2 * SECOND,
    );
  expect(decide(103)).toEqual({ verdict: "exercise", timeValue: -3, boundary: 100 });
  expect(decide(97)).toEqual({ verdict: "hold", timeValue: 0, boundary: 100 });
});

test("the verdict agrees with the boundary and with the value", () => {
  const terms = fc.record({
    type: fc.constantFrom("put", "call"),
    spot: fc.integer({ min: 40, max: 220 }),
    years: fc.constantFrom(0.003, 0.1, 1, 3),
    rate: fc.constantFrom(0, 0.002, 0.05),
    borrow: fc.constantFrom(0, 0.07, noisyBorrow),
    volatility: fc.constantFrom(0, 0.02, 0.2, 0.8),
    tonight: fc.constantFrom(SECOND, HOURS),
    amount: fc.constantFrom(0, 0.3, 3),
  });
  const property = fc.property(terms, ({ type, spot, years, rate, borrow, volatility, tonight, amount }) => {
    const carry = carryOf(spot, rate, borrow, amount > 0 ? quarterly(amount, 3, tonight) : []);
    const request = requestOf(flatMarket(carry, volatility), optionOf(type, years));
    const { verdict, timeValue, boundary } = exerciseDecision(request, tonight + SECOND);
    const { value } = buildHedge(request);
    const intrinsic = intrinsicValue(type, spot, 100);
    expect(intrinsic + timeValue).toBeLessThan(value * 1.002 + 2e-3);
    if (verdict === "exercise")
      expect((type === "call" ? 1 : -1) * (spot - boundary)).toBeGreaterThanOrEqual(0);
    else if (tonight === SECOND) expect(intrinsic + timeValue).toBeGreaterThan(value * 0.998 - 2e-3);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

describe("a fall in a second", () => {
  const marketAt = (spot) => flatMarket(carryOf(spot, 0.05, 0, quarterly(2, 4, SECOND)), 0.2);

  test("adds no leg to the hedge of the day after", () => {
    const after = flatMarket(carryOf(98, 0.05, 0, quarterly(2, 3, 0.25)), 0.2);
    for (const type of ["put", "call"]) {
      const [tonight, tomorrow] = [marketAt(100), after].map((market) =>
        buildHedge(requestOf(market, optionOf(type))),
      );
      expect(tonight.value).toBeCloseTo(tomorrow.value, 5);
      expect(hedgeLegs(tonight)).toHaveLength(tomorrow.legs.length);
    }
  });

  test("gives a call a boundary today, and on each ex-date at which exercise can pay", () => {
    const points = exerciseBoundary(buildHedge(requestOf(marketAt(100), optionOf("call")), true)).filter(
      ({ spot }) => spot,
    );
    expect(points.map(({ dividend }) => dividend)).toEqual([undefined, 2, 2, 2, 2, undefined]);
    for (const [move, basis] of [
      [-0.01, "portfolio"],
      [0.01, "exercise"],
    ])
      expect(buildHedge(requestOf(marketAt(points[0].spot + move), optionOf("call"))).basis).toBe(basis);
  });
});

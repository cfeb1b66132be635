import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { exponentialBound } from "../../src/lower/exponential";
import { blackPrice } from "../../src/market/black";
import { Deadline } from "../../src/numerics/deadline";
import { normalDensity } from "../../src/numerics/normal";
import { findRoot } from "../../src/numerics/roots";
import { integrate } from "../support/integrate";
import {
  between,
  bound,
  dividends,
  extremesWithDividends,
  modelOf,
  never,
  oracle,
  SECOND,
  spread,
  types,
} from "./options";

describe.each([false, true])("with isDrop %p", (isDrop) => {
  test("a call with one dividend has the value of one integral, to the allowance for quadrature", () => {
    const [exDate, amount, rate, volatility] = [0.6, 4, 0.05, 0.3];
    const escrow = isDrop ? 0 : amount;
    const deviation = volatility * Math.sqrt(exDate);
    const cum = (z) =>
      (100 * Math.exp(rate * exDate) - escrow) * Math.exp(deviation * (z - deviation / 2)) + escrow;
    const growth = Math.exp(rate * (1 - exDate));
    const held = (z) =>
      blackPrice("call", (cum(z) - amount) * growth, 95, volatility * Math.sqrt(1 - exDate)) / growth;
    const edge = findRoot((z) => cum(z) - 95 - held(z), -8, 8, 1e-13);
    const price =
      Math.exp(-rate * exDate) *
      (integrate((z) => normalDensity(z) * held(z), -9, edge, 80) +
        integrate((z) => normalDensity(z) * (cum(z) - 95), edge, 9, 80));
    const value = bound({ type: "call", strike: 95, volatility, cash: dividends([exDate, amount]), isDrop });
    expect(1 - value / price).toBeCloseTo(1e-7, 8);
  });

  // Andersen, Lake and Offengenden (2016).
  test("a negligible dividend approaches the published price from below", () => {
    const option = { dividend: 0.05, volatility: 0.25, cash: dividends([0.4, 1e-9]), isDrop };
    for (const [points, tolerance] of [
      [0, 5e-3],
      [2, 1e-4],
      [8, 1e-5],
    ]) {
      const shortfall = 1 - bound(option, points) / 9.5694453;
      expect(shortfall).toBeGreaterThan(0);
      expect(shortfall).toBeLessThan(tolerance);
    }
  });

  test.each([SECOND, 1e-15])(
    "a dividend in %p years is as good as a lower spot, or exercise first",
    (years) => {
      for (const type of ["put", "call"]) {
        for (const spot of [85, 100, 130]) {
          const after = Math.max(bound({ type, spot: spot - 8 }, 8), intrinsicValue(type, spot, 100));
          expect(bound({ type, spot, cash: dividends([years, 8]), isDrop }) / after).toBeCloseTo(1, 4);
        }
      }
    },
  );

  test.each([0, SECOND])(
    "a dividend %p years before expiry leaves a call to be exercised just before it",
    (gap) => {
      const escrow = isDrop ? 0 : 3;
      const price = Math.exp(-0.05) * blackPrice("call", 100 * Math.exp(0.05) - escrow, 100 - escrow, 0.2);
      expect(bound({ type: "call", cash: dividends([1 - gap, 3]), isDrop })).toBeCloseTo(price, 5);
    },
  );

  test("dividends a second apart are as good as their sum", () => {
    const value = (...cash) => bound({ cash: dividends(...cash), isDrop });
    expect(value([0.5, 1], [0.5 + SECOND, 2]) / value([0.5, 3])).toBeCloseTo(1, 4);
  });
});

test("a dividend that may take the whole price leaves a put its strike", () => {
  const option = { spot: 20, strike: 25, volatility: 0.9, cash: dividends([0.5, 9], [0.8, 9]), isDrop: true };
  expect(bound(option) / oracle(option, 1600).price).toBeCloseTo(1, 3);
});

test("under a negative borrow a call is exercised before the dividend only between two prices", () => {
  const option = {
    type: "call",
    spot: 190,
    rate: 0,
    dividend: -0.03,
    volatility: 0.25,
    cash: dividends([0.5, 3]),
  };
  const { value, european } = exponentialBound(modelOf(option), { points: 2, deadline: never });
  const { price } = oracle(option, 1600);
  expect((value - european) / (price - european)).toBeCloseTo(1, 1);
});

test("it is just under a finite-difference price, with dividends, curves and a term structure at once", () => {
  const options = fc
    .record({
      type: types,
      spot: between(80, 120),
      years: spread(0.1, 2.5),
      rates: fc.tuple(between(-0.01, 0.09), between(0, 0.09)),
      borrows: fc.tuple(between(-0.02, 0.04), between(-0.02, 0.04)),
      volatilities: fc.tuple(between(0.15, 0.5), between(0.15, 2), between(0.15, 0.5)),
      event: between(0.1, 0.9),
      firstExDate: fc.oneof(fc.constant(SECOND), between(0.01, 0.25)),
      amount: spread(0.1, 2.5),
      isDrop: fc.boolean(),
    })
    .map(
      ({ rates, borrows, volatilities: [before, during, after], event, firstExDate, amount, ...option }) => {
        const { years } = option;
        return {
          ...option,
          rate: [
            [years / 2, rates[0]],
            [years, (rates[0] + rates[1]) / 2],
          ],
          dividend: [
            [years / 3, borrows[0]],
            [years, (borrows[0] + 2 * borrows[1]) / 3],
          ],
          forwardVolatilities: [
            [event * years, before],
            [event * years + 0.004, during],
            [years, after],
          ],
          cash: Array.from({ length: 10 }, (_, quarter) => ({ years: firstExDate + quarter / 4, amount })),
        };
      },
    );
  fc.assert(
    fc.property(options, (option) => {
      const tight = bound(option, 6);
      // The kinks at ex-dates make the oracle's estimate of its error unsure, so a miss is judged on a finer grid.
      const coarse = oracle(option);
      const { price, error } = tight < coarse.price + coarse.error ? coarse : oracle(option, 2400);
      const doubt = error + 5e-5;
      expect(tight).toBeLessThan(price + doubt);
      expect(bound(option)).toBeGreaterThan(price * (1 - 5e-4) - doubt);
    }),
    { seed: 7, endOnFailure: true, numRuns: 40 },
  );
});

test("a yield that is high for hours only is not missed among fifty knots", () => {
  let total = 0;
  const knots = [...Array.from({ length: 49 }, (_, knot) => (knot + 1) * 0.004), 0.1967];
  const dividend = knots.map((years, knot) => [
    years,
    (total += knot === 49 ? 3e-4 : 1e-4 * Math.sin(knot)) / years,
  ]);
  const forwardVolatilities = knots.map((years, knot) => [years, knot % 5 === 0 ? 0.25 : 0.1]);
  const option = { type: "call", spot: 92, years: 0.1967, dividend, forwardVolatilities };
  expect(bound(option) / oracle(option, 1600).price).toBeCloseTo(1, 3);
});

test("at extremes it lies between the European and intrinsic values and what exercise could ever pay", () => {
  fc.assert(
    fc.property(extremesWithDividends, (option) => {
      const { type, spot, years, rate, dividend } = option;
      const { value, european } = exponentialBound(modelOf(option), { points: 2, deadline: never });
      expect(value).toBeGreaterThanOrEqual(Math.max(european, intrinsicValue(type, spot, 100)));
      const [received, forgone] = type === "put" ? [100, rate] : [spot, dividend];
      expect(value).toBeLessThanOrEqual(received * Math.exp(Math.max(-forgone * years, 0)) * (1 + 1e-12));
    }),
    { seed: 8, numRuns: 200 },
  );
});

test("it stops at the deadline", () => {
  const model = modelOf({ cash: dividends([0.5, 1]) });
  expect(() => exponentialBound(model, { points: 2, deadline: new Deadline(0) })).toThrow(/timeout/);
});

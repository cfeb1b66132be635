import fc from "fast-check";
import { blackPrice } from "../../src/market/black";
import { blackVolatility, impliedDeviation, logTimeValue } from "../../src/market/black-volatility";

// Black prices on a forward of 100, computed in 900-digit decimals.
test.each([
  ["call", 100, 1, 0.2, 7.965567455405797],
  ["call", 100, 1e-6, 0.01, 0.0003989422803997704],
  ["put", 99.999, 0.0001, 0.05, 0.01945100338636694],
  ["call", 101, 0.0001, 0.1, 1.2448695951642908e-25],
  ["put", 95, 0.01, 0.15, 0.00011740029240914882],
  ["put", 20, 0.25, 0.3, 2.2661822121537303e-27],
  ["put", 30, 0.02, 0.28, 1.683496366710822e-204],
  ["call", 140, 0.25, 0.16, 2.6609098504188217e-5],
  ["call", 1000, 0.5, 0.1, 4.623052287736107e-233],
  ["call", 1000000.0, 4, 1, 0.005194899943285362],
  ["put", 0.0001, 10, 2, 7.911409092175179e-5],
  ["call", 120, 0.5, 0.7, 12.90988074089833],
  ["call", 100, 4, 3, 99.73002039367398],
  ["put", 105, 2, 0.25, 17.01769034734927],
  ["call", 80, 1, 0.3, 23.534390103173756],
])("a %s struck at %d for %d years gives back %d", (type, strike, years, volatility, price) => {
  expect(Math.abs(blackVolatility(type, price, 100, strike, years) / volatility - 1)).toBeLessThan(5e-15);
});

test("it inverts values too small for a number, from any guess", () => {
  const logUniform = (low, high) =>
    fc.double({ min: Math.log(low), max: Math.log(high), noNaN: true }).map(Math.exp);
  fc.assert(
    fc.property(
      logUniform(1e-9, 20),
      logUniform(1e-5, 4),
      logUniform(1e-3, 5),
      (moneyness, deviation, factor) => {
        const found = impliedDeviation(moneyness, logTimeValue(moneyness, deviation), factor * deviation);
        expect(Math.abs(found / deviation - 1)).toBeLessThan(1e-14);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});

test("a price near its upper limit still gives a volatility that reprices it", () => {
  for (const deviation of [6, 9, 12, 15]) {
    const price = blackPrice("call", 100, 130, deviation);
    expect(blackPrice("call", 100, 130, blackVolatility("call", price, 100, 130, 1))).toBeCloseTo(price, 12);
  }
});

test("the intrinsic value gives 0, and impossible prices give nothing", () => {
  expect(blackVolatility("call", 20, 100, 80, 1)).toBe(0);
  for (const price of [19.99, 100, 101, -1, NaN, Infinity]) {
    expect(blackVolatility("call", price, 100, 80, 1)).toBeUndefined();
  }
  expect(blackVolatility("put", 5, 100, 100, 0)).toBeUndefined();
});

import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { blackPrice } from "../../src/market/black";
import { DYNAMICS } from "../../src/market/dynamics";
import { flatMarket } from "../../src/market/flat/market";
import { flatSurface } from "../../src/market/surface";
import { Deadline } from "../../src/numerics/deadline";
import { buildHedge, replicationValue } from "../../src/replication/hedge";
import { latticeValue } from "./lattice";
import { carryOf, forwardCurve, marketOf, replicationGreeks, requestOf, skewed } from "./markets";

const valueOf = (...args) => buildHedge(requestOf(...args)).value;
const relativeError = (value, truth) => Math.abs(value / truth - 1);

describe("Jäckel and Rebonato's tables", () => {
  const carry = carryOf(100, 0.0425, 0.065);
  const call = { type: "call", strike: 105, years: 2 };
  const markets = {
    flat: flatMarket(carry, 0.1 * (1 + Math.exp(-2))),
    falling: marketOf(carry, (_strike, years) => 0.1 * (1 + Math.exp(-years))),
  };

  test.each([
    ["flat", 1, 2.553, 0.27, 0.019, 0.436],
    ["flat", 2, 2.776, 0.312, 0.025, 0.459],
    ["flat", 4, 2.852, 0.315, 0.025, 0.467],
    ["flat", 8, 2.879, 0.317, 0.025, 0.466],
    ["falling", 2, 3.224, 0.361, 0.028, 0.436],
    ["falling", 4, 3.197, 0.353, 0.027, 0.442],
    ["falling", 8, 3.196, 0.35, 0.026, 0.448],
  ])("%s volatility, %i slices", (market, slices, ...printed) => {
    const { value, delta, gamma, vega } = replicationGreeks(
      requestOf(markets[market], call, { matching: "intersection", slices }),
    );
    [value, delta, gamma, vega].forEach((figure, index) =>
      expect(Math.abs(figure - printed[index])).toBeLessThan(1e-3),
    );
  });

  test.each([
    ["flat", 2.87776],
    ["falling", 3.1822],
  ])("smooth matching converges to the true value under a %s volatility", (market, truth) => {
    for (const spacing of ["uniform", "square"]) {
      expect(Math.abs(valueOf(markets[market], call, { spacing }) - truth)).toBeLessThan(2e-3);
      expect(Math.abs(valueOf(markets[market], call, { spacing, slices: 256 }) - truth)).toBeLessThan(2e-4);
    }
  });
});

describe("against a lattice", () => {
  const cash = (amount, ...times) => times.map((years) => ({ years, amount }));
  test.each([
    ["a put over quarterly dividends", "put", 110, carryOf(100, 0.06, 0, cash(1, 0.1, 0.35, 0.6, 0.85))],
    ["a put before one large dividend", "put", 115, carryOf(100, 0.07, 0, cash(7, 0.25))],
    ["a put with a dividend at expiry", "put", 110, carryOf(100, 0.08, 0, cash(1, 1))],
    ["a call over quarterly dividends", "call", 80, carryOf(100, 0.02, 0, cash(2, 0.1, 0.35, 0.6, 0.85))],
    ["a call before one large dividend", "call", 100, carryOf(100, 0.03, 0, cash(10, 0.5))],
    ["a call just before expiry's dividend", "call", 100, carryOf(100, 0.03, 0, cash(5, 0.995))],
    ["a call with a dividend at expiry", "call", 100, carryOf(100, 0.03, 0, cash(5, 1))],
    ["a call struck under the dividends", "call", 8, carryOf(100, 0.03, 0, cash(6, 0.25, 0.5, 0.75))],
    ["a put struck under the dividends", "put", 55, carryOf(100, 0.05, 0, cash(30, 0.25, 0.5))],
    ["a put when rates start negative", "put", 110, carryOf(100, forwardCurve(0.5, [-0.02, 0.1]))],
    ["a put when rates end negative", "put", 110, carryOf(100, forwardCurve(0.5, [0.08, -0.02]))],
    ["a call over a lump of yield", "call", 90, carryOf(100, 0.03, forwardCurve(0.25, [0, 0.12, 0, 0]))],
    ["a put above two boundaries", "put", 110, carryOf(100, -0.01, -0.06)],
    ["a put below two boundaries", "put", 700, carryOf(100, -0.01, -0.06)],
    ["a put whose two boundaries meet", "put", 150, carryOf(100, -0.03, -0.05)],
    ["a call with two boundaries", "call", 85, carryOf(100, -0.05, -0.02)],
  ])("%s", (_name, type, strike, carry) => {
    const contract = { type, strike, years: 1 };
    const truth = latticeValue(carry, contract, (years) => 0.04 * years);
    for (const spacing of ["uniform", "square"])
      expect(relativeError(valueOf(flatMarket(carry, 0.2), contract, { spacing }), truth)).toBeLessThan(1e-3);
    expect(
      relativeError(valueOf(flatMarket(carry, 0.2), contract, { matching: "intersection" }), truth),
    ).toBeLessThan(1e-2);
  });

  test.each([
    ["falls", [0.25, 0.01]],
    ["rises", [0.01, 0.25]],
    ["has an event", [0.02, 0.02, 0.4, 0.02]],
  ])("a volatility that %s sharply", (_name, variances) => {
    const total = forwardCurve(1 / variances.length, variances);
    const carry = carryOf(100, 0.07);
    const put = { type: "put", strike: 105, years: 1 };
    const truth = latticeValue(carry, put, (years) => total.integral(years));
    const market = marketOf(carry, (_strike, years) => Math.sqrt(total.zeroRate(years)));
    expect(relativeError(valueOf(market, put), truth)).toBeLessThan(2e-3);
    expect(relativeError(valueOf(market, put, { matching: "intersection" }), truth)).toBeLessThan(2e-2);
  });
});

describe("extremes", () => {
  const put = (strike, years) => ({ type: "put", strike, years });

  test.each([
    ["a century", 0.08, 0.3, 100],
    ["a carry that dwarfs the volatility", 0.05, 0.005, 1],
  ])("%s gives McKean's perpetual put", (_name, rate, volatility, years) => {
    const power = (2 * rate) / volatility ** 2;
    const boundary = (100 * power) / (1 + power);
    const perpetual = (100 - boundary) * (100 / boundary) ** -power;
    expect(
      relativeError(valueOf(flatMarket(carryOf(100, rate), volatility), put(100, years)), perpetual),
    ).toBeLessThan(1e-2);
  });

  test("with no volatility the holder picks the best time", () => {
    const best = Math.log((0.5 * 100) / (0.01 * 120)) / 0.49;
    const truth = 120 * Math.exp(-0.01 * best) - 100 * Math.exp(-0.5 * best);
    expect(valueOf(flatMarket(carryOf(100, 0.01, 0.5), 0), put(120, 40))).toBeCloseTo(truth, 10);
    const paying = flatMarket(carryOf(100, 0.05, 0, [{ years: 0.3, amount: 9 }]), 0);
    expect(valueOf(paying, { type: "call", strike: 95, years: 1 })).toBeCloseTo(
      100 - 95 * Math.exp(-0.015),
      10,
    );
  });

  test("with almost no volatility a deep put waits for the dividend, and no longer", () => {
    const dividends = [
      { years: 0.395, amount: 10 },
      { years: 0.846, amount: 0.01 },
    ];
    const market = flatMarket(carryOf(100, 0.0571, 0, dividends), 0.001);
    const truth = 131 * Math.exp(-0.0571 * 0.395) - 100;
    for (const spacing of ["uniform", "square"])
      expect(relativeError(valueOf(market, put(121, 1.69), { spacing }), truth)).toBeLessThan(1e-3);
  });

  test("an option that is never exercised early is its European", () => {
    const european = Math.exp(0.012) * blackPrice("put", 36 * Math.exp(-0.012), 40, 0.2);
    expect(valueOf(flatMarket(carryOf(36, -0.012), 0.2), put(40, 1))).toBeCloseTo(european, 12);
  });

  test.each(["smooth", "intersection"])("past today's boundary, %s matching exercises", (matching) => {
    const market = flatMarket(carryOf(96.67, 0.0713, 0.0118), 0.1212);
    expect(valueOf(market, put(115.57, 0.3386), { matching, spacing: "square" })).toBe(115.57 - 96.67);
  });

  test("the deadline stops a long induction", () => {
    const market = flatMarket(carryOf(100, 0.05), 0.2);
    const value = () =>
      replicationValue({ ...requestOf(market, put(100, 1), { slices: 1024 }), deadline: new Deadline(0) });
    expect(value).toThrow(/timeout.*fewer slices/);
  });

  test("a cost above every arbitrage-free price is refused, unless the trader's own future gives it", () => {
    const market = flatMarket(carryOf(100, 0.02), 0.4);
    const believed = buildHedge(requestOf(market, put(100, 1), {}, flatSurface(0.03)));
    expect(believed.value).toBeGreaterThan(believed.ceiling);
    const soaring = marketOf(carryOf(100, 0.05), (_strike, years) => 0.02 + years * years);
    expect(() => valueOf(soaring, put(100, 1), { dynamics: "relative-floating" })).toThrow(/no sound hedge/);
  });
});

describe("properties", () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const option = fc.record({
    type: fc.constantFrom("put", "call"),
    strike: fc.integer({ min: 40, max: 250 }),
    years: fc.constantFrom(1e-9, 0.003, 0.1, 1, 3, 30),
    rate: fc.integer({ min: -50, max: 150 }).map((tenths) => tenths / 1000),
    income: fc.integer({ min: -50, max: 150 }).map((tenths) => tenths / 1000),
    volatility: fc.oneof(fc.constantFrom(0, 1e-5, 1e-3, 0.02, 2), number(0.05, 0.8)),
  });
  const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 7, numRuns });

  test("the value lies between the European or intrinsic value and the crude ceiling", () =>
    check(300, option, fc.constantFrom(0, 0.5, 8), ({ rate, income, volatility, ...contract }, amount) => {
      const dividends =
        amount > 0 ? [0.3, 0.8].map((share) => ({ years: share * Math.min(contract.years, 1), amount })) : [];
      const carry = carryOf(100, rate, amount > 0 ? 0 : income, dividends);
      const { type, strike, years } = contract;
      const european =
        carry.discount(years) * blackPrice(type, carry.forward(years), strike, volatility * Math.sqrt(years));
      const { value, ceiling } = buildHedge(requestOf(flatMarket(carry, volatility), contract));
      expect(value).toBeGreaterThanOrEqual(
        Math.max(european * (1 - 1e-12) - 1e-12, intrinsicValue(type, 100, strike)),
      );
      expect(value).toBeLessThan(ceiling * 1.001 + 1e-9);
    }));

  test("a call is the put with spot and strike, and rate and yield, exchanged", () =>
    check(150, option, ({ strike, years, rate, income, volatility }) => {
      const call = valueOf(flatMarket(carryOf(100, rate, income), volatility), {
        type: "call",
        strike,
        years,
      });
      const put = valueOf(flatMarket(carryOf(strike, income, rate), volatility), {
        type: "put",
        strike: 100,
        years,
      });
      expect(Math.abs(call - put)).toBeLessThan(2e-3 * Math.max(put, 1));
    }));

  test("on a flat volatility every rule gives one value", () =>
    check(40, option, ({ rate, income, volatility, ...contract }) => {
      const market = flatMarket(carryOf(100, rate, income), volatility);
      const [first, ...others] = DYNAMICS.map((dynamics) => valueOf(market, contract, { dynamics }));
      for (const other of others) expect(Math.abs(other - first)).toBeLessThan(1e-6 * Math.max(first, 1));
    }));

  test.each(DYNAMICS)("under %s the value scales with the currency", (dynamics) => {
    const inUnits = (unit) =>
      valueOf(
        marketOf(carryOf(100 * unit, 0.06, 0.01), (strike, years) => skewed(strike / unit, years)),
        { type: "put", strike: 100 * unit, years: 1 },
        { dynamics },
      ) / unit;
    for (const unit of [1e-6, 1e6]) expect(inUnits(unit)).toBeCloseTo(inUnits(1), 6);
  });
});

import { ceilingValue } from "../../../src/ceiling";
import { impliedFlatVolatility } from "../../../src/implied";
import { modelFreeBound } from "../../../src/lower/model-free";
import { carryDate, DropModel, TODAY } from "../../../src/market/flat/drop";
import { europeanPrice } from "../../../src/market/flat/european";
import { flatMarket } from "../../../src/market/flat/market";
import { buildHedge } from "../../../src/replication/hedge";
import { oneOptionCeiling } from "../../../src/variation/one-option-ceiling";
import { gridSolution } from "../../replication/grid";
import { carryOf, marketOf, replicationGreeks, requestOf } from "../../replication/markets";
import { americanPrice } from "../../support/american-pde";
import { CASH_DIVIDENDS, quarterly } from "../../support/cash-dividends";

const LISTED = {
  method: "listed",
  expiries: 6,
  steps: 20,
  exercise: "continuous",
  solver: "auto",
  floor: 0,
  floorshare: 0,
};
const dropping = (volatility, dividends, spot = 100) =>
  flatMarket(carryOf(spot, 0.04, 0.01, dividends), volatility, "drop");

test.each([
  ["quarterly dividends", 0.3, 1, quarterly(1, 4), 3e-4],
  ["a dividend of a fifth", 0.3, 1, quarterly(20, 1, 0.5), 1e-3],
  ["a dividend in a second", 0.3, 1, quarterly(2, 4, 3e-8), 3e-4],
])("European prices with %s are just below a grid's", (_name, volatility, years, dividends, tolerance) => {
  const market = dropping(volatility, dividends);
  for (const contract of [
    { type: "put", strike: 70, years },
    { type: "call", strike: 110, years },
  ]) {
    const shortfall =
      gridSolution(market, contract, { firstExercise: years })() -
      europeanPrice(market, contract, volatility);
    expect(shortfall).toBeGreaterThan(0);
    expect(shortfall).toBeLessThan(tolerance);
  }
});

const finely = (market, contract, settings = {}) => {
  const [coarse, fine] = [40, 80].map((nodesADeviation) =>
    gridSolution(market, contract, { ...settings, nodesADeviation })(),
  );
  return fine + (fine - coarse) / 3;
};

describe("where one factor is too rough", () => {
  const cases = [
    ["dividends that may not be paid", 0.8, 2, quarterly(3, 8)],
    ["one early dividend", 1.2, 15, [{ years: 0.5, amount: 2 }]],
    ["one late dividend", 1.2, 15, [{ years: 7, amount: 5 }]],
    ["two dividends on one day, and one at expiry", 1, 4, [1, 1, 4].map((years) => ({ years, amount: 4 }))],
    ["a dividend in a second", 1, 3, quarterly(2, 12, 3e-8)],
    [
      "thirty years of dividends",
      1.5,
      30,
      Array.from({ length: 30 }, (_, year) => ({ years: year + 0.5, amount: 2 })),
    ],
  ];

  test.each(cases)("European prices with %s are a grid's", (_name, volatility, years, dividends) => {
    const market = dropping(volatility, dividends);
    for (const type of ["put", "call"]) {
      const contract = { type, strike: 150, years };
      const price = finely(market, contract, { firstExercise: years });
      expect(Math.abs(europeanPrice(market, contract, volatility) - price)).toBeLessThan(1e-3);
    }
  });

  test.each(cases)(
    "replication with %s gives a grid's price, and its volatility back",
    (_name, volatility, years, dividends) => {
      const market = dropping(volatility, dividends);
      for (const type of ["put", "call"]) {
        const contract = { type, strike: 110, years };
        const { value } = buildHedge(requestOf(market, contract));
        expect(Math.abs(value / finely(market, contract) - 1)).toBeLessThan(5e-4);
        expect(value).toBeGreaterThan(modelFreeBound(market, contract).value - 1e-6);
        expect(
          Math.abs(impliedFlatVolatility(market, contract, value, "american") - volatility),
        ).toBeLessThan(3e-3);
      }
    },
  );

  test("a seller's call is just above a grid's", () => {
    const market = dropping(1.2, [{ years: 0.5, amount: 2 }]);
    const price = new DropModel(market.carry).safePrice(1, 300, carryDate(market.carry, 15), 100, 1.2);
    expect(price).toBeCloseTo(
      finely(market, { type: "call", strike: 300, years: 15 }, { firstExercise: 15 }),
      3,
    );
  });

  test("the hedge's delta and gamma are a grid's", () => {
    const [market, put] = [dropping(0.8, quarterly(2, 12)), { type: "put", strike: 100, years: 3 }];
    const [down, centre, up] = [97, 100, 103].map(gridSolution(market, put));
    const { delta, gamma } = replicationGreeks(requestOf(market, put));
    expect((6 * delta) / (up - down)).toBeCloseTo(1, 2);
    expect((9 * gamma) / (up - 2 * centre + down)).toBeCloseTo(1, 2);
  });

  test("a price does not jump as quadrature takes over", () => {
    const market = dropping(0, quarterly(3, 8));
    const prices = Array.from({ length: 200 }, (_, step) =>
      europeanPrice(market, { type: "call", strike: 80, years: 2 }, 0.3 + step / 1000),
    );
    for (let at = 3; at < prices.length; at++)
      expect(Math.abs(prices[at] - 3 * prices[at - 1] + 3 * prices[at - 2] - prices[at - 3])).toBeLessThan(
        5e-6,
      );
  });

  test("a skew is refused, and the escrowed model takes it", () => {
    const [market, put] = [dropping(0.9, quarterly(1, 40)), { type: "put", strike: 100, years: 10 }];
    const future = marketOf(
      market.carry,
      (strike) => 0.9 - 0.02 * Math.tanh(Math.log(strike / 100)),
    ).surface();
    expect(() => buildHedge(requestOf(market, put, {}, future))).toThrow(/dividendmodel=escrowed/);
    const escrowed = flatMarket(market.carry, 0.9);
    expect(buildHedge(requestOf(escrowed, put, {}, future)).value / finely(escrowed, put)).toBeCloseTo(1, 1);
  });
});

describe.each(["escrowed", "drop"])("with %s dividends, replication gives a grid's price for", (model) => {
  const paid = (...pairs) => pairs.map(([years, amount]) => ({ years, amount }));

  test.each([
    [
      "a call that a negative yield makes wait",
      "call",
      14.2,
      3.2,
      0.344,
      0.0445,
      -0.0267,
      paid([0.627, 0.894], [0.964, 1.18], [2.09, 3.85]),
    ],
    ["such a call struck below its dividend", "call", 2, 2, 0.3, 0.03, -0.04, paid([1, 4])],
    ["a call struck below a dividend that may not be paid", "call", 2, 3, 1.5, 0.01, 0, paid([2.3, 4])],
    ["a put deep in the money", "put", 321, 0.0407, 0.912, 0.00446, 0, paid([0.0139, 0.112])],
  ])("%s", (_name, type, strike, years, volatility, rate, income, dividends) => {
    const market = flatMarket(carryOf(100, rate, income, dividends), volatility, model);
    const contract = { type, strike, years };
    const option = { ...contract, spot: 100, rate, dividend: income, volatility, cash: dividends };
    const { price } = americanPrice({ ...option, isDrop: model === "drop" }, 2400);
    expect(buildHedge(requestOf(market, contract)).value).toBeCloseTo(price, 3);
  });
});

test.each([1, -1])("the sensitivities are those of the price, for the sign %i", (sign) => {
  const { carry } = dropping(0.3, quarterly(2, 4));
  const at = (spot, volatility) =>
    new DropModel(carry).oneFactor(sign, 105, carryDate(carry, 1), TODAY, spot, volatility);
  const bySpot = (name) => (at(100.1, 0.3)[name] - at(99.9, 0.3)[name]) / 0.2;
  const byVolatility = (name) => (at(100, 0.301)[name] - at(100, 0.299)[name]) / 0.002;
  const bumped = {
    delta: bySpot("value"),
    gamma: bySpot("delta"),
    vega: byVolatility("value"),
    vanna: bySpot("vega"),
    volga: byVolatility("vega"),
  };
  for (const [name, figure] of Object.entries(bumped)) expect(at(100, 0.3)[name] / figure).toBeCloseTo(1, 2);
});

test.each(CASH_DIVIDENDS)(
  "the $contract.type at $contract.strike is replicated, and lies inside its bounds",
  async ({ market, contract, prices }) => {
    const drop = market("drop");
    expect(buildHedge(requestOf(drop, contract)).value / prices.drop).toBeCloseTo(1, 3);
    expect(modelFreeBound(drop, contract).value).toBeLessThan(prices.drop + 5e-5);
    expect(modelFreeBound(drop, contract).value).toBeGreaterThan(
      modelFreeBound(market("escrowed"), contract).value,
    );
    expect(oneOptionCeiling(drop, contract)).toBeGreaterThan(prices.drop - 5e-5);
    for (const method of ["listed", "lattice"])
      expect(await ceilingValue(drop, contract, { ...LISTED, method })).toBeGreaterThan(prices.drop - 5e-5);
  },
);

test("a put is exercised once the dividends have left next to nothing", () => {
  const [market, put] = [dropping(0.6, quarterly(1, 32), 60), { type: "put", strike: 15, years: 8 }];
  expect(
    Math.abs(
      buildHedge(requestOf(market, put)).value / gridSolution(market, put, { nodesADeviation: 40 })() - 1,
    ),
  ).toBeLessThan(0.01);
});

test("a put with a hundred dividends is exercised between them", () => {
  const market = flatMarket(carryOf(100, 0.0414, 0.0167, quarterly(0.831, 98, 0.145)), 0.327, "drop");
  const put = { type: "put", strike: 70.3, years: 24.4 };
  expect(Math.abs(buildHedge(requestOf(market, put)).value / finely(market, put) - 1)).toBeLessThan(1e-3);
});

test("a call that gains from unpaid dividends is refused a ceiling", async () => {
  const ceiling = ceilingValue(
    dropping(1.5, quarterly(3, 12)),
    { type: "call", strike: 100, years: 3 },
    LISTED,
  );
  await expect(ceiling).rejects.toThrow(/too low to pay the dividends/);
});

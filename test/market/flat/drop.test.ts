import { ceilingValue } from "../../../src/ceiling";
import { modelFreeBound } from "../../../src/lower/model-free";
import { carryDate, DropModel, TODAY } from "../../../src/market/flat/drop";
import { europeanPrice } from "../../../src/market/flat/european";
import { flatMarket } from "../../../src/market/flat/market";
import { buildHedge } from "../../../src/replication/hedge";
import { oneOptionCeiling } from "../../../src/variation/one-option-ceiling";
import { gridSolution } from "../../replication/grid";
import { carryOf, requestOf } from "../../replication/markets";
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
  ["dividends that may not be paid", 0.8, 2, quarterly(3, 8), 2e-2],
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

test.each([1, -1])("the sensitivities are those of the price, for the sign %i", (sign) => {
  const { carry } = dropping(0.3, quarterly(2, 4));
  const at = (spot, volatility) =>
    new DropModel(carry).price(sign, 105, carryDate(carry, 1), TODAY, spot, volatility);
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

test("a call that gains from unpaid dividends is refused a ceiling", async () => {
  const ceiling = ceilingValue(
    dropping(1.5, quarterly(3, 12)),
    { type: "call", strike: 100, years: 3 },
    LISTED,
  );
  await expect(ceiling).rejects.toThrow(/too low to pay the dividends/);
});

/** The engine takes a new shock, source of scenarios or method without a change to itself. */
import { bookOf } from "../../src/api/positions";
import { joinParts } from "../../src/book/cube";
import { CubeBuilder } from "../../src/book/cube-builder";
import { addProfits } from "../../src/book/profits";
import { stressReport } from "../../src/book/reports/stress";
import { revalue } from "../../src/book/revalue";
import { createMarket, marketFromCells, replicate, stress } from "../../src/index";
import { replicationProblem } from "../../src/pricing/replication";
import { valueAfter } from "../../src/replication/after-move";
import { buildHedge, hedgeLegs } from "../../src/replication/hedge";
import { shiftedSmile } from "../../src/replication/shifted-smile";
import { ShockedMarket } from "../../src/shocks/shocked-market";
import { compose, moveSpot, NO_SHOCK, passTime, shiftRates, shiftVolatility } from "../../src/shocks/shocks";
import { CHAIN, INDEX, RATE, YIELD } from "./book-fixture";

const setOf = (...shocks) => ({
  scenarios: shocks.map((shock, place) => ({ name: `${place}`, shockTo: () => shock })),
  notes: [],
});
const CURVE = [0.1, 0.4, 2].map((date) => ({ date, rate: 0.01 + date / 50 }));
const flat = (changes) => createMarket({ volatility: 0.25, spot: 100, rate: 0.04, ...changes });
const quoted = marketFromCells(CHAIN, INDEX, RATE, YIELD);

describe.each([
  [
    "a flat volatility and cash dividends",
    flat({ dividends: [0.05, 0.3].map((exDate) => ({ exDate, amount: 1 })) }),
  ],
  ["a curve of yields", flat({ dividends: CURVE })],
  ["a chain", quoted],
])("on %s", (_, market) => {
  const today = new ShockedMarket(market.fitted("relative-floating").model, "relative-floating");
  const read = (shocked) => [
    shocked.carry.forward(0.5) / market.spot,
    shocked.carry.discount(0.5),
    shocked.timeLeft(1),
    ...[0.9, 1.1].map((level) =>
      shocked.volatility({ type: "put", strike: level * market.spot, years: 0.5 }),
    ),
  ];
  const expectSame = (one, other) =>
    expect(read(one(today))).toEqual(read(other(today)).map((figure) => expect.closeTo(figure, 12)));

  test("two shocks of a kind add up to one", () => {
    expectSame(compose(moveSpot(0.1), moveSpot(-0.2)), moveSpot(-0.12));
    expectSame(compose(shiftRates(0.01), shiftRates(0.02)), shiftRates(0.03));
    expectSame(compose(passTime(0.07), passTime(0.13)), passTime(0.2));
    expectSame(compose(shiftVolatility(0.02), shiftVolatility(0.01, -0.1)), shiftVolatility(0.03, -0.1));
  });

  test("the order of different kinds does not matter, and today's market is left as it was", () => {
    const shocks = [moveSpot(-0.1), shiftRates(0.01), passTime(0.2), shiftVolatility(0.03, -0.1)];
    const before = read(today);
    expectSame(compose(...shocks), compose(...shocks.toReversed()));
    expect(read(today)).toEqual(before);
    for (const shock of shocks)
      expect([shock(today).isToday, read(shock(today))]).not.toEqual([true, before]);
  });

  test("shocks of size 0 give back the very same market", () => {
    expect(compose(moveSpot(0), shiftRates(0), passTime(0), shiftVolatility(0))(today)).toBe(today);
  });
});

test.each(["replicate", "lower", "bound"])("a new kind of shock reaches measure=%s", async (measure) => {
  const scale = (smile) => shiftedSmile(smile, smile.flat / 2);
  const halfAsMuchAgain = (market) => market.with({ reshapes: [...market.reshapes, scale] });
  const positions = [{ type: "put", strike: 100, expiry: 0.5, quantity: 1 }];
  const options = { measure, expiries: 3 };
  const part = await revalue(
    bookOf(flat(), positions, options),
    setOf(compose(halfAsMuchAgain, moveSpot(-0.05))),
    {},
  );
  const direct = await stress(flat({ volatility: 0.375, spot: 95 }), positions, [{}], options);
  const { value, scenarios } = stressReport(joinParts([part]));
  expect(value + scenarios[0].profit).toBeCloseTo(direct.value, 6);
});

test("a method can keep one portfolio, and price only its legs under each move of the spot", async () => {
  const prepared = [];
  const keepsPortfolio = {
    warnings: () => [],
    prepare(contract, shocks) {
      prepared.push(shocks.length);
      const request = replicationProblem(quoted, contract, {}).request();
      const legs = hedgeLegs(buildHedge(request));
      const today = new ShockedMarket(request.market, request.settings.dynamics);
      const after = (shock) => valueAfter(legs, { spot: shock(today).carry.spot, years: 0 }, request);
      return { before: () => after(NO_SHOCK), after };
    },
  };
  const put = { type: "put", strike: INDEX, expiry: 0.5 };
  const [positions, moves] = [[{ ...put, quantity: 1 }], [-0.03, 0.02, 0.1]];
  const shocks = moves.map(moveSpot);
  const builder = new CubeBuilder(bookOf(quoted, positions, {}), setOf(...shocks), {});
  for (const lot of builder.lots()) await addProfits(lot, keepsPortfolio, shocks, builder);

  const plain = await stress(
    quoted,
    positions,
    moves.map((spot) => ({ spot })),
  );
  const [{ value, profits }] = joinParts([builder.cube]).rows;
  expect(prepared).toEqual([moves.length]);
  expect(value).toBeCloseTo(replicate(quoted, put).value, 8);
  expect([...profits]).toEqual(plain.scenarios.map(({ profit }) => expect.closeTo(profit, 8)));
});

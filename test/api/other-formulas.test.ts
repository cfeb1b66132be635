/** The typed calls of AMERCLAIM, AMERQVBOUND and AMERSIMULATE. */
import { AmerboundError, claimCeiling, simulateHedges, variationBound } from "../../src/index";
import { call, named, records } from "../support/formulas";

const CARRY = { spot: 100, rate: 0.05, asof: "2025-03-14" };
const PUT = { type: "put", strike: 100, expiry: "2026-03-14" };
const formula = (name, first, dividends, options = "") =>
  call(name, first, 100, 100, PUT.expiry, 0.05, dividends, "put", `asof=${CARRY.asof}; ${options}`);

async function refusalOf(work) {
  const error = await (async () => work())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(AmerboundError);
  expect(error.kind).toBe("input");
  return error.message;
}

describe("claimCeiling", () => {
  const CLAIM = {
    spot: 100,
    prices: [0, 50, 100, 150],
    dates: [0.5, 1],
    calls: [
      [100, 50, 10, 0],
      [100, 50, 20, 0],
    ],
    payoffs: [
      [110, 60, 10, 0],
      [100, 50, 0, 0],
    ],
  };
  const grid = (rows) => [
    ["strike", 0.5, 1],
    ...CLAIM.prices.map((price, level) => [price, rows[0][level], rows[1][level]]),
  ];

  test("gives AMERCLAIM's value and legs", async () => {
    const result = await claimCeiling(CLAIM);
    const legs = records(await call("AMERCLAIM", grid(CLAIM.calls), 100, grid(CLAIM.payoffs), "output=legs"));
    expect(result.value).toBeCloseTo(24, 9);
    expect(result.legs().map(({ quantity }) => quantity)).toEqual(legs.map(({ quantity }) => quantity));
  });

  test("takes dates, and a payoff today", async () => {
    const dated = await claimCeiling({ ...CLAIM, asof: "2025-03-14", dates: ["2025-09-19", "2026-03-20"] });
    expect(dated.legs().map(({ expiry }) => expiry)).toContain("2026-03-20");
    expect((await claimCeiling({ ...CLAIM, payoffNow: 30 })).value).toBeCloseTo(30, 9);
  });

  test.each([
    [{ prices: [25, 50, 100, 150] }, /prices.*from 0/],
    [{ prices: [0, 100, 50, 150] }, /prices.*rising/],
    [{ spot: 200 }, /prices.*above the spot/],
    [{ dates: [1, 0.5] }, /dates.*rising/],
    [{ dates: [] }, /dates/],
    [{ dates: ["2025-09-19", "2026-03-20"] }, /asof/],
    [{ calls: CLAIM.calls.slice(1) }, /calls.*array of 2/],
    [{ payoffs: [[110, 60, 10], CLAIM.payoffs[1]] }, /payoffs.*array of 4/],
    [{ payoffs: [[110, NaN, 10, 0], CLAIM.payoffs[1]] }, /payoffs.*finite/],
    [{ calls: CLAIM.calls.toReversed() }, /arbitrage/],
    [{ payofNow: 1 }, /payoffNow/],
  ])("refuses %j", async (changes, message) => {
    expect(await refusalOf(() => claimCeiling({ ...CLAIM, ...changes }))).toMatch(message);
  });
});

describe("variationBound", () => {
  const closes = Array.from({ length: 600 }, (_, day) => 100 * Math.exp(0.05 * Math.sin(day * day)));

  test("gives AMERQVBOUND's result from a limit", async () => {
    const bound = variationBound({ ...CARRY, dividends: 0.01 }, PUT, 0.04);
    const detail = named(await formula("AMERQVBOUND", 0.04, 0.01, "output=detail"));
    expect(bound.detail()).toMatchObject({
      value: detail.value,
      theorem4: detail["theorem 4"],
      assumes: detail.assumes,
    });
  });

  test("and from closes, with the strategy", async () => {
    const rows = records(
      await formula(
        "AMERQVBOUND",
        closes.map((close) => [close]),
        null,
        "output=strategy",
      ),
    );
    expect(variationBound(CARRY, PUT, closes).strategy()).toMatchObject(rows);
  });

  test("passes on a doubt about the carry", () => {
    expect(variationBound({ ...CARRY, dividends: 0.4 }, PUT, 0.04).warnings).toMatchObject([
      { code: "large-yield" },
    ]);
  });

  test.each([[-0.1], [20], [NaN], [null], [[100]], [[100, 0, 101]], ["0.04"]])(
    "refuses %j",
    async (variation) => {
      expect(await refusalOf(() => variationBound(CARRY, PUT, variation))).toMatch(/variation/);
    },
  );
});

describe("simulateHedges", () => {
  const HESTON = { v0: 0.04, kappa: 2, theta: 0.04, xi: 0.3, rho: -0.5 };
  const OPTIONS = { steps: 6, paths: 200, floors: [0] };

  test("gives AMERSIMULATE's rows, and reports its progress", async () => {
    const onProgress = jest.fn();
    const { hedges } = await simulateHedges(CARRY, PUT, HESTON, { ...OPTIONS, onProgress });
    const rows = records(
      await formula("AMERSIMULATE", Object.entries(HESTON), null, "steps=6; paths=200; floors=0"),
    );
    expect(hedges.map((hedge) => ({ ...hedge, floor: hedge.floor ?? "" }))).toMatchObject(rows);
    expect(onProgress).toHaveBeenCalled();
  });

  test.each([{ v0: 4 }, { xi: -1 }, { rho: 1.5 }, { rho: undefined }, { v0: 0, theta: 0 }, { sigma: 0.3 }])(
    "refuses %j",
    async (changes) => {
      expect(await refusalOf(() => simulateHedges(CARRY, PUT, { ...HESTON, ...changes }, OPTIONS))).toMatch(
        /heston/,
      );
    },
  );
});

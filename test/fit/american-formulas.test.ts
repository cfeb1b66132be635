import { call, named, records, value } from "../support/formulas";
import { americanStock } from "./american-chains";

const { model, quotes } = americanStock({ dividend: 1, borrow: 0.01, expiries: [0.25, 0.5] });
const CHAIN = [
  ["expiry", "strike", "type", "bid", "ask", "style"],
  ...quotes.map(({ years, strike, type, bid, ask }) => [years, strike, type, bid, ask, "american"]),
];
const CASH = [["years", "amount"], ...model.carry.dividends.map(({ years, amount }) => [years, amount])];
const show = async (options) => records(await call("AMERQUOTES", CHAIN, 100, 0.05, CASH, options));
const replicate = (strike, years, type, options = "") =>
  value("REPLICATE", CHAIN, 100, strike, years, 0.05, CASH, type, options);

test("output=forwards gives the borrow that was not typed, or the one that was", async () => {
  const rows = await show("output=forwards");
  expect(rows.map(({ years, rate }) => [years, rate])).toEqual([
    [0.25, 0.05],
    [0.5, 0.05],
  ]);
  for (const { years, forward, borrow, vol } of rows) {
    expect(forward).toBeCloseTo(model.carry.forward(years), 1);
    expect(Math.abs(borrow - 0.01)).toBeLessThan(0.001);
    expect(vol).toBeCloseTo(0.25, 1);
  }
  for (const { borrow } of await show("output=forwards; borrow=1.2%")) expect(borrow).toBeCloseTo(0.012, 12);
});

test.each(["sticky-strike", "relative-floating"])(
  "output=fit gives REPLICATE's values under %s",
  async (rule) => {
    const rows = await show(`output=fit; dynamics=${rule}`);
    expect(rows.map(({ bid, ask }) => [bid, ask])).toEqual(quotes.map(({ bid, ask }) => [bid, ask]));
    for (const { expiry, strike, type, value: fitted, premium } of rows.filter((row) => row.strike === 104)) {
      const detail = named(
        await call(
          "REPLICATE",
          CHAIN,
          100,
          strike,
          expiry,
          0.05,
          CASH,
          type,
          `output=detail; dynamics=${rule}`,
        ),
      );
      expect([fitted, premium]).toEqual([detail.value, detail.value - detail.european]);
    }
  },
);

test("a value outside the band is moved into it, with a warning", async () => {
  const warnings = async (future) =>
    (
      await call("REPLICATE", CHAIN, 100, 100, 0.5, 0.05, CASH, "put", "output=detail; borrow=1%", future)
    ).filter(([name]) => name === "warning");
  expect(await warnings(null)).toEqual([]);
  const { ask } = quotes.find(({ type, strike, years }) => type === "put" && strike === 100 && years === 0.5);
  expect(await warnings(0.05)).toEqual([["warning", expect.stringContaining(`is lowered to ${ask}, since`)]]);
});

describe("a stress test", () => {
  const book = [
    ["quantity", "type", "strike", "expiry"],
    [1, "put", 104, 0.5],
    [1, "call", 96, 0.4],
  ];
  const stress = async (scenarios, options) =>
    records(await call("AMERSTRESS", CHAIN, 100, book, scenarios, 0.05, CASH, options));

  test.each(["", "borrow=1%", "dynamics=absolute-floating"])(
    "starts from REPLICATE's value with %j",
    async (options) => {
      const [put] = await stress(
        [
          ["name", "spot"],
          ["up", 0.01],
        ],
        options,
      );
      expect(put.value).toBe(await replicate(104, 0.5, "put", options));
    },
  );

  test.each(["measure=replicate", "measure=lower; bound=modelfree; borrow=1%"])(
    "makes a tiny profit from a tiny shock with %s",
    async (options) => {
      const scenarios = [
        ["name", "spot", "vol", "rate", "days", "dynamics"],
        ["tiny", 1e-7, 1e-7, 1e-7, 1e-5, "absolute-sticky"],
      ];
      for (const { tiny } of await stress(scenarios, options)) expect(Math.abs(tiny)).toBeLessThan(1e-3);
    },
  );

  test("values a scenario's own rule on the surface of that rule", async () => {
    const [own] = await stress(
      [
        ["name", "spot", "dynamics"],
        ["down", -0.05, "relative-floating"],
      ],
      "",
    );
    const [whole] = await stress(
      [
        ["name", "spot"],
        ["down", -0.05],
      ],
      "dynamics=relative-floating",
    );
    expect(own.down).toBe(whole.down);
  });
});

import { exponentialBound } from "../../src/lower/exponential";
import { modelFreeBound } from "../../src/lower/model-free";
import { Deadline } from "../../src/numerics/deadline";
import { generateChain, SAMPLE_MARKET, sampleVolatility } from "../../src/sample/chain";
import { flatOption } from "../support/flat-option";
import { call, named, records, value } from "../support/formulas";
import { americanChain } from "../support/small-chains";

const flat = (options, type = "put", dividends = 0) =>
  call("AMERLOWER", 0.2, 100, 100, 1, 0.05, dividends, type, options);

const chain = generateChain({ expiries: 6, quotes: 400 });
const { spot, rate, dividendYield, asof } = SAMPLE_MARKET;
const [expiry, strike, , bid] =
  chain.findLast((row) => /^p/i.test(String(row[2])) && Number(row[1]) < spot) ?? [];
const quoted = (options) =>
  call("AMERLOWER", chain, spot, strike, expiry, rate, dividendYield, "put", options);

test.each([
  ["", { bound: "exponential", points: 2 }],
  ["points=0", { bound: "exponential", points: 0 }],
  ["points=5", { bound: "exponential", points: 5 }],
  ["bound=modelfree", { bound: "modelfree", points: 2 }],
] as const)("with options %j the value, its detail and the plain entry agree", async (options, settings) => {
  const model = flatOption({});
  const { value: expected } =
    settings.bound === "modelfree"
      ? modelFreeBound(model.market, model.contract)
      : exponentialBound(model, { points: settings.points, deadline: new Deadline() });
  expect(await flat(options)).toBe(expected);
  expect(named(await flat(`${options}; output=detail`)).value).toBe(expected);
});

test("a column of strikes by a row of expiries gives a grid", async () => {
  const single = (strike, years) => value("AMERLOWER", 0.2, 100, strike, years, 0.05);
  expect(await call("AMERLOWER", 0.2, 100, [[90], [110]], [[0.5, 2]], 0.05)).toEqual([
    [await single(90, 0.5), await single(90, 2)],
    [await single(110, 0.5), await single(110, 2)],
  ]);
});

test("detail says what the bound assumes, and how it is earned", async () => {
  const detail = named(await flat("output=detail"));
  expect(detail).toMatchObject({ intrinsic: 0, volatility: 0.2, points: 2, exercise: "at the boundary" });
  expect(detail.european).toBeCloseTo(5.573526, 6);
  expect(detail.assumes).toMatch(/Black-Scholes.*constant.*20%/);
  expect(named(await flat("output=detail", "call"))).toMatchObject({
    exercise: "at expiry",
    "exercise years": 1,
  });

  const curve = [
    ["years", "rate"],
    [0.5, 0.06],
    [1, 0.05],
  ];
  expect(named(await call("AMERLOWER", 0.2, 100, 100, 1, curve, 0, "put", "output=detail")).assumes).toMatch(
    /follow their curves/,
  );
});

test("the tables have their columns", async () => {
  const boundary = await flat("output=boundary");
  expect(boundary[0]).toEqual(["years", "spot", "improved"]);
  expect(records(boundary)[0].improved).toBeCloseTo(80.88, 1);
  expect((await flat("output=boundary", "call"))[1]).toEqual([0, "", ""]);
  expect(Object.keys(named(await flat("output=greeks")))).toEqual([
    "value",
    "delta",
    "gamma",
    "vega",
    "rho",
    "theta",
  ]);
});

test("greeks agree with bumping the formula", async () => {
  const at = (spot, volatility = 0.2) => value("AMERLOWER", volatility, spot, 100, 1, 0.05);
  const greeks = named(await flat("output=greeks"));
  expect(greeks.delta).toBeCloseTo(((await at(100.1)) - (await at(99.9))) / 0.2, 4);
  expect(greeks.gamma).toBeCloseTo(((await at(100.1)) - 2 * (await at(100)) + (await at(99.9))) / 0.01, 4);
  expect(greeks.vega).toBeCloseTo((await at(100, 0.205)) - (await at(100, 0.195)), 4);
});

test.each(["delta", "gamma", "vega", "theta", "rho"])(
  "output=%s fills a column with that greek",
  async (greek) => {
    const cash = [
      ["years", "amount"],
      [0.4, 1],
    ];
    const at = (strikes, output) =>
      call("AMERLOWER", 0.2, 100, strikes, 1, 0.05, cash, "put", `output=${output}`);
    const [low, high] = [named(await at(90, "greeks")), named(await at(110, "greeks"))];
    expect(await at([[90], [110]], greek)).toEqual([[low[greek]], [high[greek]]]);
  },
);

test("on American quotes it is never above the ask, and says when it was lowered to one", async () => {
  // With no spread and a smile, the constant-volatility premium cannot match every quote.
  const terms = { spot: 100, rate: 0.06, yieldRate: 0, dividends: [], volatility: 0.2, spread: 1e-4 };
  const quotes = americanChain({ ...terms, expiries: [0.5, 1], strikes: [0.7, 0.8, 0.9, 1, 1.1, 1.2] });
  let lowered = 0;
  for (const [years, listed, type, , ask] of quotes.slice(1)) {
    const rows = await call("AMERLOWER", quotes, 100, listed, years, 0.06, 0, type, "output=detail");
    expect(named(rows).value).toBeLessThanOrEqual(ask);
    if (!rows.some(([name, text]) => name === "warning" && /is lowered to/.test(text))) continue;
    lowered++;
    const book = [
      ["quantity", "type", "strike", "expiry"],
      [1, type, listed, years],
    ];
    const scenario = [
      ["name", "days"],
      ["soon", 1e-6],
    ];
    const [position] = records(
      await call("AMERSTRESS", quotes, 100, book, scenario, 0.06, 0, "measure=lower"),
    );
    expect([position.value, position.soon]).toEqual([expect.closeTo(ask, 9), expect.closeTo(0, 4)]);
  }
  expect(lowered).toBeGreaterThan(0);
});

test("on a chain it takes the strike's implied volatility, and is above the bid", async () => {
  const detail = named(await quoted("output=detail"));
  expect(detail.volatility).toBeCloseTo(sampleVolatility(Number(strike), (Number(expiry) - asof) / 365), 2);
  expect(detail.assumes).toMatch(/Black-Scholes.*term structure that the quotes imply/);
  const modelFree = await quoted("bound=modelfree");
  expect(modelFree).toBeGreaterThanOrEqual(Number(bid));
  expect(detail.value).toBeGreaterThan(Number(modelFree));
});

describe("cash dividends", () => {
  const cash = (years, amount) => [
    ["years", "amount"],
    [years, amount],
  ];

  test.each(["exponential", "modelfree"])(
    "have their model named in what bound=%s assumes",
    async (bound) => {
      const assumes = async (years, model) =>
        named(await flat(`bound=${bound}; dividendmodel=${model}; output=detail`, "call", cash(years, 8)))
          .assumes;
      expect(await assumes(0.5, "escrowed")).toMatch(/20%.*on the price less its cash dividends .*escrowed/);
      expect(await assumes(0.5, "drop")).toMatch(/20%.*on the whole price.*drop/);
      expect(await assumes(1.5, "drop")).not.toMatch(/cash dividend/);
    },
  );

  test("put a call's exercise on the eve of the ex-date", async () => {
    const exDate = [
      ["date", "amount"],
      ["2025-03-17", 1.5],
    ];
    const verdicts = (asof) =>
      call(
        "AMERLOWER",
        0.2,
        100,
        [[80], [100]],
        "2025-04-17",
        0.05,
        exDate,
        "call",
        `asof=${asof}; output=exercise`,
      );
    expect(await verdicts("2025-03-13")).toEqual([["hold"], ["hold"]]);
    expect(await verdicts("2025-03-14T10:00")).toEqual([["exercise"], ["hold"]]);
    expect(await verdicts("2025-03-14")).toEqual([["exercise"], ["hold"]]);
  });

  test("after the last quote but before expiry are refused", async () => {
    const grid = [
      ["strike", 0.25, 0.5],
      [90, 11.7, 13.5],
      [100, 4.6, 6.9],
      [110, 1.2, 2.9],
    ];
    const price = (years) => call("AMERLOWER", grid, 100, 100, years, 0.05, cash(0.75, 8), "call");
    expect(await price(0.5)).toBe(await call("AMERLOWER", grid, 100, 100, 0.5, 0.05, 0, "call"));
    await expect(price(1)).rejects.toThrow(/past the cash dividend/);
  });

  test("of 0, or after expiry, change nothing", async () => {
    expect(await flat("", "put", cash(0.5, 0))).toBe(await flat(""));
    expect(await flat("", "put", cash(1.5, 8))).toBe(await flat(""));
  });
});

test.each([
  ["points=9", /points.*0 to 8/],
  ["bound=modelfree; output=greeks", /greeks needs a model/],
  ["bound=modelfree; output=boundary", /boundary needs a model/],
  ["bound=modelfree; output=vega", /vega needs a model/],
  ["bound=modelfree; output=exercise", /exercise needs a model/],
  ["output=legs", /output/],
])("%s is refused", (options, message) => expect(flat(options)).rejects.toThrow(message));

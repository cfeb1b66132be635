import { lowerBoundValue } from "../../../src/lower";
import { Deadline } from "../../../src/numerics/deadline";
import { generateChain, SAMPLE_MARKET, sampleVolatility } from "../../../src/sample/chain";
import { flatOption } from "../../support/flat-option";
import { call, named, records, value } from "../../support/formulas";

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
  const { market, contract } = flatOption({});
  const expected = lowerBoundValue(market, contract, settings, new Deadline());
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

test("on a chain it takes the strike's implied volatility, and is above the bid", async () => {
  const detail = named(await quoted("output=detail"));
  expect(detail.volatility).toBeCloseTo(sampleVolatility(Number(strike), (Number(expiry) - asof) / 365), 2);
  expect(detail.assumes).toMatch(/Black-Scholes.*quotes imply/);
  const modelFree = await quoted("bound=modelfree");
  expect(modelFree).toBeGreaterThanOrEqual(Number(bid));
  expect(detail.value).toBeGreaterThan(Number(modelFree));
});

describe("cash dividends", () => {
  const cash = (years, amount) => [
    ["years", "amount"],
    [years, amount],
  ];

  test("before expiry are refused, with a pointer to the bound that takes them", async () => {
    await expect(flat("", "call", cash(0.5, 8))).rejects.toThrow(/^dividends: .*bound=modelfree/);
    const modelFree = await flat("bound=modelfree", "call", cash(0.5, 8));
    expect(modelFree).toBeGreaterThan(6);
  });

  test("are said to be outside the model-free bound's flat volatility", async () => {
    const assumes = async (years) =>
      named(await flat("bound=modelfree; output=detail", "call", cash(years, 8))).assumes;
    expect(await assumes(0.5)).toMatch(/20%, on the price less its cash dividends, at every expiry/);
    expect(await assumes(1.5)).toMatch(/20% at every expiry/);
  });

  test("after the last quote but before expiry are refused too", async () => {
    const grid = [
      ["strike", 0.25, 0.5],
      [90, 11.7, 13.5],
      [100, 4.6, 6.9],
      [110, 1.2, 2.9],
    ];
    const price = (years) => call("AMERLOWER", grid, 100, 100, years, 0.05, cash(0.75, 8), "call");
    expect(await price(0.5)).toBe(await call("AMERLOWER", grid, 100, 100, 0.5, 0.05, 0, "call"));
    await expect(price(1)).rejects.toThrow(/bound=modelfree/);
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
  ["output=legs", /output/],
])("%s is refused", (options, message) => expect(flat(options)).rejects.toThrow(message));

/** The usual mistakes, made with every formula. */
import { CATALOG, FORMULA_NAMES } from "../../src/formulas/catalog";
import { carryOf, europeanPrice, range } from "../chain/chains";
import { call, named, records, value } from "../support/formulas";

const EXPIRIES = [0.25, 0.5, 0.75, 1];
const price = (type, strike, years) => europeanPrice(carryOf(), () => 0.2, { type, strike, years });
const GRID = [
  ["strike", ...EXPIRIES],
  ...range(70, 140, 10).map((strike) => [strike, ...EXPIRIES.map((years) => price("call", strike, years))]),
];
const LIST = [
  ["expiry", "strike", "type", "bid", "ask"],
  ...EXPIRIES.flatMap((years) =>
    range(90, 110, 5).flatMap((strike) =>
      ["call", "put"].map((type) => {
        const middle = price(type, strike, years);
        return [years, strike, type, middle - 0.02, middle + 0.02];
      }),
    ),
  ),
];
const TERMS = { spot: 100, strike: 95, expiry: 0.5, rate: 0.05, dividends: 0.01, type: "put" };
const OPTIONS = [["asof", "2025-03-14"]];

// prettier-ignore
const SOUND = {
  AMERBOUND: { market: GRID },
  AMERLOWER: { market: 0.2, rate: [["years", "rate"], [1, 0.05]], dividends: [["years", "yield"], [1, 0.01]] },
  REPLICATE: { market: GRID, future: GRID },
  AMERIV: { price: 3 },
  AMERQVBOUND: { variation: 0.04 },
  AMERSIMULATE: {
    heston: [["v0", 0.04], ["kappa", 2], ["theta", 0.04], ["xi", 0.3], ["rho", -0.5]],
    options: [...OPTIONS, ["paths", 100], ["steps", 4], ["floors", 0]],
  },
  AMERCLAIM: {
    market: [["strike", 1, 2], [50, 50, 50], [100, 10, 15], [150, 0, 2], [200, 0, 0]],
    payoffs: [["strike", 1, 2], [50, 50, 45], [100, 1, 1], [150, 0, 0], [200, 0, 0]],
  },
  AMERMARKET: { market: LIST },
  AMERQUOTES: { market: LIST },
  AMERRISK: { market: 0.2, positions: [["quantity", "type", "strike", "expiry"], [1, "put", 95, 0.5]] },
  AMERSTRESS: {
    market: 0.2,
    positions: [["quantity", "type", "strike", "expiry"], [1, "put", 95, 0.5]],
    scenarios: [["name", "spot"], ["down", -0.1]],
  },
};

const namesOf = (formula) => CATALOG[formula].parameters.map(({ name }) => name);
const soundOf = (formula) => ({ ...TERMS, options: OPTIONS, ...SOUND[formula] });
function callWith(formula, changes = {}) {
  const given = { ...soundOf(formula), ...changes };
  return call(formula, ...namesOf(formula).map((name) => given[name]));
}

/** Each is tried on every formula that has the arguments which it changes. */
// prettier-ignore
const MISTAKES = [
  ["strike and expiry swapped", { strike: 0.5, expiry: 95 }, /^strike and expiry: .* swapped.* Exchange/],
  ["strike and date swapped", { strike: 46_000, expiry: 95 }, /^strike and expiry: .* swapped.* Exchange/],
  ["a strike as moneyness", { strike: "95%" }, /^strike: .* Multiply it by the spot/],
  ["the type as dividends", { dividends: "call" }, /^dividends: .* Leave dividends empty/],
  ["options as dividends", { dividends: "output=detail" }, /^dividends: .* Leave dividends empty/],
  ["implied dividends", { dividends: "implied" }, /^dividends: .* Omit dividends/],
  ["options as the type", { type: "output=detail" }, /^type: .* Leave type empty/],
  ["the type as options", { options: "call" }, /^options: .* order of the arguments/],
  ["a rate of 5", { rate: 5 }, /^rate: .* Enter 5%/],
  ["a yield of 2", { dividends: 2 }, /^dividends: .* Enter 2%/],
  ["a variation of 20", { variation: 20 }, /^variation: .* Enter 20%/],
  ["a future of 20", { future: 20 }, /^future: .* Enter 20%/],
  ["a past date", { expiry: "2025-01-17" }, /^expiry: .* past.* Give a later date/],
  ["negative years", { expiry: -0.5 }, /^expiry: .* past.* Give 0 years or more/],
  ["days for years", { expiry: 180 }, /^expiry: .* divide by 365/],
  ["no spot", { spot: null }, /^spot: missing. Use AMER|^spot: missing. Use REPLICATE/],
  ["a blank spot", { spot: [[null]] }, /^spot: .* Enter a number above 0/],
  ["a column of spots", { spot: [[100], [101]] }, /^spot: .* Select one cell/],
  ["an error as the spot", { spot: "#N/A" }, /^spot: .* Correct the error/],
  ["a curve without headers", { rate: [[1, 0.05]] }, /^rate: .* Include them/],
  ["a curve with a rate left blank", { rate: [["years", "rate"], [0.25, 0.05], [0.5, 0], [1, 0.04]] }, /^rate, row 3 column 2: .* "0%"/],
  ["a curve with its first rate left blank", { rate: [["years", "rate"], [0.25, null], [0.5, 0.05], [1, 0.051]] }, /^rate, row 2 column 2: .* "0%"/],
  ["dividends without headers", { dividends: [[0.3, 1]] }, /^dividends: .* Include them/],
  ["a grid without its top row", { market: GRID.slice(1) }, /^market\b.* Include/],
  ["a list without its header", { market: LIST.slice(1) }, /^market\b.* Include/],
  ["positions without a header", { positions: [[1, "put", 95, 0.5]] }, /^positions: .* Include the header/],
  ["scenarios without a header", { scenarios: [["down", -0.1]] }, /^scenarios: .* Include the header/],
  ["heston a row short", { heston: SOUND.AMERSIMULATE.heston.slice(0, 4) }, /^heston: no value for rho/],
  ["payoffs a row short", { payoffs: SOUND.AMERCLAIM.payoffs.slice(0, 4) }, /^payoffs: .* 200 is missing/],
];

async function expectRefusal(result, message) {
  await expect(result).rejects.toMatchObject({ kind: "input", message: expect.stringMatching(message) });
  await expect(result).rejects.toThrow(/[.?]$/);
}

describe.each(FORMULA_NAMES)("%s", (formula) => {
  const names = namesOf(formula);
  const sound = soundOf(formula);

  test.each(MISTAKES.filter(([, changes]) => Object.keys(changes).every((name) => names.includes(name))))(
    "refuses %s",
    (_, changes, message) => expectRefusal(callWith(formula, changes), message),
  );

  test.each(names)("blames %s for an error cell or a boolean in it", async (name) => {
    for (const cell of ["#REF!", true])
      await expectRefusal(callWith(formula, { [name]: cell }), new RegExp(`^${name}\\b`));
  });

  test("refuses an argument too many, and an array that is not of rows", async () => {
    const args = names.map((name) => sound[name]);
    await expectRefusal(call(formula, ...args, 1), /^Too many arguments/);
    await expectRefusal(callWith(formula, { spot: [100] }), /^spot: .* array of rows/);
  });

  test("gives the same for numbers as text, and for ranges padded with either blank", async () => {
    const expected = await callWith(formula);
    const changed = (change) =>
      callWith(formula, Object.fromEntries(names.map((name) => [name, change(sound[name])])));
    const asText = (cell) => (Array.isArray(cell) ? cell.map(asText) : cell && String(cell));
    // A handle's digest is of the cells as they are written.
    const withoutDigest = (result) => (typeof result === "string" ? result.split("#")[0] : result);
    expect(withoutDigest(await changed(asText))).toEqual(withoutDigest(expected));
    for (const blank of [0, null]) {
      const padded = (rows) =>
        Array.isArray(rows) ? rows.concat(Array(2 ** 20 - rows.length).fill(rows[0].map(() => blank))) : rows;
      expect(await changed(padded)).toEqual(expected);
    }
  });
});

test("a blank cell is no dividends, a put and no options", async () => {
  const expected = await value("AMERLOWER", 0.2, 100, 95, 0.5, 0.05);
  for (const blank of [0, [[null]], ""])
    expect(await value("AMERLOWER", 0.2, 100, 95, 0.5, 0.05, blank, blank, blank)).toBe(expected);
});

test("a whole number far past the quotes must say its unit", async () => {
  const lower = (expiry) => callWith("AMERLOWER", { market: GRID, expiry });
  await expectRefusal(lower(30), /^expiry: 30 years .* "30D" for days/);
  expect(await lower("30D")).toBe(await lower(30 / 365));
  expect(await lower("30Y")).toBeGreaterThan(5);
});

test("a position with strike and expiry swapped gets no value", async () => {
  const positions = SOUND.AMERSTRESS.positions.concat([[1, "put", 0.5, 95]]);
  const [first, second] = records(await callWith("AMERSTRESS", { positions }));
  expect(first.status).toBe("ok");
  expect(second).toMatchObject({ value: "", status: expect.stringMatching(/look swapped/) });
});

describe("a wrong forward", () => {
  const quotes = (market, spot, dividends) => call("AMERQUOTES", market, spot, 0.05, dividends);

  test.each([
    [90, 0.01, /^spot: .* with 90, but fit a spot of 9[89]\S* to 100\b/],
    [90, null, /^spot: .* with 90, but fit a spot of 9[89]\S* to 100\b/],
    [97, 0.01, /^spot: .* with 97, but fit a spot of 9[89]\S* to 100\b/],
    [100, 0.11, /rate less the yield is .* higher/],
    [103, 0.01, /^spot: .* with 103, but fit a spot of 9[89]\S* to 100\b/],
  ])("is refused for calls alone, with spot %d and yield %s", (spot, dividends, message) =>
    expectRefusal(quotes(GRID, spot, dividends), message),
  );

  test("is not blamed for stale calls, or for a slightly wrong spot or yield", async () => {
    const stale = GRID.with(1, [70, GRID[1][1] + 1, GRID[1][2] + 1, ...GRID[1].slice(3)]);
    for (const terms of [
      [stale, 100, 0.01],
      [GRID, 100.1, null],
      [GRID, 99.5, 0.025],
    ])
      expect(await quotes(...terms)).toHaveLength(33);
  });

  test("from parity is refused above the spot, and reported below it", async () => {
    const far = LIST.filter(([years]) => years !== 0.75);
    await expectRefusal(quotes(far, 94, null), /^spot: 94 is not the spot at which the quotes were taken/);
    const detail = await callWith("AMERLOWER", {
      market: far,
      spot: 103,
      dividends: null,
      options: "output=detail",
    });
    expect(named(detail).assumes).toMatch(/payout of 3.2% of the spot .* wrong spot/);
  });

  test.each([
    ["put", 0.025],
    ["call", 0],
  ])("does not lift the model-free bound of a %s above the European's ask", async (type, dividends) => {
    const terms = { market: LIST, strike: 100, expiry: 1, rate: 0.05, options: "bound=modelfree" };
    const bound = await callWith("AMERLOWER", { ...terms, type, dividends });
    expect(Math.abs(Number(bound) - price(type, 100, 1))).toBeLessThan(0.0201);
  });
});

describe("a cash dividend after the last quotes", () => {
  const dividends = [
    ["years", "amount"],
    [1.2, 5],
  ];
  const market = [["strike / vol", 0.5, 1], ...[80, 100, 120].map((strike) => [strike, 0.2, 0.2])];

  test.each(["AMERBOUND", "AMERLOWER", "REPLICATE"])("stops %s from pricing past it", (formula) =>
    expectRefusal(
      callWith(formula, { market, dividends, expiry: 1.5, future: null }),
      /^(?:expiry|dividends)/,
    ),
  );

  test.each(["replicate", "lower", "bound", "lower; bound=modelfree"])(
    "leaves AMERSTRESS no value past it with measure=%s",
    async (measure) => {
      const positions = [
        ["quantity", "type", "strike", "expiry", "style"],
        [1, "call", 95, 1.5, "american"],
        [1, "call", 95, 1.5, "european"],
      ];
      const table = await callWith("AMERSTRESS", {
        market,
        dividends,
        positions,
        options: `measure=${measure}`,
      });
      for (const row of records(table).slice(0, 2))
        expect(row).toMatchObject({ value: "", status: expect.stringMatching(/cash dividend at 1.2/) });
    },
  );
});

describe("an input block above the chain", () => {
  const block = [
    ["Strike", "Expiry", "Type", "Price"],
    [97, 0.5, "put", 3.5],
  ];
  const volatilities = [["expiry", "strike", "vol"], ...[90, 100, 110].map((strike) => [1, strike, 0.2])];

  test.each([
    ["list", LIST],
    ["grid", GRID],
    ["list of volatilities", volatilities],
  ])("is no part of a %s", async (_, market) => {
    const expected = await callWith("AMERQUOTES", { market });
    for (const gap of [[], [[null]], [[null], ["Quotes"]]])
      expect(await callWith("AMERQUOTES", { market: [...block, ...gap, ...market] })).toEqual(expected);
  });

  test("is a quote where the same header repeats", async () => {
    const rows = [90, 100, 110].map((strike) => [strike, 1, "put", price("put", strike, 1)]);
    const table = await callWith("AMERQUOTES", { market: [...block, [null], block[0], ...rows] });
    expect(table).toHaveLength(5);
  });
});

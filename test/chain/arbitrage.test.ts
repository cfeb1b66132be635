import fc from "fast-check";
import loadHighs from "highs";
import { findViolations, largestCurves } from "../../src/chain/arbitrage";
import { callQuotes } from "../../src/chain/levels";
import { buildMarket } from "../../src/fit/build-market";
import {
  arbitrageLeft,
  around,
  carryOf,
  chainOf,
  europeanPrice,
  range,
  ssvi,
  statusText,
  termsOf,
  touched,
} from "./chains";

const carry = carryOf();
const fair = (contract) => europeanPrice(carry, ssvi(), contract);
const build = (quotes, overrides = {}) => buildMarket(quotes, termsOf(carry, overrides));

/** Calls 0.02 wide, of which those that `shift` picks are moved. */
const shifted = (shift, types = ["call"]) =>
  chainOf([0.25, 0.5, 0.55, 1], range(70, 130, 1), types, (contract) =>
    around(fair(contract) + (shift(contract) || 0), 0.01),
  );
const places = (market) => touched(market).map(({ source }) => [source.years, source.strike]);

describe("the test for arbitrage", () => {
  const LEVELS = range(0, 2, 0.25);

  /** Whether any martingale on the levels fits: a linear programme over its paths, which knows nothing of convexity. */
  function isFeasible(highs, [first, second]) {
    const prices = [...LEVELS, 1e4];
    const sum = (weight) =>
      prices
        .flatMap((x, i) => prices.map((y, j) => [weight(x, y), `p${i}_${j}`]))
        .map(([value, name]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`)
        .join(" ");
    const quoteRows = (bands, date) =>
      bands.flatMap(({ level, bid, ask }) => {
        const payoff = sum((...path) => Math.max(path[date] - level, 0));
        return [`${payoff} >= ${bid}`, `${payoff} <= ${ask}`];
      });
    const rows = [
      `${sum(() => 1)} = 1`,
      `${sum((x) => x)} = 1`,
      ...prices.map((from) => `${sum((x, y) => (x === from ? y - x : 0))} = 0`),
      ...quoteRows(first, 0),
      ...quoteRows(second, 1),
    ];
    return highs.solve(`Minimize\n obj: p0_0\nSubject To\n${rows.join("\n")}\nEnd`).Status === "Optimal";
  }

  test("agrees with a search for a martingale", async () => {
    const highs = await loadHighs();
    const expiry = (deviation) =>
      fc
        .uniqueArray(fc.tuple(fc.constantFrom(...LEVELS.slice(1)), fc.integer({ min: -6, max: 6 })), {
          selector: ([level]) => level,
          minLength: 1,
          maxLength: 5,
        })
        .map((draws) =>
          draws
            .sort(([a], [b]) => a - b)
            .map(([level, noise]) => {
              const price = europeanPrice(carryOf(0, 0, [], 1), () => deviation, {
                type: "call",
                strike: level,
                years: 1,
              });
              return { level, ...around(Math.max(price + 0.0107 * noise, 0), 0.0131) };
            }),
        );
    const verdicts = fc.sample(fc.tuple(expiry(0.5), expiry(0.6)), { seed: 3, numRuns: 120 }).map((bands) => {
      const isSound =
        findViolations(bands).length === 0 && bands.flat().every(({ level, ask }) => ask >= 1 - level);
      expect([bands, isSound]).toEqual([bands, isFeasible(highs, bands)]);
      return isSound;
    });
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(20);
    expect(verdicts.filter(Boolean).length).toBeLessThan(100);
  });

  test("a later ask caps an earlier curve, and an ask above the chord is no vertex", () => {
    const early = [
      { level: 0.5, ask: 0.9 },
      { level: 1, ask: 0.2 },
      { level: 3, ask: Infinity },
    ];
    expect(largestCurves([early, [{ level: 2, ask: 0.1 }]])).toEqual([
      { levels: [0, 1, 2], values: [1, 0.2, 0.1] },
      { levels: [0, 2], values: [1, 0.1] },
    ]);
  });

  test("a band takes each side from the tighter of the call and the put", () => {
    const free = carryOf(0, 0);
    const quotes = chainOf([1], [90], ["call", "put"], ({ type }) =>
      type === "call" ? { bid: 13, ask: 15 } : { bid: 2, ask: 4 },
    );
    const [band] = callQuotes(buildMarket(quotes, termsOf(free)).expiries[0], free);
    expect([band.level, band.bidQuote.type, band.askQuote.type]).toEqual([0.9, "call", "put"]);
    expect(band.bid).toBeCloseTo(0.13, 15);
    expect(band.ask).toBeCloseTo(0.14, 15);
  });
});

describe("repair", () => {
  test("leaves clean quotes exactly as they are", () => {
    const market = build(
      shifted(() => 0, ["call", "put"]),
      { repair: "off" },
    );
    for (const { source, used, status } of market.outcomes) {
      expect([used.bid, used.ask, used.loosened, status]).toEqual([source.bid, source.ask, false, "used"]);
    }
  });

  test.each([
    ["low ask", [100], -1.5],
    ["high bid", [100], 1.5],
    ["low ask at the first strike", [70], -0.3],
    ["run of low asks", [98, 99, 100, 101, 102], -1.5],
    ["run of high bids", [98, 99, 100, 101, 102], 1.5],
  ])("blames only a stale %s", (_, strikes, shift) => {
    const market = build(shifted(({ strike, years }) => years === 0.55 && strikes.includes(strike) && shift));
    expect(places(market)).toEqual(strikes.map((strike) => [0.55, strike]));
    expect(arbitrageLeft(market)).toBeLessThan(1e-12);
  });

  test("blames a lone late ask, not the earlier bids that it undercuts", () => {
    const late = chainOf([2], [110], ["call"], () => around(1, 0.01));
    const market = build([...shifted(() => 0), ...late]);
    expect(places(market)).toEqual([[2, 110]]);
    expect(statusText(touched(market)[0])).toMatch(/^left out: calendar arbitrage with the \d+ call in row/);
  });

  test("blames a low ask at each of many expiries, though the last hides the rest", () => {
    const isStale = ({ strike }) => strike === 100;
    const quotes = chainOf(range(1, 1.2, 0.005), range(90, 110, 1), ["call"], (contract) =>
      around(isStale(contract) ? 7 - contract.years : fair(contract), 0.01),
    );
    expect(touched(build(quotes)).map(({ source }) => source)).toEqual(quotes.filter(isStale));
  });

  test("loosens a small error just enough", () => {
    const market = build(shifted(({ strike, years }) => years === 1 && strike === 100 && 0.06));
    const [{ used, source }] = touched(market);
    const chord = (fair({ ...source, strike: 99 }) + fair({ ...source, strike: 101 })) / 2 + 0.01;
    expect(statusText(touched(market)[0])).toMatch(/^loosened: bid lowered to .*butterfly/);
    expect(used.ask).toBe(source.ask);
    expect(used.bid).toBeCloseTo(chord, 10);
  });

  test("where a call and a put disagree, the one in the money gives way", () => {
    for (const shift of [-0.04, 0.04]) {
      const quotes = shifted(
        ({ type, strike, years }) => type === "call" && years === 1 && strike === 85 && shift,
        ["call", "put"],
      );
      expect(touched(build(quotes)).map(({ source }) => [source.type, source.strike])).toEqual([
        ["call", 85],
      ]);
    }
  });

  test("only ever loosens, and always ends without arbitrage", () => {
    const noise = fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 97, maxLength: 97 });
    fc.assert(
      fc.property(noise, fc.constantFrom(0, 0.02), (ticks, halfSpread) => {
        let count = 0;
        const quotes = chainOf([0.2, 0.21, 0.5], range(80, 120, 2), ["call", "put"], (contract) =>
          around(Math.max(fair(contract) + 0.005 * ticks[count++ % ticks.length], 0.01), halfSpread),
        );
        const market = build(quotes, { style: "european" });
        expect(arbitrageLeft(market)).toBeLessThan(1e-12);
        const tightened = market.outcomes.filter(
          ({ source, used }) => used && (used.bid > source.bid || used.ask < source.ask),
        );
        expect(tightened).toEqual([]);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  test("prices rounded to a cent need under a cent of it", () => {
    const quotes = chainOf([0.25, 1], range(70, 120, 0.5), ["call"], (contract) =>
      around(Number(fair(contract).toFixed(2)), 0),
    );
    const market = build(quotes);
    expect(touched(market).length).toBeGreaterThan(0);
    expect(Math.max(...market.outcomes.map(({ used }) => used.ask - used.bid))).toBeLessThan(0.02);
  });
});

describe("refusals", () => {
  const calls = (...rows) =>
    rows.map(([years, strike, price], index) => ({
      type: "call",
      years,
      strike,
      bid: price,
      ask: price,
      row: index + 2,
      column: 3,
    }));

  test.each([
    [/110 call in row 3.*vertical arbitrage with the 100 call in row 2/, calls([1, 100, 8], [1, 110, 9])],
    [
      /100 call in row 3.*butterfly arbitrage with the 90 call in row 2 and the 110/,
      calls([1, 90, 16], [1, 100, 12], [1, 110, 5]),
    ],
    [/100 call in row 2.*calendar arbitrage with the 10. call in row 3/, calls([0.5, 100, 9], [1, 101, 8])],
    [/80 call in row 2.*under the intrinsic value/, calls([1, 80, 15])],
  ])("repair=off names the quotes: %s", (message, quotes) => {
    expect(() => build(quotes, { repair: "off" })).toThrow(message);
  });

  test.each([
    ["volatilities as prices", (contract) => ssvi()(contract.strike / 100, contract.years)],
    ["percent volatilities as prices", (contract) => 100 * ssvi()(contract.strike / 100, contract.years)],
    ["prices a contract", (contract) => 100 * fair(contract)],
    ["premiums in units of the stock", (contract) => fair(contract) / 100],
  ])("%s", (_, price) => {
    for (const types of [["call"], ["call", "put"]]) {
      const quotes = chainOf([0.25, 0.5, 1], range(70, 130, 5), types, (contract) =>
        around(price(contract), 0),
      );
      for (const dividends of [undefined, { yields: carry.yields }]) {
        expect(() => build(quotes, { dividends })).toThrow(/units/);
      }
    }
  });

  test.each([10, 75, 110, 1000])("a spot of %d for 100", (spot) => {
    for (const types of [["call"], ["call", "put"]]) {
      expect(() =>
        build(
          shifted(() => 0, types),
          { spot },
        ),
      ).toThrow(/spot/);
    }
  });
});

import { describeFinding } from "../../src/findings/describe";
import { buildMarket } from "../../src/fit/build-market";
import { around, carryOf, chainOf, europeanPrice, range, ssvi, termsOf, touched } from "./chains";

const TRUTH = carryOf(0.05, 0.01);
const priced = (quote, strikes = range(80, 120, 5)) =>
  chainOf([0.25, 0.5, 1], strikes, ["call", "put"], (contract) =>
    quote(europeanPrice(TRUTH, ssvi(), contract)),
  );
const sound = priced((price) => around(price, 0.02));
const warningsOf = (quotes, terms = termsOf(TRUTH)) => buildMarket(quotes, terms).warnings;
const dearer = (rows, by) =>
  sound.map((quote) =>
    rows.includes(quote.row) ? { ...quote, bid: quote.bid + by, ask: quote.ask + by } : quote,
  );

test("a sound chain on its own carry has no warning", () => {
  expect(warningsOf(sound)).toEqual([]);
  expect(warningsOf(sound, termsOf(TRUTH, { dividends: undefined }))).toEqual([]);
});

test("rounding is repaired without a warning", () => {
  const cents = priced((price) => around(Number(price.toFixed(2)), 0), range(80, 120, 0.5));
  const market = buildMarket(cents, termsOf(TRUTH));
  expect(touched(market).length).toBeGreaterThan(20);
  expect(market.warnings).toEqual([]);
});

test("repairs are counted, and worded by their number", () => {
  const [few] = warningsOf(dearer([10], 2));
  expect(few).toMatchObject({ code: "few-quotes-repaired", argument: "market", figures: { quotes: 54 } });
  expect(describeFinding(few)).toMatch(/^market: 1 of 54 quotes is in arbitrage .*AMERQUOTES/);
  expect(warningsOf(dearer([10, 24, 30, 44, 50], 0.5)).map(({ code }) => code)).toEqual([
    "many-quotes-repaired",
  ]);
});

test("a leftover yield is named, with its remedy", () => {
  const warnings = warningsOf(sound, termsOf(carryOf(0.05, 0.024)));
  expect(warnings[0]).toMatchObject({ code: "another-forward", argument: "dividends" });
  expect(warnings[0].figures.largest).toBeCloseTo(Math.expm1(0.014), 4);
  expect(describeFinding(warnings[0])).toMatch(/3 of 3 expiries, up to 1.41% higher.*Omit dividends/);
});

test("a rate that parity contradicts is named", () => {
  const [warning] = warningsOf(sound, termsOf(carryOf(0.035), { dividends: undefined }));
  expect(warning).toMatchObject({ code: "rate-off-parity", argument: "rate", figures: { rate: 0.035 } });
  expect(warning.figures.implied).toBeCloseTo(0.05, 4);
});

test("7 conflicting duplicates among 54 quotes are left out", () => {
  const rivals = sound
    .slice(0, 7)
    .map((quote) => ({ ...quote, bid: quote.ask + 1, ask: quote.ask + 2, row: quote.row + 100 }));
  const market = buildMarket([...sound, ...rivals], termsOf(TRUTH));
  expect(touched(market).map(({ status, reason }) => [status, reason.code])).toEqual(
    Array(14).fill(["left out", "quote-disputed"]),
  );
  expect(touched(market)[0].reason).toMatchObject({ argument: "market", cell: { row: 2, column: 1 } });
});

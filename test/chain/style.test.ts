import { buildMarket } from "../../src/fit/build-market";
import { americanStock } from "../fit/american-chains";
import { value } from "../support/formulas";
import { carryOf, chainOf, europeanPrice, range, ssvi, termsOf } from "./chains";

const single = (price) => ({ bid: Number(price.toFixed(2)), ask: Number(price.toFixed(2)) });
const styleOf = (quotes, terms) => buildMarket(quotes, { ...terms, style: "auto" }).style;
const european = (carry, types, quote) =>
  chainOf([0.25, 0.5, 1, 2], range(80, 140, 4), types, (contract) =>
    quote(europeanPrice(carry, ssvi(), contract), contract),
  );

describe("generated asks of an index that yields 3.5% at a rate of 0", () => {
  const chain =
    `K,T,Put_price,Call_price 2400,0.5,6.8,544.3 2550,0.5,20.3,405.7 2700,0.5,49.7,283.7 2850,0.5,101.4,184.8 3000,0.5,178.6,111.8 3150,0.5,280.2,62.8 3300,0.5,401.6,32.8 3450,0.5,536.9,16.1 3600,0.5,681.0,7.6
2400,1,34.3,505.6 2550,1,67.0,386.5 2700,1,116.8,285.2 2850,1,185.3,203.3 3000,1,272.4,140.1 3150,1,376.7,93.5 3300,1,495.3,60.5 3450,1,625.2,38.1 3600,1,763.5,23.4
2400,1.5,71.4,478.1 2550,1.5,118.0,373.1 2700,1.5,180.3,284.7 2850,1.5,258.5,212.7 3000,1.5,352.1,155.7 3150,1.5,459.4,111.8 3300,1.5,578.3,78.8 3450,1.5,706.8,54.7 3600,1.5,842.8,37.5
2400,2,112.1,455.7 2550,2,169.1,361.5 2700,2,240.5,282.3 2850,2,325.7,217.4 3000,2,424.2,165.0 3150,2,534.4,123.7 3300,2,654.5,91.6 3450,2,782.9,67.2 3600,2,918.1,48.8`
      .split(/\s/)
      .map((row) => row.split(","));

  test("are European, and give the ceiling", async () => {
    expect(await value("AMERBOUND", chain, 3000, 3000, 1, 0)).toBeCloseTo(272.62, 1);
  });

  test("give back the quoted put with the yield typed in", async () => {
    const put = await value("REPLICATE", chain, 3000, 3000, 1, 0, 0.035, "put", "style=european");
    expect(Math.abs(put / 272.4 - 1)).toBeLessThan(0.005);
  });
});

describe.each([
  [0, 0.035],
  [0.02, 0.02],
  [0.05, 0],
])("at a rate of %d and a yield of %d", (rate, dividendYield) => {
  const carry = carryOf(rate, dividendYield);

  test.each([
    ["asks a share above", (price) => 1.01 * price + 0.02],
    ["asks that widen slowly", (price) => price + 0.03 * Math.sqrt(price) + 0.01],
    ["last trades", (price, { strike }) => price + 0.02 + (0.01 * price + 0.01) * Math.sin(strike * price)],
  ])("European %s do not pass for American", (_, shown) => {
    const quotes = european(carry, ["call", "put"], (price, contract) => single(shown(price, contract)));
    expect(styleOf(quotes, termsOf(carry, { dividends: undefined }))).toBe("european");
  });

  test("American mid prices are American", () => {
    const { quotes } = americanStock({ rate, borrow: dividendYield, spread: 0 });
    expect(
      styleOf(
        quotes.map((quote) => ({ ...quote, ...single((quote.bid + quote.ask) / 2) })),
        termsOf(carry),
      ),
    ).toBe("american");
  });
});

test("American quotes whose spreads hide the bend in parity are American", () => {
  const { quotes, terms } = americanStock({ dividend: 1, borrow: 0.01 });
  expect(styleOf(quotes, terms)).toBe("american");
});

test("puts alone are American if they rest on their exercise value", () => {
  const { quotes, terms } = americanStock({ types: ["put"], strikes: range(80, 160, 5), spread: 0 });
  expect(styleOf(quotes, terms)).toBe("american");
  expect(styleOf(european(carryOf(0.05, 0), ["put"], single), terms)).toBe("european");
});

test("a refusal names style= if the style was guessed, and only then", () => {
  const quotes = european(carryOf(0.05, 0), ["call", "put"], single);
  const build = (style) => () => buildMarket(quotes, termsOf(carryOf(0.2, 0), { style }));
  expect(build("auto")).toThrow(/^rate: 20.0% .* add "style=american"\.$/);
  expect(build("european")).toThrow(/^rate: 20.0% .* use "implied"\.$/);
  const american = americanStock({});
  expect(() => styleOf(american.quotes, { ...american.terms, borrow: 0.1 })).toThrow(
    /add "style=european"\.$/,
  );
});

import { largestPremium } from "../../src/chain/early-exercise";
import { buildMarket } from "../../src/fit/build-market";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import {
  americanPrice,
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
} from "../chain/chains";

const BOTH = ["call", "put"];
const EXPIRIES = [0.02, 0.25, 0.5, 1];
const STRIKES = range(70, 130, 5);

const european = (carry, halfSpread = 0.02, extra = (contract) => ({ years: contract.years })) =>
  chainOf(EXPIRIES, STRIKES, BOTH, (contract) => ({
    ...around(europeanPrice(carry, ssvi(), contract), halfSpread),
    ...extra(contract),
  }));

const american = (rate, dividendYield, halfSpread = 0.02) =>
  chainOf(EXPIRIES, STRIKES, BOTH, (contract) =>
    around(americanPrice(contract, 100, rate, dividendYield, 0.25), halfSpread),
  );

const forwardError = (market, carry) =>
  Math.max(...EXPIRIES.map((years) => Math.abs(market.carry.forward(years) - carry.forward(years))));

describe("carry", () => {
  const carry = carryOf(0.05, 0.03);
  const omitted = termsOf(carry, { dividends: undefined });

  test("a forward column is met exactly, and given dividends beat it", () => {
    const quotes = european(carry, 0.02, ({ years }) => ({ forward: carry.forward(years) + 0.001 }));
    const market = buildMarket(quotes, omitted);
    for (const years of EXPIRIES)
      expect(market.carry.forward(years)).toBeCloseTo(carry.forward(years) + 0.001, 12);
    expect(market.basis).toMatch(/range's forwards/);
    expect(forwardError(buildMarket(quotes, termsOf(carry)), carry)).toBe(0);
  });

  test.each([0.05, 0, -0.01])("parity gives the forwards and a rate of %d", (rate) => {
    const truth = carryOf(rate, 0.02);
    const market = buildMarket(european(truth, 0), { ...omitted, rates: "implied", repair: "off" });
    expect(forwardError(market, truth)).toBeLessThan(1e-9);
    for (const years of EXPIRIES) expect(market.carry.rates.zeroRate(years)).toBeCloseTo(rate, 9);
    expect(market.basis).toMatch(/European.*rates from put-call parity and forwards from put-call parity/);
  });

  test("stale quotes move neither the forward, the rate nor the style", () => {
    const quotes = european(carry, 0.02, (contract) =>
      contract.type === "put" && contract.years === 1 && [100, 125].includes(contract.strike)
        ? around(europeanPrice(carry, ssvi(), contract) + 2, 0.001)
        : {},
    );
    for (const rates of [carry.rates, "implied"]) {
      const market = buildMarket(quotes, { ...omitted, rates });
      expect(forwardError(market, carry)).toBeLessThan(0.01);
      expect(market.carry.rates.zeroRate(1)).toBeCloseTo(0.05, 3);
      expect(touched(market).map(({ source }) => source.strike)).toEqual([100, 125]);
    }
  });

  test("a short expiry borrows its rate from the longer ones", () => {
    // On its own, this tilt of a cent would imply a rate about 2.5 points lower.
    const quotes = european(carry, 0.05, (contract) =>
      contract.years === 0.02 && contract.type === "put"
        ? around(europeanPrice(carry, ssvi(), contract) + 0.05 + 5e-4 * (contract.strike - 100), 0.05)
        : {},
    );
    const { rates } = buildMarket(quotes, { ...omitted, rates: "implied" }).carry;
    expect(Math.abs(rates.zeroRate(0.02) - 0.05)).toBeLessThan(0.003);
  });

  test("calls alone mean no dividends, and imply no rate", () => {
    const calls = european(carryOf(0.05, 0)).filter(({ type }) => type === "call");
    expect(buildMarket(calls, omitted).basis).toMatch(/European \(by default\), with no dividends$/);
    expect(() => buildMarket(calls, { ...omitted, rates: "implied" })).toThrow(
      /^rate: "implied" needs call and put/,
    );
  });

  test("cash dividends fit their own quotes; those that are zero, past or too late change nothing", () => {
    const cash = [{ years: 0.3, amount: 4 }];
    const paying = carryOf(0.05, 0, cash);
    const idle = [
      { years: 2, amount: 500 },
      { years: 0.1, amount: 0 },
      { years: -1, amount: 3 },
    ];
    const market = buildMarket(
      european(paying),
      termsOf(paying, { dividends: { cash: [...idle, ...cash] } }),
    );
    expect(market.carry.dividends).toEqual(cash);
    expect(touched(market)).toEqual([]);
  });

  test("dividends worth more than the spot are refused", () => {
    const dividends = { cash: [{ years: 0.1, amount: 120 }] };
    expect(() => buildMarket(european(carry), { ...omitted, dividends })).toThrow(
      /^dividends: .* spot of 100/,
    );
  });

  test("a small yield given as none raises asks, keeps the bids, and is reported", () => {
    const market = buildMarket(european(carryOf(0.05, 0.005)), termsOf(carryOf(0.05, 0)));
    expect(market.basis).toMatch(/imply another forward at 3 of 4 expiries/);
    expect(market.outcomes.every(({ source, used }) => used.bid === source.bid)).toBe(true);
    expect(arbitrageLeft(market)).toBeLessThan(1e-12);
  });

  test("a far wrong rate, yield or spot is refused by name", () => {
    const quotes = european(carry);
    expect(() => buildMarket(quotes, { ...omitted, rates: Curve.flat(0.15) })).toThrow(
      /^rate: 15.0% .* about 5.0%/,
    );
    expect(() => buildMarket(quotes, termsOf(carryOf(0.05, 0.12)))).toThrow(/imply a forward of/);
    expect(() => buildMarket(quotes, { ...omitted, spot: 90 })).toThrow(
      /^spot: 90 is not .* imply about 100\./,
    );
  });
});

describe("style", () => {
  test.each([
    [0.05, 0, 0.02],
    [0.05, 0, 0],
    [0.02, 0, 0.05],
    [0.04, 0.04, 0.02],
    [0.01, 0.06, 0.02],
    [-0.03, 0, 0.02],
  ])(
    "American quotes at a rate of %d and a yield of %d (±%d) are recognised and hold the European price",
    (rate, dividendYield, halfSpread) => {
      const carry = carryOf(rate, dividendYield);
      const market = buildMarket(american(rate, dividendYield, halfSpread), termsOf(carry));
      expect(market.style).toBe("american");
      // The tree itself is out by up to a cent.
      for (const { source, used } of market.outcomes.filter((outcome) => outcome.used)) {
        expect(used.bid).toBeLessThan(europeanPrice(carry, () => 0.25, source) + 0.015);
        if (halfSpread > 0) expect(used.ask).toBe(source.ask);
      }
      for (const strike of [85, 100, 115])
        expect(market.surface().smile(1).volatility(strike)).toBeCloseTo(0.25, 2);
    },
  );

  test("the option beats the range's marks, which beat parity", () => {
    const carry = carryOf();
    const marked = european(carry, 0.02, () => ({ style: "american" }));
    expect(buildMarket(marked, termsOf(carry)).style).toBe("american");
    expect(buildMarket(marked, termsOf(carry, { style: "european" })).style).toBe("european");
  });

  test("American quotes imply neither dividends nor a rate", () => {
    const terms = termsOf(carryOf(0.05, 0), { dividends: undefined });
    expect(buildMarket(american(0.05, 0), terms).basis).toMatch(
      /American \(judged by put-call parity\), with no dividends$/,
    );
    expect(() => buildMarket(american(0.05, 0), { ...terms, rates: "implied" })).toThrow(
      /these are American/,
    );
  });

  test("the largest premium is the interest on the strike, or the dividends", () => {
    const premium = largestPremium(carryOf(0.05, 0, [{ years: 0.5, amount: 2 }]), 1);
    expect(premium("put", 90)).toBeCloseTo(90 * (1 - Math.exp(-0.05)), 12);
    expect(premium("call", 90)).toBeCloseTo(2 * Math.exp(-0.025), 12);
  });

  test("under negative rates it is the call that gains, and a humped curve counts its peak", () => {
    const negative = largestPremium(carryOf(-0.02, 0), 1);
    expect(negative("put", 90)).toBe(0);
    expect(negative("call", 90)).toBeCloseTo(90 * Math.expm1(0.02), 12);
    const humped = new Curve([
      { years: 0.5, rate: -0.02 },
      { years: 1, rate: 0 },
    ]);
    expect(largestPremium(new Carry(100, humped, Curve.flat(0)), 1)("put", 90)).toBeCloseTo(
      90 * Math.expm1(0.01),
      12,
    );
  });
});

describe("statuses", () => {
  const carry = carryOf();
  const clean = european(carry);
  const extra = (fields) => ({
    type: "call",
    strike: 101,
    years: 1,
    bid: 0,
    ask: Infinity,
    row: 500,
    column: 1,
    ...fields,
  });
  const last = clean.at(-1);

  test.each([
    [/^left out: expired/, extra({ years: 0, bid: 1, ask: 2 })],
    [/^left out: crossed/, extra({ bid: 9, ask: 8 })],
    [/^left out: no price/, extra({})],
    [/^left out: no price/, extra({ ask: 0 })],
    [/^left out: no volatility/, extra({ volatility: 0 })],
    [/^left out: a duplicate of row \d+/, { ...last, ask: last.ask + 0.1, row: 500 }],
    [/^left out: its duplicates in rows .* disagree/, { ...last, bid: 50, ask: 51, row: 500 }],
    [/^used$/, extra({ bid: 5 })],
    [/^used$/, extra({ ask: 15 })],
  ])("%s", (status, quote) => {
    const { outcomes } = buildMarket([quote, ...clean], termsOf(carry));
    expect(outcomes.map(({ source }) => source)).toEqual([quote, ...clean]);
    expect(statusText(outcomes[0])).toMatch(status);
    expect(outcomes[0].used !== undefined).toBe(outcomes[0].status === "used");
  });

  test("the order of the rows does not matter", () => {
    const terms = termsOf(carry, { dividends: undefined });
    expect(buildMarket(clean.toReversed(), terms).expiries).toEqual(buildMarket(clean, terms).expiries);
  });

  test("puts that are not marked as puts, and a chain that has expired, are refused", () => {
    expect(() =>
      buildMarket(
        clean.map((quote) => ({ ...quote, type: "call" })),
        termsOf(carry),
      ),
    ).toThrow(/quoted again/);
    expect(() =>
      buildMarket(
        clean.map((quote) => ({ ...quote, years: -1 })),
        termsOf(carry),
      ),
    ).toThrow(/asof/);
  });
});

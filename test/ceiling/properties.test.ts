import fc from "fast-check";
import { americanPrice } from "../support/american-pde";
import { call, named, records, value } from "../support/formulas";
import { world } from "../support/hedge-player";
import { argumentsFor, between, contracts, markets, smallChain } from "../support/small-chains";

/** The gap that the search accepts, and the one that it counts as none. */
const slack = (price) => 1e-4 * price + 2e-6;
const bound = (market, contract, options = "", quotes?) =>
  value("AMERBOUND", ...argumentsFor(market, contract, options, quotes));
const check = (seed, numRuns, property) => fc.assert(property, { seed, numRuns, endOnFailure: true });

test("the ceiling lies between the model-free lower bound and Lemma 3's ceiling, with its gap closed", () =>
  check(
    11,
    60,
    fc.asyncProperty(markets, contracts, async (market, contract) => {
      const detail = named(await call("AMERBOUND", ...argumentsFor(market, contract, "output=detail")));
      const lower = await value("AMERLOWER", ...argumentsFor(market, contract, "bound=modelfree"));
      expect(detail.value).toBeGreaterThan(lower - 1e-9);
      expect(detail.value).toBeLessThan(detail["one-option ceiling"] + slack(detail.value));
      expect(detail.gap).toBeLessThan(slack(detail.value));
    }),
  ));

test("a further quote never raises the ceiling", () =>
  check(
    12,
    30,
    fc.asyncProperty(markets, contracts, fc.nat(), async (market, contract, pick) => {
      fc.pre(market.strikes.length > 1);
      const quotes = smallChain(market);
      const fewer = quotes.toSpliced(1 + (pick % (quotes.length - 1)), 1);
      const before = await bound(market, contract, "expiries=all; repair=off", fewer);
      expect(await bound(market, contract, "expiries=all; repair=off", quotes)).toBeLessThan(
        before + slack(before),
      );
    }),
  ));

test("fewer expiries never lower the ceiling", () =>
  check(
    13,
    15,
    fc.asyncProperty(markets, contracts, async (market, contract) => {
      const all = await bound(market, contract, "expiries=all");
      expect(await bound(market, contract, "expiries=2")).toBeGreaterThan(all - slack(all));
    }),
  ));

test.each(["listed", "lattice"])("the %s ceiling scales with the currency unit", (method) =>
  check(
    14,
    10,
    fc.asyncProperty(markets, contracts, fc.constantFrom(1e-3, 1e4), async (market, contract, unit) => {
      const quotes = smallChain(market).map((row, index) =>
        row.map((cell, column) => (index > 0 && [1, 3, 4].includes(column) ? cell * unit : cell)),
      );
      const scaled = {
        ...market,
        spot: 100 * unit,
        dividends: market.dividends.map(([years, amount]) => [years, amount * unit]),
      };
      const options = `method=${method}; steps=12`;
      const expected = await bound(market, contract, options);
      const actual = await bound(scaled, { ...contract, strike: contract.strike * unit }, options, quotes);
      expect(Math.abs(actual / unit - expected)).toBeLessThan(slack(expected));
    }),
  ),
);

test.each(["listed", "lattice"])(
  "under method=%s, European ≤ Bermudan ≤ continuous, and discrete ≤ continuous",
  (method) =>
    check(
      15,
      12,
      fc.asyncProperty(markets, contracts, between(0.01, 0.9), async (market, contract, date) => {
        const exercise = (when) => bound(market, contract, `method=${method}; steps=12; exercise=${when}`);
        const [european, bermudan] = [await exercise(contract.years), await exercise(`${date / 2}|${date}`)];
        const [discrete, continuous] = [await exercise("discrete"), await exercise("continuous")];
        expect(european).toBeLessThan(bermudan + slack(bermudan));
        expect(bermudan).toBeLessThan((method === "lattice" ? discrete : continuous) + slack(continuous));
        expect(discrete).toBeLessThan(continuous + slack(continuous));
      }),
    ),
);

test("a higher floor never raises the bound, and the whole forward volatility gives the diffusion price", () =>
  check(
    16,
    20,
    fc.asyncProperty(
      markets,
      contracts,
      fc.boolean(),
      between(0.1, 0.9),
      async (market, contract, isFlat, share) => {
        const at = async (floorshare) => {
          const options = `method=lattice; steps=16; floorshare=${floorshare}; output=detail`;
          return named(
            await call(
              "AMERBOUND",
              ...argumentsFor(market, contract, options, isFlat ? market.volatility : undefined),
            ),
          );
        };
        const [none, some, whole] = [await at(0), await at(share), await at(1)];
        expect(some.value).toBeLessThan(none.value + slack(none.value));
        expect(whole.value).toBeLessThan(some.value + slack(some.value));
        expect(Math.abs(whole.value - whole.diffusion)).toBeLessThan(slack(whole.value));
      },
    ),
  ));

test("on a flat volatility the ceiling is never below the Black-Scholes American price or AMERLOWER, nor above Lemma 3's", () =>
  check(
    17,
    12,
    fc.asyncProperty(markets, contracts, async ({ volatility, rate, yieldRate }, { type, strike, years }) => {
      const args = [volatility, 100, strike, years, rate, yieldRate, type];
      const detail = named(await call("AMERBOUND", ...args, "expiries=6; output=detail"));
      const ceiling = detail.value;
      expect(ceiling).toBeLessThan(detail["one-option ceiling"] + slack(ceiling));
      const { price, error } = americanPrice(
        { type, spot: 100, strike, years, rate, dividend: yieldRate, volatility },
        400,
      );
      expect(ceiling).toBeGreaterThan(price - error - 1e-9);
      expect(ceiling).toBeGreaterThan((await value("AMERLOWER", ...args)) - 1e-9);
    }),
  ));

describe("output=model", () => {
  const expectation = (rows, payoff) =>
    rows.reduce((sum, row) => sum + (row.live + row.exercised + row.dead) * payoff(row.spot), 0);
  const payoffOf = (type, strike) => (spot) => Math.max(type === "call" ? spot - strike : strike - spot, 0);

  test("reprices the quotes, keeps both regimes martingales, and attains the ceiling", () =>
    check(
      18,
      25,
      fc.asyncProperty(markets, contracts, async (market, { type, strike }) => {
        const args = (output) =>
          argumentsFor(market, { type, strike, years: 1 }, `exercise=discrete; output=${output}`);
        const model = records(await call("AMERBOUND", ...args("model")));
        const { discount, price } = world(market);
        const on = (years) => model.filter((row) => row.years === years);
        for (const quote of records(smallChain(market))) {
          const repriced =
            discount(quote.expiry) * expectation(on(quote.expiry), payoffOf(quote.type, quote.strike));
          expect(Math.max(quote.bid - repriced, repriced - quote.ask)).toBeLessThan(1e-5);
        }
        const callOn = (years, mass, k) =>
          on(years).reduce(
            (sum, row) =>
              sum +
              mass(row) * Math.max((row.spot - price(0, years)) / (price(1, years) - price(0, years)) - k, 0),
            0,
          );
        market.expiries.forEach((years, index) => {
          const before = market.expiries[index - 1] ?? 0;
          for (const k of [-1, 0, 0.7, 0.9, 1, 1.1, 1.5]) {
            const liveGain =
              callOn(years, (row) => row.live + row.exercised, k) - callOn(before, (row) => row.live, k);
            const deadGain =
              callOn(years, (row) => row.dead, k) - callOn(before, (row) => row.dead + row.exercised, k);
            expect(
              k <= 0 ? -Math.abs(liveGain) - Math.abs(deadGain) : Math.min(liveGain, deadGain),
            ).toBeGreaterThan(-1e-6);
          }
        });
        const attained = model.reduce(
          (sum, row) => sum + row.exercised * discount(row.years) * payoffOf(type, strike)(row.spot),
          0,
        );
        const ceiling = await value("AMERBOUND", ...args("value"));
        expect(Math.abs(attained - ceiling)).toBeLessThan(slack(ceiling));
      }),
    ));

  test("on a lattice, reprices the legs and attains the ceiling", async () => {
    const table = async (output) =>
      records(await call("AMERBOUND", 0.1, 100, 100, 1, 0.05, 0, "put", `floor=5%; output=${output}`));
    const [model, legs] = [await table("model"), await table("legs")];
    for (const leg of legs.filter(({ years }) => years !== "")) {
      const rows = model.filter(({ years }) => years === leg.years);
      expect(
        Math.exp(-0.05 * leg.years) * expectation(rows, payoffOf(leg.instrument, leg.strike)),
      ).toBeCloseTo(leg.price, 5);
    }
    const attained = model.reduce(
      (sum, row) => sum + row.exercised * Math.exp(-0.05 * row.years) * Math.max(100 - row.spot, 0),
      0,
    );
    expect(attained).toBeCloseTo(3.1137, 4);
    expect(legs.reduce((sum, leg) => sum + leg.cost, 0)).toBeCloseTo(3.1137, 4);
  });
});

import fc from "fast-check";
import { Delivery } from "../../src/band/assignment";
import { staticPayoff } from "../../src/ceiling/positions";
import { carryOf } from "../chain/chains";
import { world } from "../support/hedge-player";
import { between, contracts, markets } from "../support/small-chains";

test("with its reserve, a leg that is assigned at any time and price costs no more than the certificate counts", () =>
  fc.assert(
    fc.property(
      markets,
      contracts,
      between(0, 1),
      between(0, 30),
      between(0, 30),
      (market, option, share, x, last) => {
        const { type, strike, years } = option;
        const { price, gain, discount } = world(market);
        const cash = market.dividends.map(([at, amount]) => ({ years: at, amount }));
        const carry = carryOf(market.rate, market.yieldRate, cash);
        const time = share * years;
        const owed =
          (type === "call" ? 1 : -1) *
          (discount(time) * (price(x, time) - strike) + gain(x, time, last, years));
        const reserve = new Delivery(carry, years).reserve(option);
        const sold = { type, level: carry.levelOf(strike, years), quantity: -1, reserve };
        const counted = -staticPayoff([sold], discount(years) * carry.scale(years), [last]).values[0];
        expect(owed).toBeLessThan(counted + 1e-9);
      },
    ),
    { seed: 1, numRuns: 2000 },
  ));

test("the reserve is the interest on a put's strike, and a call's dividends", () => {
  const reserve = (carry, type) => new Delivery(carry, 1).reserve({ type, strike: 90 });
  const near = (cash, stock) => ({ cash: expect.closeTo(cash, 12), stock: expect.closeTo(stock, 12) });
  expect(reserve(carryOf(0.05, 0.02), "put")).toEqual(near(90 * -Math.expm1(-0.05), 0));
  expect(reserve(carryOf(0.05, 0.02), "call")).toEqual(near(0, 100 * -Math.expm1(-0.02)));
  expect(reserve(carryOf(0.05, 0, [{ years: 0.5, amount: 2 }]), "call")).toEqual(
    near(2 * Math.exp(-0.025), 0),
  );
});

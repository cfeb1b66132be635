import { lognormalEuropean } from "../../src/lower/fixed-date";
import { surfaceModel, volatilityTo } from "../../src/lower/model";
import { blackPrice } from "../../src/market/black";
import { flatSurface } from "../../src/market/surface";
import { flatOption } from "../support/flat-option";
import { dividends } from "./options";

const EXPIRIES = [0.1, 0.4, 0.7, 1, 2];
const surfaceOf = (volatility) => ({ smile: (years) => flatSurface(volatility(years)).smile(years) });

test.each([70, 100, 130])(
  "the model reprices the surface's Europeans at strike %p, whose forward holds the escrow",
  (strike) => {
    const { carry, contract } = flatOption({ strike, cash: dividends([0.3, 5], [0.8, 5], [1.5, 5]) });
    const quoted = (years) => 0.2 + 0.1 * years;
    const model = surfaceModel(carry, surfaceOf(quoted), EXPIRIES, contract);
    for (const years of EXPIRIES.slice(0, -1)) {
      const price =
        carry.discount(years) *
        blackPrice("put", carry.forward(years), strike, quoted(years) * Math.sqrt(years));
      expect(lognormalEuropean(model, volatilityTo(model, years), years) / price).toBeCloseTo(1, 9);
    }
  },
);

test("where the total variance falls, the option's own expiry keeps its volatility", () => {
  const { carry, contract } = flatOption({});
  const { variances } = surfaceModel(
    carry,
    surfaceOf((years) => (years === 0.7 ? 0.4 : 0.2)),
    EXPIRIES,
    contract,
  );
  expect([0.4, 0.7, 1].map((years) => variances.integral(years))).toEqual(
    [0.016, 0.04, 0.04].map((total) => expect.closeTo(total, 5)),
  );
  expect(variances.integral(0.7)).toBeLessThan(variances.integral(1));
});

test("a flat surface gives one volatility", () => {
  const { carry, contract } = flatOption({});
  expect(surfaceModel(carry, flatSurface(0.2), EXPIRIES, contract)).toEqual({
    carry,
    contract,
    volatility: 0.2,
  });
});

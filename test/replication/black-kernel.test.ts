import fc from "fast-check";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { DYNAMICS } from "../../src/market/dynamics";
import { flatSurface } from "../../src/market/surface";
import { smileAfterMove } from "../../src/replication/moved-smile";
import { PortfolioValue } from "../../src/replication/portfolio";
import { LegPricer } from "../../src/replication/pricer";
import { shiftedSmile } from "../../src/replication/shifted-smile";
import { SmileMotion } from "../../src/replication/smile-motion";
import { slicesAt } from "../../src/replication/timeline";
import { between } from "../support/small-chains";

const surface = {
  smile: (years) => shiftedSmile(flatSurface(0.2).smile(years), 0.1 + 0.03 * years, -0.1, 100),
};
const carry = new Carry(100, Curve.flat(0.05), Curve.flat(0.01), [{ years: 0.6, amount: 2 }]);
const market = { carry, surface: () => surface };
const slices = slicesAt(carry, [0, 0.2, 0.201, 0.6, 1]);

const terms = fc.tuple(
  fc.constantFrom(-1, 1),
  between(50, 180),
  fc.constantFrom(...slices.slice(1)),
  between(-2, 2),
);

test.each(DYNAMICS)("under %s the kernel gives the sum of Black's prices, and its derivatives", (dynamics) =>
  fc.assert(
    fc.property(fc.array(terms, { maxLength: 9 }), fc.nat(3), between(80, 125), (held, index, spot) => {
      const pricer = new LegPricer(new SmileMotion(dynamics, 100, slices, surface, surface), false);
      const legs = held.map((each) => pricer.leg(...each));
      const now = slices[index];
      const plain = (at) =>
        legs
          .filter(({ expiry }) => expiry.index > index)
          .reduce((sum, leg) => {
            const smile = smileAfterMove(market, dynamics, { spot: at, years: now.years }, leg.expiry.years);
            return sum + leg.quantity * pricer.price(leg, now, at, smile.volatility(leg.strike));
          }, 0);
      const found = new PortfolioValue();
      pricer.value(legs, now, spot, found);
      const step = 1e-3;
      const [down, middle, up] = [spot - step, spot, spot + step].map(plain);
      expect(found.value).toBeCloseTo(middle, 10);
      expect(found.delta).toBeCloseTo((up - down) / (2 * step), 6);
      expect(found.gamma).toBeCloseTo((up - 2 * middle + down) / step ** 2, 5);
    }),
    { seed: 17, numRuns: 100 },
  ),
);

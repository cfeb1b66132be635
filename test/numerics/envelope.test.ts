import fc from "fast-check";
import { concaveEnvelope, union } from "../../src/numerics/envelope";
import { between } from "../support/small-chains";

test("the envelope is the highest chord or ray over each point", () =>
  fc.assert(
    fc.property(
      fc.array(between(0, 10), { minLength: 1, maxLength: 10 }),
      fc.array(between(-3, 3), { minLength: 10 }),
      between(-2, 2),
      between(0, 15),
      (xs, ys, slope, offset) => {
        const levels = union(xs);
        const x = levels[0] + offset;
        const candidates = levels.flatMap((left, i) =>
          left > x
            ? []
            : [
                ys[i] + slope * (x - left),
                ...levels.flatMap((right, j) =>
                  right > x ? [ys[i] + ((ys[j] - ys[i]) * (x - left)) / (right - left)] : [],
                ),
              ],
        );
        expect(concaveEnvelope(levels, ys, slope).at(x)).toBeCloseTo(Math.max(...candidates), 9);
      },
    ),
    { seed: 1, numRuns: 300 },
  ));

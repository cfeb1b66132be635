import fc from "fast-check";
import { certify } from "../../src/ceiling/certificate";
import { Polyline } from "../../src/numerics/envelope";
import { carryOf } from "../chain/chains";
import { between } from "../support/small-chains";

/** Without rates or dividends, a unit of level is worth the spot of 100 on every date. */
const timeline = { carry: carryOf(0, 0), years: [0, 1, 2, 3] };
const NODES = [[1], [0.8, 1, 1.25], [0.6, 0.8, 1, 1.25, 1.6], [0.6, 0.8, 1, 1.25, 1.6]];
const DATES = [0, 1, 2, 3];
const NEVER = 4;

const pays = (type, level, x) => 100 * Math.max(type === "call" ? x - level : level - x, 0);
const types = fc.constantFrom("put", "call");
const options = fc.array(
  fc.record({
    date: fc.integer({ min: 1, max: 3 }),
    type: types,
    level: fc.oneof(fc.constantFrom(0.8, 1, 1.25), between(0.7, 1.5)),
    quantity: between(-1, 1),
  }),
  { maxLength: 5 },
);
/** A put or a call whose strike changes from date to date. */
const convex = fc
  .tuple(types, fc.array(between(0.7, 1.4), { minLength: 4, maxLength: 4 }))
  .map(([type, levels]) =>
    levels.map((level) => ({ at: (x) => pays(type, level, x), finalSlope: type === "call" ? 100 : 0 })),
  );
const anyShape = fc
  .array(between(0, 30), { minLength: 20, maxLength: 20 })
  .map((values) =>
    NODES.map((nodes, date) => new Polyline(nodes, values.slice(5 * date, 5 * date + nodes.length))),
  );
const books = (payoffs) => fc.array(fc.record({ payoffs, share: options }), { minLength: 2, maxLength: 3 });

/** Every way to take one item from each list. */
const product = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])), [[]]);

/** The least that the hedger ends with, over every path through `levels` and every date of exercise for each claim. */
function worstOutcome(claims, positions, certificate, levels) {
  const trades = certificate.claims.map((claim) => claim.trades());
  const exercises = product(claims.map(() => [...DATES, NEVER]));
  let worst = Infinity;
  for (const path of product(levels)) {
    const held = positions.reduce(
      (sum, { date, type, level, quantity }) => sum + quantity * pays(type, level, path[date]),
      certificate.capital,
    );
    const gains = claims.map(({ payoffs }, claim) =>
      [...DATES, NEVER].map((exercise) =>
        trades[claim].reduce(
          (sum, rows, date) => {
            const { before, after } = rows.findLast(({ level }) => level <= path[date]);
            return sum + (date < exercise ? before : after) * (path[date + 1] - path[date]);
          },
          exercise === NEVER ? 0 : -payoffs[exercise].at(path[exercise]),
        ),
      ),
    );
    for (const dates of exercises)
      worst = Math.min(
        worst,
        dates.reduce((sum, date, claim) => sum + gains[claim][date], held),
      );
  }
  return worst;
}

test("on a lattice, the certified cost covers several claims on every path, whenever each is exercised", () =>
  fc.assert(
    fc.property(books(anyShape), options, (claims, positions) => {
      const certificate = certify({ timeline, claims, nodes: NODES }, positions);
      expect(worstOutcome(claims, positions, certificate, NODES)).toBeGreaterThan(-1e-9);
    }),
    { seed: 1, numRuns: 60 },
  ));

test("without a lattice it also covers them between the strikes, at 0 and far out", () =>
  fc.assert(
    fc.property(books(convex), options, (claims, positions) => {
      const levels = [0, 0.75, 1, 1.1, 1.25, 40];
      const certificate = certify({ timeline, claims }, positions);
      expect(worstOutcome(claims, positions, certificate, [[1], levels, levels, levels])).toBeGreaterThan(
        -1e-8,
      );
    }),
    { seed: 2, numRuns: 40 },
  ));

test("for a list of one, no smaller sum would do", () =>
  fc.assert(
    fc.property(anyShape, options, (payoffs, positions) => {
      const claims = [{ payoffs }];
      const certificate = certify({ timeline, claims, nodes: NODES }, positions);
      expect(worstOutcome(claims, positions, certificate, NODES)).toBeCloseTo(0, 9);
    }),
    { seed: 3, numRuns: 60 },
  ));

test("claims that each get their own hedge need the sum of what they need alone", () =>
  fc.assert(
    fc.property(books(convex), (claims) => {
      const alone = claims.map(({ payoffs, share }) => certify({ timeline, claims: [{ payoffs }] }, share));
      const together = certify(
        { timeline, claims },
        claims.flatMap(({ share }) => share),
      );
      expect(together.capital).toBeCloseTo(
        alone.reduce((sum, { capital }) => sum + capital, 0),
        9,
      );
    }),
    { seed: 4, numRuns: 60 },
  ));

test("with no claim, an option that was sold is still covered", () => {
  const sold = { date: 2, type: "put", level: 0.9, quantity: -1 };
  expect(certify({ timeline, claims: [] }, [sold]).capital).toBeCloseTo(90, 12);
});

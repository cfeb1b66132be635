import fc from "fast-check";
import { intrinsicValue } from "../../src/contracts/contract";
import { ruleDecision } from "../../src/lower/exercise";
import { dividends, extremesWithDividends, modelOf, never, oracle, SECOND } from "./options";

const decide = (option, from) => ruleDecision(modelOf(option), from, { points: 2, deadline: never });
const MORNING = 6 * 3600 * SECOND;

describe.each([0, MORNING])("%p years before the close", (toClose) => {
  const from = toClose + 2 * SECOND;
  const tonight = { type: "call", years: 0.1, cash: dividends([toClose + SECOND, 1]) };

  test.each([
    ["exercise", { ...tonight, spot: 120 }],
    ["exercise", { ...tonight, spot: 120, isDrop: true }],
    ["hold", { ...tonight, spot: 103 }],
    ["hold", { ...tonight, spot: 90 }],
    ["hold", { ...tonight, spot: 120, cash: dividends([from + 1 / 365, 1]) }],
    ["hold", { ...tonight, type: "put", spot: 70 }],
    ["exercise", { spot: 70 }],
    ["hold", { spot: 82 }],
    ["hold", { type: "call", spot: 500, rate: 0 }],
  ])("the verdict is %s for %j", (verdict, option) => {
    const decision = decide(option, from);
    expect(decision.verdict).toBe(verdict);
    const held = oracle({ ...option, from }, 1600).price;
    expect(
      Math.abs(decision.timeValue + intrinsicValue(option.type ?? "put", option.spot, 100) - held),
    ).toBeLessThan(5e-4);
  });

  test("an option that expires today is exercised if it is in the money", () => {
    expect(decide({ spot: 99, years: toClose }, from)).toEqual({ verdict: "exercise", timeValue: -1 });
    expect(decide({ spot: 101, years: toClose }, from)).toEqual({ verdict: "hold", timeValue: 0 });
  });
});

test("without a date the verdict turns at the boundary, which is 80.875", () => {
  expect(decide({ spot: 80.85 }, 0)).toEqual({ verdict: "exercise", timeValue: expect.closeTo(0, 12) });
  expect(decide({ spot: 80.9 }, 0).verdict).toBe("hold");
});

test("with no volatility a put is exercised unless a dividend is worth waiting for", () => {
  const option = { spot: 90, volatility: 0 };
  expect(decide(option, 0).verdict).toBe("exercise");
  expect(decide(option, 0.01).timeValue).toBeCloseTo(100 * Math.expm1(-0.0005), 9);
  expect(decide({ ...option, cash: dividends([0.1, 1]) }, 0).verdict).toBe("hold");
});

test("at extremes the verdict agrees with the sign of the time value", () => {
  fc.assert(
    fc.property(extremesWithDividends, (option) => {
      const { verdict, timeValue } = decide(option, MORNING);
      expect(verdict === "exercise" ? -timeValue : timeValue + 1e-9 * (100 + option.spot)).toBeGreaterThan(0);
    }),
    { seed: 9, numRuns: 60 },
  );
});

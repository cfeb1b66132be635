/** Whether to exercise today, in the Black-Scholes model. */
import { intrinsicValue } from "../contracts/contract";
import type { ExerciseDecision } from "../market/exercise";
import { bestDate, lognormalEuropean } from "./fixed-date";
import { sharpDates } from "./induction/dates";
import { exercises, induceRule, worthToday } from "./induction/induction";
import { Timeline } from "./induction/timeline";
import { isLognormal, isRandom, type BlackScholesModel, type RuleSearch } from "./model";

/** A gain under this share of the strike may be rounding, and is no reason to exercise. */
const ROUNDING = 1e-12;

/** What holding until a fixed date, no sooner than `from`, is worth with no volatility. Volatility only adds to it. */
function certainValue(model: BlackScholesModel, from: number): number {
  const valueAt = (years: number) => (years < from ? -Infinity : lognormalEuropean(model, 0, years));
  return bestDate(valueAt, model.carry, model.contract.years, [from]).value;
}

/**
 * The next session is `from` years away, after any fall of tonight. If that is 0, today is this instant, and an
 * option that should be exercised has a time value of 0.
 */
export function ruleDecision(model: BlackScholesModel, from: number, search: RuleSearch): ExerciseDecision {
  const { carry, contract } = model;
  const intrinsic = intrinsicValue(contract.type, carry.spot, contract.strike);
  const decision = (held: number, isBeaten: boolean): ExerciseDecision => ({
    verdict: intrinsic > 0 && isBeaten ? "exercise" : "hold",
    timeValue: held - intrinsic,
  });
  if (contract.years <= from) return decision(0, true);

  // In the drop model a price too low to pay a dividend falls by less, so volatility may take from a put.
  let held = isLognormal(model) || contract.type === "call" ? certainValue(model, from) : 0;
  let isBestNow = held <= intrinsic;
  if (isRandom(model)) {
    const timeline = new Timeline(model);
    const dates = sharpDates(timeline, search.points, from);
    const [today] = induceRule(timeline, { dates, from }, search.deadline);
    held = Math.max(held, worthToday(timeline, today));
    isBestNow = exercises(today, 0);
  }
  return decision(held, from === 0 ? isBestNow : intrinsic - held > ROUNDING * contract.strike);
}

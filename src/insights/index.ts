/** What the pane computes in a worker beside the formulas. Each takes a formula's call, and gives plain data. */
import type { Run } from "../formulas/definition";
import { answer, type Report } from "../formulas/evaluate";
import type { Answer, Job } from "../formulas/job";
import { isSingle, parseNumber, toRange } from "../reader/cells/values";
import { rangeDescription } from "../reader/describe-range";
import { decision, volatilityOfPrice } from "./decision";
import { extremeModel } from "./extreme-model";
import { hedge } from "./hedge";
import { smile } from "./smile";

/** How a range of quotes is read, and what a handle holds. Takes AMERQUOTES's call, which may lack its spot and rate. */
function range({ args, options }: Run, { handles }: Job) {
  const spot = parseNumber(toRange(args.spot)[0][0]);
  return {
    /** Absent for the handle of a flat volatility. */
    range: isSingle(args.market) ? undefined : rangeDescription(toRange(args.market), options, spot),
    handle: handles?.market,
  };
}

const INSIGHTS = { decision, extremeModel, hedge, range, smile, volatilityOfPrice };

export type InsightName = keyof typeof INSIGHTS;
export type InsightInput<Name extends InsightName> = Parameters<(typeof INSIGHTS)[Name]>[2];
export type InsightOutput<Name extends InsightName> = Awaited<ReturnType<(typeof INSIGHTS)[Name]>>;
export type MarketDescription = InsightOutput<"range">;
type Insight = (run: Run, job: Job, input: unknown) => unknown;

export function inspect(job: Job, report: Report = () => {}): Promise<Answer> {
  const insight = INSIGHTS[job.insight?.name as InsightName] as Insight;
  return answer(job, report, (run) => insight(run, job, job.insight?.input));
}

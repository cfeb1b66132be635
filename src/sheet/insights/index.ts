/** What the pane computes in a worker beside the formulas. Inputs and outputs survive structured cloning. */
import { simulateHedges } from "../formulas/amersimulate";
import type { Context } from "../job";
import { extremeModel } from "./extreme-model";
import { hedge } from "./hedge";
import { quoteReport, range } from "./quotes";
import { smile } from "./smile";

const INSIGHTS = {
  extremeModel,
  hedge,
  quoteReport,
  range,
  simulation: simulateHedges,
  smile,
} satisfies Record<string, (input: never, context: Context) => unknown>;

export type InsightName = keyof typeof INSIGHTS;
export type InsightInput<Name extends InsightName> = Parameters<(typeof INSIGHTS)[Name]>[0];
export type InsightOutput<Name extends InsightName> = Awaited<ReturnType<(typeof INSIGHTS)[Name]>>;

export async function inspect<Name extends InsightName>(
  name: Name,
  input: InsightInput<Name>,
  context: Context,
): Promise<InsightOutput<Name>> {
  const insight = INSIGHTS[name] as (input: InsightInput<Name>, context: Context) => unknown;
  return (await insight(input, context)) as InsightOutput<Name>;
}

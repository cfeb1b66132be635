/** The typed library. Everything here is public, and runs in the caller's thread. */
export type { Markets, PositionInput, UnderlyingInput } from "./positions";
export { ceiling, type CeilingOptions, type FrontierPoint, type OptionCeiling } from "./ceiling";
export type { Ceiling, CeilingDetail, ModelNode } from "./ceiling-result";
export {
  createMarket,
  type DividendInput,
  type MarketInput,
  type QuoteInput,
  type RateInput,
} from "./create-market";
export type { IsoDate, When } from "../contracts/dates";
export { fittedForwards, fittedQuotes, type FitOptions, type FittedForward, type FittedQuote } from "./fit";
export {
  impliedVolatility,
  type CarryInput,
  type ImpliedVolatility,
  type PricedOption,
} from "./implied-volatility";
export type { HeldInput } from "./held";
export type { HedgeLeg } from "./legs";
export { lowerBound, type LowerBound, type LowerBoundDetail, type LowerBoundOptions } from "./lower-bound";
export type { Market } from "../pricing/market";
export type { Option } from "./option";
export type { OrderLine, OrderOptions } from "./order";
export { quoteReports, type QuoteReport } from "./quotes";
export { replicate, type Replication, type ReplicationDetail, type ReplicationOptions } from "./replication";
export { risk, type RiskOptions } from "./risk";
export type { BookRisk, Exposure, PositionRisk, UnderlyingRisk } from "./risk-result";
export type { ScenarioInput } from "./scenarios";
export { stress, type StressOptions } from "./stress";
export type { StressedPosition, StressedScenario, StressedUnderlying, StressTest } from "./stress-result";
export type { Detail, Valuation } from "./valuation";

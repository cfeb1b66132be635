/** What the pricing methods use of the test for arbitrage. */
export {
  ARBITRAGE_TOLERANCE,
  findViolations,
  largestCurves,
  type CallCurve,
  type CallAsk,
} from "./detection";

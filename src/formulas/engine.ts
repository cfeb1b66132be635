/** What a formula is handed to run with: the typed library and the readers. Only a worker needs to load this. */
export * from "../api";
export { claimCeiling } from "../api/claim";
export { orderLimits } from "../api/order";
export { riskShard } from "../api/risk";
export { simulateHedges } from "../api/simulation";
export { stressShard } from "../api/stress";
export { variationBounds } from "../api/variation";
export { readBook, readPositions, readScenarios } from "../reader/book";
export { readCalendar } from "../reader/cell-calendar";
export { readClaim } from "../reader/claim";
export { readContracts } from "../reader/contracts";
export { readHeld } from "../reader/held";
export { readCarry, readFuture, readMarket } from "../reader/market";
export { readCloses } from "../reader/tables/closes";
export { readHeston } from "../reader/tables/heston";
export { refuseSpotAsStrike, contractContext } from "../reader/terms";

/** What the quotes prove about an American option's price without a linear programme. */
import type { QuotedMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { americanChain, ROUNDING } from "./american-chain";
import { europeanWithReserve } from "./european";
import { quotedFloor } from "./floor";
import { onQuotedExpiry } from "./quoted-expiry";

export interface KnownBand {
  /** The model-free floor, but for what exercise between two expiries may add. */
  readonly floor: number;
  /** The ceiling or more. Infinity past the last expiry. */
  readonly ceiling: number;
  /** The option's own American quote, as given. The ask is Infinity where there is none. */
  readonly listed?: { readonly bid: number; readonly ask: number };
}

/** The first call on a market prepares it. Later ones take microseconds. */
export function knownBand(market: QuotedMarket, option: Contract): KnownBand {
  const contract = onQuotedExpiry(market, option);
  const floor = quotedFloor(market, contract).value;
  if (contract.years === 0) return { floor, ceiling: floor };
  const chain = market.style === "american" ? americanChain(market, contract.type) : undefined;
  const european = europeanWithReserve(market, contract);
  const isSound = european >= floor - ROUNDING * market.carry.spot;
  const ceiling = Math.min(
    chain?.cover(contract)?.cost ?? Infinity,
    isSound ? Math.max(european, floor) : Infinity,
  );
  const source = chain?.listed(contract)?.source;
  return { floor, ceiling, ...(source && { listed: { bid: source.bid, ask: source.ask } }) };
}

/** What the quotes prove about an American option's price without a linear programme. */
import type { PricingMarket, QuotedMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { americanChain, ROUNDING } from "./american-chain";
import { europeanWithReserve } from "./european";
import { quotedFloor } from "./floor";

/** Years typed to ten digits still mean the quoted expiry. This is about a third of a second. */
const SAME_TIME = 1e-8;

/** The same contract, on the very time of a quoted expiry if it means one. */
export function onQuotedExpiry<Option extends Contract>(
  { expiries }: QuotedMarket,
  option: Option,
  within = SAME_TIME,
): Option {
  const same = expiries.find(({ years }) => Math.abs(years - option.years) <= within);
  return same && option.years > 0 ? { ...option, years: same.years } : option;
}

interface KnownBand {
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
  const cover = chain?.cover(contract)?.cost ?? Infinity;
  const ceiling = Math.min(cover, isSound ? Math.max(european, floor) : Infinity);
  const source = chain?.listed(contract)?.source;
  return { floor, ceiling, ...(source && { listed: { bid: source.bid, ask: source.ask } }) };
}

/** A smaller difference is the method's own error: shares of the value and of the spot. */
const NOTABLE = { ofValue: 1e-4, ofSpot: 1e-6 };

/** A warning for a model's value that the quotes rule out. `traded` is the market as typed, not a fitted one. */
export function bandWarning(traded: PricingMarket, contract: Contract, value: number): Finding | undefined {
  if (traded.kind === "flat" || contract.years === 0) return undefined;
  const { floor, ceiling } = knownBand(traded, contract);
  const margin = NOTABLE.ofValue * value + NOTABLE.ofSpot * traded.carry.spot;
  if (value >= floor - margin && value <= ceiling + margin) return undefined;
  return finding("value-outside-band", NOWHERE, { value, bound: value < floor ? floor : ceiling });
}

import type { QuotedMarket } from "../chain/quoted-market";
import type { OptionType } from "../contracts/contract";
import { memoize } from "../numerics/memoize";

/** Works out `make` once for each market, and forgets it with the market. */
export const perMarket = <Value>(make: (market: QuotedMarket) => Value) => memoize(make, new WeakMap());

export function perMarketAndType<Value>(make: (market: QuotedMarket, type: OptionType) => Value) {
  const byType = perMarket((market) => memoize((type: OptionType) => make(market, type)));
  return (market: QuotedMarket, type: OptionType) => byType(market)(type);
}

import type { QuotedMarket } from "../chain/quoted-market";
import type { OptionType } from "../contracts/contract";

/** Works out `make` once for each market, and forgets it with the market. */
export function perMarket<Value extends object>(
  make: (market: QuotedMarket) => Value,
): (market: QuotedMarket) => Value {
  const known = new WeakMap<QuotedMarket, Value>();
  return (market) => {
    let value = known.get(market);
    if (!value) known.set(market, (value = make(market)));
    return value;
  };
}

export function perMarketAndType<Value extends object>(
  make: (market: QuotedMarket, type: OptionType) => Value,
): (market: QuotedMarket, type: OptionType) => Value {
  const byType = {
    put: perMarket((market) => make(market, "put")),
    call: perMarket((market) => make(market, "call")),
  };
  return (market, type) => byType[type](market);
}

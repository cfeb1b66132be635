/** Scenarios for a method that reads the quotes themselves, and not a fitted surface. */
import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { flatMarket } from "../market/flat/market";
import type { Deadline } from "../numerics/deadline";
import { once } from "../numerics/once";
import type { ShockedMarket } from "../shocks/shocked-market";
import { quotedSurface, shockedChain } from "../shocks/shocked-quotes";
import type { Market } from "./market";
import type { ScenarioPricing, Valuer } from "./reprice";

const MOST_QUOTED_DATES = 40;

/** The flat market with the volatility that a scenario gives this option. */
export const flatMarketFor = (shocked: ShockedMarket, contract: Contract) =>
  flatMarket(shocked.carry, shocked.volatility(contract), shocked.dividendModel);

/** A flat volatility that has gained a skew is turned into quotes, on as many dates as `expiries`. */
export function onQuotes(
  { source }: Market,
  expiries: number,
  value: (
    market: PricingMarket,
    contract: Contract,
    deadline: Deadline,
    elapsed: number,
  ) => ReturnType<Valuer>,
): ScenarioPricing<"skewed" | "plain"> {
  function marketsIn(shocked: ShockedMarket, isSkewed: boolean): (contract: Contract) => PricingMarket {
    const { base } = shocked;
    if (base.kind === "quoted")
      return once(() => (shocked.isToday ? base : shockedChain(shocked, base, source.terms.repair)));
    if (isSkewed)
      return (contract) => quotedSurface(shocked, contract, Math.min(expiries, MOST_QUOTED_DATES));
    return (contract) => flatMarketFor(shocked, contract);
  }
  return {
    technique: (shocked) =>
      shocked.kind === "flat" && shocked.surface().smile(1).flat === undefined ? "skewed" : "plain",
    valuer(shocked, technique) {
      const marketFor = marketsIn(shocked, technique === "skewed");
      return (contract, deadline) => value(marketFor(contract), contract, deadline, shocked.elapsed);
    },
  };
}

import { refusal } from "../findings/error";
import type { PricingMarket } from "./quoted-market";

/** What a hedge must keep to, if it is to be sent to a broker. */
export interface OrderLimits {
  /** The most option legs, those held included. Infinity for no limit. */
  readonly maxlegs: number;
  /** How many were written. With it, options trade in whole contracts. */
  readonly contracts?: number;
  /** Money for each contract traded. */
  readonly commission: number;
  readonly minopen: number;
  readonly multiplier: number;
}

/** The first option that limits the hedge. */
export function firstLimit({ contracts, maxlegs, commission, minopen }: OrderLimits): string | undefined {
  const given = { contracts, maxlegs: maxlegs < Infinity, commission, minopen };
  return Object.entries(given).find(([, value]) => value)?.[0];
}

export function checkOpenInterest(market: PricingMarket, { minopen }: OrderLimits): void {
  if (minopen === 0) return;
  const where = { argument: "options", key: "minopen" };
  if (market.kind === "flat") throw refusal("order-needs-quotes", where, { what: "minopen" });
  if (market.outcomes.every(({ source }) => source.openInterest === undefined))
    throw refusal("no-open-interest", where);
}

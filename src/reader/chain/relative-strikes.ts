/**
 * The strike of a volatility that is quoted by delta or by moneyness. With ω = ±1 for a call or a put, deviation v and
 * x = ln(K/F), the forward delta is N(ω(v/2 − x/v)), or e^x·N(ω(−v/2 − x/v)) once adjusted for the premium. A spot
 * delta is that times the foreign discount factor. See Reiswich and Wystup, "A guide to FX options quoting conventions".
 */
import { direction, type OptionType } from "../../contracts/contract";
import { finding, type Where } from "../../findings/finding";
import type { Carry } from "../../market/carry";
import { normalCdf, normalDensity } from "../../numerics/normal";
import { findRoot } from "../../numerics/roots";
import type { RelativeStrike } from "../cells/smile-labels";
import { placeAt } from "../cells/tidy";
import type { ReadingOptions } from "../reading-options";
import type { Remarks } from "../remarks";
import type { Chain } from "./chain";
import { isLive } from "./entry";

/** In deviations. */
const FURTHEST = 40;
const TOLERANCE = 1e-13;

/** ln(K/F), or undefined where no strike has that forward delta. */
function logMoneyness(type: OptionType, delta: number, deviation: number, isAdjusted: boolean) {
  const sign = direction(type);
  // In terms of d₂ where adjusted, and otherwise d₁.
  const logOf = (d: number) => deviation * (((isAdjusted ? -1 : 1) * deviation) / 2 - d);
  const excess = (d: number) => (isAdjusted ? Math.exp(logOf(d)) : 1) * normalCdf(sign * d) - delta;
  // An adjusted call's delta rises with the strike and then falls. The market means the falling side.
  const top =
    isAdjusted && type === "call"
      ? findRoot((d) => normalDensity(d) - deviation * normalCdf(d), -deviation, FURTHEST, TOLERANCE)
      : sign * FURTHEST;
  return excess(top) > 0 ? logOf(findRoot(excess, -sign * FURTHEST, top, TOLERANCE)) : undefined;
}

type Smile = Readonly<Record<"spot" | "forward" | "discount" | "deviation", number>>;

function strikeOf(point: RelativeStrike, smile: Smile, { deltas, atm }: ReadingOptions): number | undefined {
  const { spot, forward, discount, deviation } = smile;
  const isAdjusted = deltas.endsWith("adjusted");
  if (point.by === "moneyness") {
    const base = point.of === "forward" || atm === "forward" ? forward : spot;
    return Number((point.ratio * base).toPrecision(15));
  }
  if (point.by === "atm")
    return { spot, forward, straddle: forward * Math.exp(((isAdjusted ? -1 : 1) * deviation ** 2) / 2) }[atm];
  const foreignDiscount = deltas.startsWith("spot") ? (forward * discount) / spot : 1;
  const log = logMoneyness(point.type, point.delta / foreignDiscount, deviation, isAdjusted);
  return log === undefined ? undefined : forward * Math.exp(log);
}

export const hasRelativeStrikes = ({ entries }: Chain) => entries.some(({ point }) => point);

/** Gives each entry its strike. `ownForwards` says that the range's forwards stand in place of the carry's. */
export function settleStrikes(
  { entries, calendar }: Chain,
  carry: Carry,
  ownForwards: boolean,
  options: ReadingOptions,
  where: Where,
  remarks: Remarks,
): void {
  for (const entry of entries) {
    const { point, time, volatility } = entry;
    if (!point || time === undefined || volatility === undefined || !isLive(entry)) continue;
    const years = Math.max(calendar.yearsUntil(time, where), 0);
    const forward = (ownForwards ? entry.forward : undefined) ?? carry.forward(years);
    const deviation = volatility * Math.sqrt(years);
    const smile = { spot: carry.spot, forward, discount: carry.discount(years), deviation };
    entry.strike = years > 0 ? strikeOf(point, smile, options) : forward;
    if (entry.strike === undefined) entry.leftOut = finding("no-strike-at-delta", placeAt(where, entry));
  }
  const points = entries.flatMap(({ point }) => point ?? []);
  const ratios = points.filter((point) => point.by === "moneyness");
  const { deltas, atm } = options;
  remarks.notes.push(
    ratios.length < points.length
      ? finding("delta-convention", where, { deltas, atm })
      : finding("moneyness-convention", where, { of: atm === "forward" ? "forward" : ratios[0].of }),
  );
}

/** A book's values and greeks, put together from the shards that workers send back. This imports no pricing. */
import type { Label, Position } from "../book/book";
import type { IsoDate } from "../contracts/dates";
import type { Finding } from "../findings/finding";
import { byUnderlying, distinctWarnings, total } from "./stress-result";

/** In currency, for a whole position or a total. Vega and rho are per percentage point, and theta is per day. */
export type Exposure = Readonly<Partial<Record<(typeof EXPOSURES)[number], number>>>;

const EXPOSURES = ["value", "delta", "gamma", "vega", "theta", "rho"] as const;

/** One with a `problem` has no figures. */
export interface PositionRisk extends Label, Exposure {
  readonly problem?: Finding;
  /** As it was read. */
  readonly position?: Position;
  /** An option's, where there is a valuation date. */
  readonly expiry?: IsoDate;
  /** Of one unit, as are `timeValue` and `boundary`. */
  readonly price?: number;
  readonly volatility?: number;
  /** The price less the intrinsic value. */
  readonly timeValue?: number;
  /** What the holder of an American option does today. For a short one, `exercise` means assignment. */
  readonly exercise?: "exercise" | "hold";
  /** The spot from which the holder exercises today. Absent where there is none. */
  readonly boundary?: number;
}

export interface UnderlyingRisk extends Exposure {
  readonly underlying: string;
}

/** The totals are of the positions that have figures. With several underlyings there is no delta or gamma. */
export interface BookRisk extends Exposure {
  readonly positions: readonly PositionRisk[];
  /** Those that the positions name, in their order. */
  readonly underlyings: readonly UnderlyingRisk[];
  /** What the totals take for granted. */
  readonly notes: readonly Finding[];
  readonly warnings: readonly Finding[];
}

export interface RiskShard extends Pick<BookRisk, "notes" | "warnings"> {
  /** By the position's place in the book. */
  readonly positions: ReadonlyMap<number, PositionRisk>;
  readonly underlyings: readonly string[];
}

function exposureOf(positions: readonly PositionRisk[]): Exposure {
  return Object.fromEntries(EXPOSURES.map((name) => [name, total(positions, (position) => position[name])]));
}

export function joinRiskShards(shards: readonly RiskShard[]): BookRisk {
  const positions: PositionRisk[] = [];
  for (const shard of shards) for (const [place, position] of shard.positions) positions[place] = position;
  const [{ underlyings, notes }] = shards;
  return {
    ...exposureOf(positions),
    ...(underlyings.length > 1 && { delta: undefined, gamma: undefined }),
    positions,
    underlyings: byUnderlying(underlyings, positions).map(([underlying, own]) => ({
      underlying,
      ...exposureOf(own),
    })),
    notes,
    warnings: distinctWarnings(shards),
  };
}

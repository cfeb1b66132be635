import type { Carry } from "../carry";
import { flatSurface, type Surface } from "../surface";
import type { DividendModel } from "./dividend-model";

/** One volatility for every strike and expiry. */
export interface FlatMarket {
  readonly kind: "flat";
  readonly carry: Carry;
  readonly volatility: number;
  readonly dividendModel: DividendModel;
  surface(): Surface;
  /** Itself, since there are no quotes to fit. */
  fitted(): FlatMarket;
}

export function flatMarket(
  carry: Carry,
  volatility: number,
  dividendModel: DividendModel = "escrowed",
): FlatMarket {
  const surface = flatSurface(volatility);
  const market: FlatMarket = {
    kind: "flat",
    carry,
    volatility,
    dividendModel,
    surface: () => surface,
    fitted: () => market,
  };
  return market;
}

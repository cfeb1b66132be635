/**
 * The smile that a rule gives once the spot has moved from S₀ to S and time t has passed, as a function of the
 * strike K, for the expiry T. Jäckel and Rebonato (2001), equations 22 to 25, with σ₀ today's surface:
 *
 *   absolute-floating   σ₀(K + S₀ − S, T − t)
 *   absolute-sticky     σ₀(K, T)
 *   relative-floating   σ₀(K·S₀/S, T − t)
 *   sticky-strike       √((σ₀(S, T)²·T − σ₀(S, t)²·t) / (T − t)) + σ₀(K, T) − σ₀(S, T)
 */
import type { Dynamics } from "../market/dynamics";
import type { Smile, Surface } from "../market/surface";
import type { SurfaceMarket } from "./problem";
import { shiftedSmile } from "./shifted-smile";
import { LEAST_STRIKE_SHARE } from "./smile-motion";

/** The new spot, and the years that have passed. */
export interface SpotMove {
  readonly spot: number;
  readonly years: number;
}

/** `smile` read at the strike `scale`·K + `offset`. */
function remapped(smile: Smile, scale: number, offset: number): Smile {
  const leastScale = LEAST_STRIKE_SHARE * scale;
  return {
    volatility: (strike) => smile.volatility(Math.max(scale * strike + offset, leastScale * strike)),
    evaluate(strike, into) {
      const mapped = Math.max(scale * strike + offset, leastScale * strike);
      const stretch = mapped > leastScale * strike ? scale : leastScale;
      smile.evaluate(mapped, into);
      into.slope *= stretch;
      into.curvature *= stretch * stretch;
    },
  };
}

/** `expiry` is counted from today, and is later than the move. Under sticky strike a volatility can be negative. */
export function smileAfterMove(
  market: SurfaceMarket,
  dynamics: Dynamics,
  move: SpotMove,
  expiry: number,
  future?: Surface,
): Smile {
  const surface = future && move.years > 0 ? future : market.surface();
  const left = expiry - move.years;
  switch (dynamics) {
    case "absolute-floating":
      return remapped(surface.smile(left), 1, market.carry.spot - move.spot);
    case "relative-floating":
      return remapped(surface.smile(left), market.carry.spot / move.spot, 0);
    case "absolute-sticky":
      return surface.smile(expiry);
    case "sticky-strike": {
      const smile = surface.smile(expiry);
      if (move.years === 0) return smile;
      const whole = smile.volatility(move.spot);
      const spent = surface.smile(move.years).volatility(move.spot);
      // Written as a correction to the whole variance, so that a flat surface stays exactly as it is.
      const variance = whole * whole + ((whole * whole - spent * spent) * move.years) / left;
      return shiftedSmile(smile, Math.sqrt(Math.max(variance, 0)) - whole);
    }
  }
}

/**
 * Whether a smile is admissible at a strike: Jäckel and Rebonato (2001), equations 2 and 3. The call's price must
 * be convex in the strike, and fall with it by no more than the strike rises.
 */
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { densityRatio, type Smile } from "../market/surface";
import { cdfOverDensity } from "../numerics/mills";
import type { StaticHedge } from "./hedge";
import { smileAfterMove } from "./moved-smile";
import { newPoint } from "./smile-motion";
import { earnedOn, forwardTo } from "./timeline";

/** A shortfall this small, as a share of the lognormal density, is within the surface fit's own tolerance. */
const TOLERANCE = 1e-3;

/** Past this many deviations from the forward no option is worth enough for a fault to matter. */
const WORTHLESS = 6;

const point = newPoint();

/** What is wrong at this strike, if anything. */
export function admissibilityFault(smile: Smile, forward: number, strike: number, years: number) {
  smile.evaluate(strike, point);
  if (point.volatility < 0) return "a negative volatility";
  const root = Math.sqrt(years);
  const deviation = point.volatility * root;
  const moneyness = Math.log(strike / forward);
  if (!(Math.abs(moneyness) < WORTHLESS * deviation)) return undefined;
  // Derivatives of the deviation by the logarithm of the strike.
  const slope = point.slope * strike * root;
  const curvature = point.curvature * strike * strike * root + slope;
  const d2 = -moneyness / deviation - deviation / 2;
  const bend = 2 * (slope * slope + deviation * curvature);
  if (densityRatio(moneyness, deviation * deviation, 2 * deviation * slope, bend) < -TOLERANCE)
    return "a negative density";
  const isSpreadSound = slope < cdfOverDensity(d2) + TOLERANCE && -slope < cdfOverDensity(-d2) + TOLERANCE;
  return isSpreadSound ? undefined : "a vertical spread of negative value";
}

/** Checks the future smiles where they were used: at each live leg's strike, from each later point of the boundary. */
export function inadmissibleFuture({ problem, induction }: StaticHedge): Finding | undefined {
  const { market, settings, future } = problem.request;
  const faults = [];
  let checked = 0;
  for (const now of problem.slices.slice(1, -1)) {
    const boundary = induction.boundaries[now.index];
    if (!boundary) continue;
    const spot = boundary.spot - earnedOn(now, problem.sign);
    const { years } = now;
    for (const { strike, expiry } of boundary.legs.slice(0, boundary.legCount)) {
      if (expiry.index <= now.index || strike <= 0) continue;
      const smile = smileAfterMove(market, settings.dynamics, { spot, years }, expiry.years, future);
      const forward = forwardTo(expiry, now, spot);
      const kind = admissibilityFault(smile, forward, strike, expiry.years - years);
      if (kind) faults.push({ kind, years, spot, strike, expiry: expiry.years });
      checked++;
    }
  }
  return (
    faults[0] && finding("inadmissible-future", NOWHERE, { ...faults[0], faults: faults.length, checked })
  );
}

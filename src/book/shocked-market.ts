/**
 * A market after a scenario. The spot moves and time passes, the surface follows the smile rule, and then the
 * volatility at strike K gains level + skew·ln(K/F), with F the new forward. Times are years from the new date.
 */
import type { PricingMarket } from "../chain/quoted-market";
import type { Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import { finding, NOWHERE, type Finding } from "../findings/finding";
import { Carry } from "../market/carry";
import { Curve } from "../market/curve";
import type { Dynamics } from "../market/dynamics";
import type { DividendModel } from "../market/flat/dividend-model";
import type { Smile, Surface } from "../market/surface";
import { admissibilityFault, shiftedSmile, smileAfterMove, type SurfaceMarket } from "../replication";

export interface Shock {
  /** The spot is multiplied by 1 plus this. */
  readonly spot: number;
  readonly volatility: number;
  readonly skew: number;
  readonly rate: number;
  /** The time that passes. */
  readonly years: number;
  readonly dynamics: Dynamics;
}

export function noShock(dynamics: Dynamics): Shock {
  return { spot: 0, volatility: 0, skew: 0, rate: 0, years: 0, dynamics };
}

export function isEmpty({ spot, volatility, skew, rate, years }: Shock): boolean {
  return spot === 0 && volatility === 0 && skew === 0 && rate === 0 && years === 0;
}

/** A time this close to the horizon, about a millisecond, has been reached but for rounding. */
const SAME_TIME = 3e-11;

/** A smile is checked at this many strikes on each side of the forward, out to `CHECKED_DEVIATIONS`. */
const CHECKS_A_SIDE = 24;
const CHECKED_DEVIATIONS = 4;

export class ShockedMarket implements SurfaceMarket {
  readonly kind: PricingMarket["kind"];
  readonly carry: Carry;
  readonly dividendModel?: DividendModel;
  private readonly shockedSurface: Surface = { smile: (years) => this.smile(years) };
  private readonly faults = new Map<number, Finding | undefined>();

  constructor(
    readonly base: PricingMarket,
    readonly shock: Shock,
  ) {
    const { spot, rates, yields, dividends } = base.carry;
    this.kind = base.kind;
    if (base.kind === "flat") this.dividendModel = base.dividendModel;
    // Rates belong to a tenor, and dividends to their dates.
    this.carry = new Carry(
      spot * (1 + shock.spot),
      rates.shifted(shock.rate),
      this.rolled(yields),
      dividends
        .map(({ years, amount }) => ({ years: this.timeLeft(years), amount }))
        .filter(({ years }) => years > 0),
    );
  }

  /** From the new date to a time counted from today, and 0 if that has come. */
  timeLeft(years: number): number {
    const passed = this.shock.years;
    return passed > 0 && years - passed < SAME_TIME ? 0 : years - passed;
  }

  surface(): Surface {
    return this.shockedSurface;
  }

  /**
   * Refuses an option whose volatility the shifts take below 0. Sticky strike can do the same far from a new spot;
   * there the option is all but certain to pay or not, so it is valued at 0 and `fault` says so.
   */
  volatility({ strike, years }: Contract): number {
    const { carry, base, shock } = this;
    if (carry.until(years).scale(0) <= 0)
      throw refusal("shocked-spot-under-dividends", NOWHERE, { spot: carry.spot });
    const volatility = this.smile(years).volatility(strike);
    if (volatility >= 0) return volatility;
    if (this.shifted(base.surface().smile(years + shock.years), years).volatility(strike) > 0) return 0;
    throw refusal("shocked-volatility-negative", NOWHERE, { strike });
  }

  /** What is wrong with the smile of this option's expiry, nearest the money, if it is not admissible. */
  fault({ strike, years }: Contract): Finding | undefined {
    if (!this.faults.has(years)) this.faults.set(years, this.findFault(years));
    const isNegative = () => this.smile(years).volatility(strike) < 0;
    return (
      this.faults.get(years) ??
      (isNegative()
        ? finding("inadmissible-smile", NOWHERE, { kind: "a negative volatility", strike })
        : undefined)
    );
  }

  private findFault(years: number): Finding | undefined {
    const smile = this.smile(years);
    const forward = this.carry.forward(years);
    // A shift can take away the volatility that sets the scale, but not today's.
    const today = this.base.surface().smile(years).volatility(this.base.carry.forward(years));
    const deviation = Math.max(smile.volatility(forward), today) * Math.sqrt(years);
    for (let step = 0; step <= CHECKS_A_SIDE; step++) {
      for (const side of [-1, 1]) {
        const strike = forward * Math.exp((side * step * CHECKED_DEVIATIONS * deviation) / CHECKS_A_SIDE);
        const kind = admissibilityFault(smile, forward, strike, years);
        if (kind) return finding("inadmissible-smile", NOWHERE, { kind, strike });
      }
    }
    return undefined;
  }

  private smile(years: number): Smile {
    const { base, shock, carry } = this;
    const isMoved = base.kind === "quoted" && (shock.spot !== 0 || shock.years > 0);
    const smile = isMoved
      ? smileAfterMove(base, shock.dynamics, { spot: carry.spot, years: shock.years }, shock.years + years)
      : base.surface().smile(years);
    return this.shifted(smile, years);
  }

  private shifted(smile: Smile, years: number): Smile {
    const { shock, carry } = this;
    if (shock.skew !== 0) return shiftedSmile(smile, shock.volatility, shock.skew, carry.forward(years));
    return shock.volatility === 0 ? smile : shiftedSmile(smile, shock.volatility);
  }

  /** The curve seen from the new date, with the same forward rates on the same dates. */
  private rolled(curve: Curve): Curve {
    const passed = this.shock.years;
    if (passed === 0 || curve.knots.length === 0) return curve;
    const spent = curve.integral(passed);
    const ahead = curve.knots.map((knot) => this.timeLeft(knot)).filter((years) => years > 0);
    // One distant point carries on the old curve's last rate.
    const tenors = [...ahead, (ahead.at(-1) ?? 0) + 100];
    return new Curve(
      tenors.map((years) => ({ years, rate: (curve.integral(passed + years) - spent) / years })),
    );
  }
}

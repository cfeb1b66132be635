/**
 * A ceiling from a limit q² on the sum of squared excess log returns: Du, Xue and Liu (2019).
 *
 * The gradient strategy turns the capital √(ab)·exp(½√(2q² + ln²(a/b))) into at least the better of a
 * invested in the stock and b in bonds, at every time (their inequality A1). Selling the stock leg leaves a
 * put, and selling the bond leg a call. Lemma 1 and Theorems 2 and 4 differ only in the sizes of the legs.
 * Under a curve each exponent of the paper is replaced by its worst value up to expiry.
 */
import type { Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Carry } from "../market/carry";
import { least } from "../numerics/collections";

/** Today's values of two buy-and-hold legs, and the capital that keeps up with both. */
export interface RegretCover {
  readonly stock: number;
  readonly bonds: number;
  readonly capital: number;
  /** The capital, less the leg that is sold. */
  readonly cost: number;
}

function checkCarry(carry: Carry, times: readonly number[], years: number): void {
  if (carry.until(years).dividends.length > 0) throw refusal("variation-cash-dividend", "dividends");
  for (const name of ["rate", "dividends"] as const) {
    const curve = name === "rate" ? carry.rates : carry.yields;
    const time = times.find((candidate) => curve.integral(candidate) < 0);
    if (time === undefined) continue;
    throw refusal("variation-negative-rate", name, { rate: curve.zeroRate(time) });
  }
}

/** `variation` is q². `european` is Lemma 1, which covers only exercise at expiry, and `cheapest` is Corollary 5. */
export function variationCeiling(carry: Carry, { type, strike, years }: Contract, variation: number) {
  const times = [0, ...carry.rates.knots, ...carry.yields.knots, years].filter((time) => time <= years);
  checkCarry(carry, times, years);
  // On exercise the holder receives one leg and gives up the other. A call is a put with the two exchanged.
  const isPut = type === "put";
  const [received, given] = isPut ? [strike, carry.spot] : [carry.spot, strike];
  const [earned, forgone] = isPut ? [carry.rates, carry.yields] : [carry.yields, carry.rates];

  const cover = (logKept: number, logSold: number): RegretCover => {
    const [kept, sold] = [received * Math.exp(logKept), given * Math.exp(logSold)];
    const m = Math.log(sold / kept);
    const root = Math.sqrt(2 * variation + m * m);
    // ln(capital/sold) = (root − m)/2, which would cancel far out of the money.
    const cost = sold * Math.expm1(m > 0 ? variation / (root + m) : (root - m) / 2);
    return { stock: isPut ? sold : kept, bonds: isPut ? kept : sold, capital: sold + cost, cost };
  };
  const theorem2 = cover(0, least(times.map((time) => -forgone.integral(time))));
  const theorem4 = cover(0, least(times.map((time) => earned.integral(time) - forgone.integral(time))));
  return {
    european: cover(-earned.integral(years), -forgone.integral(years)),
    theorem2,
    theorem4,
    cheapest: theorem2.cost < theorem4.cost ? theorem2 : theorem4,
  };
}

/** A ceiling on an American option from a limit on the quadratic variation of the price. */
import { intrinsicValue, type Contract } from "../contracts/contract";
import { refusal } from "../findings/error";
import type { Finding } from "../findings/finding";
import { brief } from "../findings/format";
import type { Carry } from "../market/carry";
import { memoize } from "../numerics/memoize";
import { variationCeiling } from "../variation/ceiling";
import { gradientStrategy } from "../variation/gradient-strategy";
import { estimateVariation, latestPath, MOST_WINDOWS, type VariationEstimate } from "../variation/history";
import { withNotes } from "./assumptions";
import type { Detail, Method, Valuation } from "./method";

/** A stated limit has no windows. */
type Budget = Pick<VariationEstimate, "variation"> & Partial<VariationEstimate>;

export interface VariationDetail extends Detail, Budget {
  readonly theorem2: number;
  readonly theorem4: number;
  readonly capital: number;
  readonly sharesSold?: number;
  readonly cashBorrowed?: number;
}

export interface VariationBound extends Valuation {
  detail(): VariationDetail;
  /** The gradient strategy, replayed on the latest closes. */
  strategy(): ReturnType<typeof gradientStrategy>;
}

function assumption({ variation, days, windows }: Budget): string {
  const limit = `A ceiling only on paths whose squared excess log returns, between the times when the hedge trades and the option may be exercised, add up to at most ${brief(variation)}`;
  if (windows === undefined) return `${limit}.`;
  const shortfall = windows < MOST_WINDOWS ? ` (the method asks for ${MOST_WINDOWS})` : "";
  return `${limit}, the most in the last ${windows} windows${shortfall} of ${days} trading days, which the future may exceed.`;
}

/** `source` is the limit itself, or the daily closes to estimate it from. Options of one expiry share the estimate. */
export function variationMethod(
  carry: Carry,
  source: number | readonly number[],
  notes: readonly Finding[] = [],
): Pick<Method<VariationBound>, "price"> {
  const budgetFor = memoize((years: number): Budget =>
    typeof source === "number"
      ? { variation: years > 0 ? source : 0 }
      : estimateVariation(source, carry, years),
  );

  function price(contract: Contract): VariationBound {
    const budget = budgetFor(contract.years);
    const { cheapest, theorem2, theorem4, european } = variationCeiling(carry, contract, budget.variation);
    return {
      value: cheapest.cost,
      warnings: [],
      detail: () => ({
        ...budget,
        value: cheapest.cost,
        assumes: withNotes(assumption(budget), notes),
        theorem2: theorem2.cost,
        theorem4: theorem4.cost,
        european: european.cost,
        intrinsic: intrinsicValue(contract.type, carry.spot, contract.strike),
        capital: cheapest.capital,
        ...(contract.type === "put"
          ? { sharesSold: cheapest.stock / carry.spot }
          : { cashBorrowed: cheapest.bonds }),
      }),
      strategy() {
        if (typeof source === "number") throw refusal("needs-closes", "variation");
        const path = latestPath(source, carry.spot, contract.years);
        return gradientStrategy(carry.until(contract.years), cheapest, path);
      },
    };
  }
  return { price };
}

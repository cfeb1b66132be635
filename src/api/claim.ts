/** Any American claim, as a program gives it. */
import { Calendar } from "../contracts/calendar";
import { instantOf, timeOf, type IsoDate, type When } from "../contracts/dates";
import { refusal } from "../findings/error";
import { cellOf } from "../findings/finding";
import { toGiven } from "../findings/format";
import type { Ceiling } from "../pricing/ceiling-result";
import { ceilingOfGrid, MOST_CLAIM_NODES } from "../pricing/claim";
import { CLAIM_SETTINGS, refuseUnknownKeys, settle, type OptionsOf } from "../pricing/settings";
import { checkedArray, checkedNumber, checkedNumbers, rowsOf } from "../findings/guards";

/** Prices and payoffs are already discounted to today. */
export interface ClaimInput {
  readonly spot: number;
  /** The price levels. They rise from 0, and the last is so high that its calls are worthless. */
  readonly prices: readonly number[];
  /** Rising, and later than now. */
  readonly dates: readonly When[];
  /** By date and then price: the call struck there, which at 0 is the spot. */
  readonly calls: readonly (readonly number[])[];
  /** By date and then price: what exercise pays. */
  readonly payoffs: readonly (readonly number[])[];
  /** What exercise pays today. 0 by default. */
  readonly payoffNow?: number;
  /** The valuation date, which dates need. */
  readonly asof?: Date | IsoDate;
}

export type ClaimOptions = OptionsOf<typeof CLAIM_SETTINGS>;

const FIELDS = ["spot", "prices", "dates", "calls", "payoffs", "payoffNow", "asof"];

function refuseUnless(holds: boolean, argument: string, values: readonly number[], limits: string): void {
  if (holds && values.every((value, index) => index === 0 || value > values[index - 1])) return;
  throw refusal("out-of-range", argument, { given: toGiven(values.join(", ")), limits });
}

/** The no-arbitrage ceiling of an American claim with any grid of payoffs, with the hedge that enforces it. */
export async function claimCeiling(claim: ClaimInput, options: ClaimOptions = {}): Promise<Ceiling> {
  rowsOf([claim], "claim", FIELDS);
  refuseUnknownKeys(options, ["repair"]);
  const calendar = new Calendar(claim.asof === undefined ? undefined : instantOf(claim.asof, "asof"));
  const spot = checkedNumber(claim.spot, "spot", "positive");
  const prices = checkedNumbers(claim.prices, "prices");
  refuseUnless(
    prices[0] === 0 && prices[prices.length - 1] >= spot,
    "prices",
    prices,
    "a rising list from 0 to above the spot",
  );
  const years = checkedArray(claim.dates, "dates").map((date) =>
    calendar.yearsUntil(timeOf(date, "dates"), "dates"),
  );
  refuseUnless(years[0] > 0, "dates", years, "a rising list of times after now");
  const count = years.length * prices.length;
  if (count > MOST_CLAIM_NODES) throw refusal("too-many-nodes", "calls", { count, limit: MOST_CLAIM_NODES });
  const [calls, payoffs] = (["calls", "payoffs"] as const).map((name) =>
    checkedArray(claim[name], name, years.length).map((row, date) =>
      Array.from(checkedArray(row, cellOf(name, date + 1), prices.length), (value, level) =>
        checkedNumber(value, cellOf(name, date + 1, level + 1)),
      ),
    ),
  );
  const payoffNow = checkedNumber(claim.payoffNow ?? 0, "payoffNow");
  return ceilingOfGrid(
    { spot, prices, years, calls, payoffs, payoffNow },
    calendar,
    settle(CLAIM_SETTINGS, options),
  );
}

/** A chain's carry: the dividends given, else its forward column, else put-call parity, else no dividends. */
import { AmerboundError, brief, percent } from "../errors";
import { median } from "../numerics/median";
import { Carry, cashCarry } from "./carry";
import { Curve } from "./curve";
import type { MarketTerms } from "./market";
import { parityForward, type PairedExpiry } from "./parity";

export interface ChainCarry {
  readonly carry: Carry;
  /** Where the forwards come from, as a clause. */
  readonly source: string;
  /** The time of the first cash dividend that is left out, for being later than every quote. */
  readonly horizon?: number;
  /** Set where the range's own column or parity gave the forwards. */
  readonly isQuoted?: boolean;
}

interface Forward {
  readonly years: number;
  readonly value: number;
}

const NO_YIELD = Curve.flat(0);
/** The forwards in one expiry's rows may differ by this share, as they do when the rows are not simultaneous. */
const FORWARD_SPREAD = 0.01;
/**
 * How far the first forward may be from the spot's, in logarithms: at once, and for each year. A dividend can
 * take much off it, but little can add to it.
 */
const MOST_DROP = { atOnce: 0.02, aYear: 0.3 };
const MOST_RISE = { atOnce: 0.01, aYear: 0.15 };
/** A drop or a rise past this may be a wrong spot, so `assumes` mentions it. */
const NOTABLE_GAP = { atOnce: 0.01, aYear: 0.05 };
/** A yield read over less than this many years is mostly noise in the spot, and is not carried on in full. */
const SHORTEST_TREND = 0.25;

function exceeds(dividendYield: number, years: number, { atOnce, aYear }: typeof MOST_DROP): boolean {
  return Math.abs(dividendYield * years) > atOnce + aYear * years;
}

function listedForwards(chain: readonly PairedExpiry[]): Forward[] {
  return chain.flatMap(({ years, quotes }) => {
    const values = quotes.flatMap(({ forward }) => (forward !== undefined && forward > 0 ? [forward] : []));
    if (values.length === 0) return [];
    const value = median(values);
    const stray = quotes.find(({ forward }) => forward && Math.abs(forward / value - 1) > FORWARD_SPREAD);
    if (stray?.forward) {
      throw new AmerboundError(
        `market: the forward in row ${stray.row} is ${brief(stray.forward)}, but its expiry's is ${brief(value)}. ` +
          "Give one forward an expiry.",
      );
    }
    return [{ years, value }];
  });
}

function parityForwards(chain: readonly PairedExpiry[], rates: Curve): Forward[] {
  return chain
    .filter(({ pairs }) => pairs.length > 0)
    .map(({ years, pairs }) => ({
      years,
      value: parityForward(pairs, Math.exp(-rates.integral(years))).value,
    }));
}

/** The yields that meet each forward exactly. */
function yieldsThrough(forwards: readonly Forward[], spot: number, rates: Curve, lastExpiry: number): Curve {
  const points = forwards.map(({ years, value }) => ({
    years,
    rate: (rates.integral(years) - Math.log(value / spot)) / years,
  }));
  const stray = points.findIndex(
    ({ years, rate }, index) =>
      !Number.isFinite(rate) || (index === 0 && exceeds(rate, years, rate > 0 ? MOST_DROP : MOST_RISE)),
  );
  if (stray >= 0) {
    const { years, value } = forwards[stray];
    throw new AmerboundError(
      `spot: ${brief(spot)} does not fit the quotes, whose forward at ${brief(years)} years is ${brief(value)}. ` +
        "Check the spot, the rate, and the units of the strikes and prices; or give the dividends.",
    );
  }
  const last = points[points.length - 1];
  if (last.years < Math.min(SHORTEST_TREND, lastExpiry)) {
    const trend = (last.rate * last.years) / SHORTEST_TREND;
    const rate = (last.rate * last.years + trend * (lastExpiry - last.years)) / lastExpiry;
    points.push({ years: lastExpiry, rate });
  }
  return new Curve(points);
}

export function chainCarry(
  chain: readonly PairedExpiry[],
  { spot, dividends }: MarketTerms,
  rates: Curve,
  obeysParity: boolean,
): ChainCarry {
  const lastExpiry = chain[chain.length - 1].years;
  const through = (forwards: Forward[], source: string): ChainCarry => {
    const yields = yieldsThrough(forwards, spot, rates, lastExpiry);
    const [{ years, rate }] = yields.points;
    const payout = percent(-Math.expm1(-rate * years));
    const last = yields.zeroRate(lastExpiry);
    const remark = exceeds(rate, years, NOTABLE_GAP)
      ? `, which mean a payout of ${payout} of the spot by the first expiry, or else a wrong spot`
      : exceeds(last, lastExpiry, NOTABLE_GAP)
        ? `, which mean a yield of ${percent(last)}, or else a wrong rate`
        : "";
    return { carry: new Carry(spot, rates, yields), source: source + remark, isQuoted: true };
  };
  if (dividends === undefined) {
    const listed = listedForwards(chain);
    if (listed.length > 0) return through(listed, "the range's forwards");
    const implied = obeysParity ? parityForwards(chain, rates) : [];
    if (implied.length > 0) return through(implied, "forwards from put-call parity");
    return { carry: new Carry(spot, rates, NO_YIELD), source: "no dividends" };
  }
  const source = "forwards from the dividends given";
  if ("yields" in dividends) return { carry: new Carry(spot, rates, dividends.yields), source };
  const cash = dividends.cash
    .filter(({ years, amount }) => years > 0 && amount > 0)
    .sort((a, b) => a.years - b.years);
  const carry = cashCarry(
    spot,
    rates,
    cash.filter(({ years }) => years <= lastExpiry),
  );
  return { carry, source, horizon: cash[carry.dividends.length]?.years };
}

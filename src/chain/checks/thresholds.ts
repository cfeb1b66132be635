/** The limits at which a market's inputs are refused or warned of. */

/** A share of the forward that grows with the time to expiry. */
export interface Allowance {
  readonly atOnce: number;
  readonly aYear: number;
}

/** "Much of the chain" is more than this share of its quotes. */
export const MUCH_OF_CHAIN = 0.25;
/** Past this share, duplicates that disagree mean two chains in one range. */
export const MOST_DISPUTED = 0.25;

/** Signs that prices are volatilities. */
export const LIKE_VOLATILITIES = {
  /** The largest over the least. */
  widestRatio: 8,
  /** The strikes must span this share of the spot to tell. */
  leastSpan: 0.095,
  /** The change of price for a unit of strike, and the growth over three times the life. */
  mostSlope: 0.08,
  mostGrowth: 1.1,
  /** From this share of the spot in the money, a price is not under half its intrinsic value. */
  deepInTheMoney: 0.2,
};
/** Volatilities are prices if the lowest strike's is this many times the highest's. */
export const STEEPEST_SMILE = 2.5;
/** The largest premium that passes for one in coin, and the share of the spot below which it cannot be in cash. */
export const PREMIUM_UNITS = { mostInCoin: 5, leastInCash: 5e-4 };

/** The forwards in one expiry's rows may differ by this share, as they do when the rows are not simultaneous. */
export const FORWARD_SPREAD = 0.01;
/** How far the first forward may be from the spot's. A dividend can take much off it, but little can add to it. */
export const FIRST_FORWARD = {
  mostDrop: { atOnce: 0.02, aYear: 0.3 },
  mostRise: { atOnce: 0.01, aYear: 0.15 },
  notable: { atOnce: 0.01, aYear: 0.05 },
};
/** How far the spot may be from the one at which the quotes were taken, as a share of it. */
export const STALE_SPOT = {
  /** From the one that the range gives, and from any that its quotes allow, without remark. */
  listed: 0.001,
  notable: 0.00125,
  /** With the dividends omitted, a spot that is too high by less than this is more likely a dividend. */
  usualDividend: { least: 0.004, aYear: 0.04 },
  /** A spot that is known no better than this is named as a range. */
  vague: 0.003,
  /** Past this it is refused, unless a dividend could explain it. American quotes allow less, for their exercise values. */
  far: { european: 0.01, american: 0.0075 },
};
/** Gaps under this share of the forward are left to the repair, unless much of the chain has them. */
export const MATERIAL_GAP = 0.002;
/** A forward that is off by more than a slightly wrong spot and yield explain. */
export const LARGE_GAP = { atOnce: 0.01, aYear: 0.02, most: 0.25 };
/** American quotes may be further below than that, for a borrow rate, unless the spot or the rate is the likelier cause. */
export const HARD_TO_BORROW = { mostBorrow: 0.5, mostRate: 0.08, spotError: 0.01 };
/** The rate and the yield are swapped if the other order closes the gaps at this share of the quotes that have one. */
export const MOST_CURED = 0.75;

/** How far the rate may be from parity's. */
export const RATE_GAP = {
  notable: 0.005,
  /** More than the shape of a zero curve explains, if `brokenShare` of the pairs then breaks parity. */
  large: 0.025,
  brokenShare: 0.1,
  fewestPairs: 5,
  /** Single prices may be asks or bids, whose spreads tilt parity by up to this share. */
  markup: 0.01,
  /** Without pairs. Quotes that are American but not marked so look like a rate that is too high, by less than this. */
  tooHigh: 0.1,
};

/** A wrong forward in a chain without parity. */
export const ONE_SIDED = {
  /** Arbitrage under this share of the forward may be rounding. */
  leastExcess: 5e-4,
  /** One quote in arbitrage is more likely stale. */
  fewestViolations: 2,
  /** Another forward explains the violations if it leaves no more than this share of them. */
  mostLeft: 0.25,
};

// Moves of a quote are shares of the discounted forward.
/** Smaller arbitrage comes from the last digits of computed prices. It is repaired without remark. */
export const NEGLIGIBLE_ARBITRAGE = 1e-9;
/** A move under this, or under this many roundings of a single price, gets a status but no warning. */
export const NOTABLE_MOVE = { share: 2e-5, roundings: 4 };
/** A quote that must move by more than this and more than its spread is stale, so neither side is trusted. */
export const STALE_MOVE = 1e-3;
/** From this share of the chain, the warning of repairs blames the inputs. */
export const MANY_REPAIRS = 0.05;
/** A move that rounding or a slightly wrong rate or yield cannot explain, and how many quotes may make one. */
export const FAR_ARBITRAGE = { atOnce: 1e-3, aYear: 0.01, mostShare: 0.15, mostQuotes: 2 };

/** The surface's misses of a quote, as shares of the at-the-money price: one that is warned of, and one that is refused. */
export const NOTABLE_MISS = 0.01;
export const LARGEST_MISS = 0.05;

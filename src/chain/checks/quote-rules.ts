/** Checks of a chain against the spot, for mistakes of units and kind that would otherwise pass for quotes. */
import { intrinsicValue } from "../../contracts/contract";
import { finding, type Finding } from "../../findings/finding";
import { groupBy, isWithin, largest, least } from "../../numerics/collections";
import { median } from "../../numerics/median";
import { placeOfQuote, type RawQuote } from "../quotes";
import { LIKE_VOLATILITIES, PREMIUM_UNITS, STEEPEST_SMILE } from "./thresholds";

interface QuoteEvidence {
  readonly spot: number;
  /** The live quotes that have an ask, and those that are volatilities. */
  readonly prices: readonly RawQuote[];
  readonly volatilities: readonly RawQuote[];
  readonly priceStrips: readonly RawQuote[][];
  /** Whether the user said that the numbers are prices. */
  readonly saysPrices: boolean;
}

export function quoteEvidence(quotes: readonly RawQuote[], spot: number, saysPrices: boolean): QuoteEvidence {
  const prices = quotes.filter(({ years, ask }) => years > 0 && ask < Infinity);
  const volatilities = quotes.filter(({ years, volatility }) => years > 0 && volatility !== undefined);
  return { spot, prices, volatilities, priceStrips: strips(prices), saysPrices };
}

/** One expiry's quotes of one type, by rising strike. */
function strips(quotes: readonly RawQuote[]): RawQuote[][] {
  const groups = groupBy(quotes, ({ years, type }) => (type === "call" ? years : -years));
  return [...groups.values()]
    .map((strip) => strip.sort((a, b) => a.strike - b.strike))
    .sort((a, b) => a[0].years - b[0].years);
}

/** Real prices change with the strike and grow with time. Volatilities do little of either. */
function areVolatilities(
  quotes: readonly RawQuote[],
  byExpiry: readonly RawQuote[][],
  spot: number,
): boolean {
  const { widestRatio, leastSpan, mostSlope, mostGrowth, deepInTheMoney } = LIKE_VOLATILITIES;
  const values = quotes.map(({ ask }) => ask);
  if (quotes.some(({ bid, ask }) => bid !== ask) || largest(values) > widestRatio * least(values))
    return false;
  const [first] = byExpiry;
  const [low, high] = [first[0], first[first.length - 1]];
  if (
    first.length < 3 ||
    low.strike > spot ||
    high.strike < spot ||
    high.strike - low.strike < leastSpan * spot
  )
    return false;
  const nearest = (strip: readonly RawQuote[]) =>
    strip.reduce((a, b) => (Math.abs(a.strike - spot) <= Math.abs(b.strike - spot) ? a : b));
  const [early, late] = [
    nearest(first),
    nearest(byExpiry.findLast(([{ type }]) => type === low.type) ?? first),
  ];
  const slope = ((low.ask - high.ask) / (high.strike - low.strike)) * (low.type === "call" ? 1 : -1);
  const isFlatInStrike =
    Math.abs(slope) < mostSlope && early.years <= 2 && !isWithin(early.ask, 0.85 * spot, 1.2);
  const isFlatInTime =
    late.years >= 3 * early.years && early.strike === late.strike && late.ask < mostGrowth * early.ask;
  const isBelowIntrinsic = first.some(({ type, strike, ask, years }) => {
    const intrinsic = intrinsicValue(type, spot, strike);
    return years <= 1 && intrinsic > deepInTheMoney * spot && ask < intrinsic / 2;
  });
  return isFlatInStrike || isFlatInTime || isBelowIntrinsic;
}

function areInOtherUnits(quotes: readonly RawQuote[], spot: number): boolean {
  const dearest = largest(quotes.map(({ ask }) => ask));
  const hasNear = (distance: number) =>
    quotes.some(({ strike, years }) => years > 0.02 && isWithin(strike, spot, 1 + distance));
  const isCoin = quotes.some(({ symbol }) => /^(?:BTC|ETH)-/i.test(symbol ?? ""));
  return isCoin
    ? dearest < PREMIUM_UNITS.mostInCoin && hasNear(0.25)
    : dearest < PREMIUM_UNITS.leastInCash * spot && hasNear(0.015);
}

/** Prices fall steeply with the strike and rise with time at every strike, which no smile does. */
function arePrices(byExpiry: readonly RawQuote[][]): boolean {
  const calls = byExpiry.filter(([{ type }]) => type === "call");
  if (calls.length < 2 || calls[0].length < 3) return false;
  const early = calls[0].map(({ volatility = 0 }) => volatility);
  const late = new Map(calls[calls.length - 1].map(({ strike, volatility = 0 }) => [strike, volatility]));
  return (
    early[0] > STEEPEST_SMILE * early[early.length - 1] &&
    early.every(
      (value, index) =>
        value <= (early[index - 1] ?? value) && value < (late.get(calls[0][index].strike) ?? 0),
    )
  );
}

export function pricesAsVolatilities({ volatilities }: QuoteEvidence): Finding | undefined {
  if (!arePrices(strips(volatilities))) return undefined;
  return finding("prices-taken-for-volatilities", placeOfQuote(volatilities[0]));
}

export function moneynessAsStrikes({ volatilities, spot }: QuoteEvidence): Finding | undefined {
  const strikes = volatilities.map(({ strike }) => strike);
  if (![1, 100].some((par) => strikes.includes(par) && isWithin(median(strikes), par, 1.1))) return undefined;
  const [low, high] = [least(strikes), largest(strikes)];
  const isAway = spot < low / 1.2 || spot > high * 1.2;
  return isAway ? finding("strikes-look-like-moneyness", "market", { low, high, spot }) : undefined;
}

export function volatilitiesAsPrices({
  prices,
  priceStrips,
  spot,
  saysPrices,
}: QuoteEvidence): Finding | undefined {
  if (prices.length === 0 || saysPrices || !areVolatilities(prices, priceStrips, spot)) return undefined;
  return finding("volatilities-taken-for-prices", placeOfQuote(prices[0]));
}

export function otherUnits({ prices, spot }: QuoteEvidence): Finding | undefined {
  if (prices.length === 0 || !areInOtherUnits(prices, spot)) return undefined;
  return finding("premiums-in-other-units", placeOfQuote(prices[0]), { spot });
}

/** Calls fall with the strike, and puts rise. */
export function confusedTypes({ priceStrips }: QuoteEvidence): Finding | undefined {
  for (const type of ["call", "put"] as const) {
    const own = priceStrips.filter((strip) => strip[0].type === type);
    const steps = own.flatMap((strip) =>
      strip.slice(1).map(({ ask }, index) => Math.sign(ask - strip[index].ask) * (type === "call" ? 1 : -1)),
    );
    const wrong = steps.filter((step) => step > 0).length;
    if (wrong >= 2 && wrong > 4 * steps.filter((step) => step < 0).length && wrong > steps.length / 2)
      return finding("calls-and-puts-confused", placeOfQuote(own[0][0]), { type });
  }
  return undefined;
}

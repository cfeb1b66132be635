/** Checks of a chain against the spot, for mistakes of units and kind that would otherwise pass for quotes. */
import { direction, intrinsicValue, type OptionType } from "../../contracts/contract";
import { refusal } from "../../findings/error";
import { groupBy, isWithin, largest, least } from "../../numerics/collections";
import { median } from "../../numerics/median";
import { placeOfQuote, type RawQuote } from "../quotes";
import { LIKE_VOLATILITIES, PREMIUM_UNITS, STEEPEST_SMILE } from "./thresholds";

/** One expiry's quotes of one type, by rising strike. */
type Strip = readonly RawQuote[];

function strips(quotes: readonly RawQuote[]): Strip[] {
  const groups = groupBy(quotes, ({ years, type }) => (type === "call" ? years : -years));
  return [...groups.values()]
    .map((strip) => strip.sort((a, b) => a.strike - b.strike))
    .sort((a, b) => a[0].years - b[0].years);
}

/** Real prices change with the strike and grow with time. Volatilities do little of either. */
function areVolatilities(quotes: readonly RawQuote[], byExpiry: readonly Strip[], spot: number): boolean {
  const { widestRatio, leastSpan, mostSlope, mostGrowth, deepInTheMoney } = LIKE_VOLATILITIES;
  const values = quotes.map(({ ask }) => ask);
  if (quotes.some(({ bid, ask }) => bid !== ask) || largest(values) > widestRatio * least(values))
    return false;
  const [first] = byExpiry;
  const [low, high] = [first[0], first[first.length - 1]];
  const span = high.strike - low.strike;
  if (first.length < 3 || low.strike > spot || high.strike < spot || span < leastSpan * spot) return false;
  const nearest = (strip: Strip) =>
    strip.reduce((a, b) => (Math.abs(a.strike - spot) <= Math.abs(b.strike - spot) ? a : b));
  const early = nearest(first);
  const late = nearest(byExpiry.findLast(([{ type }]) => type === low.type) ?? first);
  const slope = ((low.ask - high.ask) / span) * direction(low.type);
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
function arePrices(byExpiry: readonly Strip[]): boolean {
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

/** Calls fall with the strike, and puts rise. */
function slopeWrongly(byExpiry: readonly Strip[], type: OptionType): boolean {
  const steps = byExpiry.flatMap((strip) =>
    strip.slice(1).map(({ ask }, index) => Math.sign(ask - strip[index].ask) * direction(type)),
  );
  const wrong = steps.filter((step) => step > 0).length;
  return wrong >= 2 && wrong > 4 * steps.filter((step) => step < 0).length && wrong > steps.length / 2;
}

function checkPrices(prices: readonly RawQuote[], spot: number, saysPrices: boolean): void {
  if (prices.length === 0) return;
  const byExpiry = strips(prices);
  if (!saysPrices && areVolatilities(prices, byExpiry, spot))
    throw refusal("volatilities-taken-for-prices", placeOfQuote(prices[0]));
  if (areInOtherUnits(prices, spot))
    throw refusal("premiums-in-other-units", placeOfQuote(prices[0]), { spot });
  for (const type of ["call", "put"] as const) {
    const own = byExpiry.filter((strip) => strip[0].type === type);
    if (slopeWrongly(own, type)) throw refusal("calls-and-puts-confused", placeOfQuote(own[0][0]), { type });
  }
}

function checkVolatilities(quotes: readonly RawQuote[], spot: number): void {
  if (arePrices(strips(quotes))) throw refusal("prices-taken-for-volatilities", placeOfQuote(quotes[0]));
  const strikes = quotes.map(({ strike }) => strike);
  const [low, high] = [least(strikes), largest(strikes)];
  const areAroundPar = [1, 100].some((par) => strikes.includes(par) && isWithin(median(strikes), par, 1.1));
  if (areAroundPar && (spot < low / 1.2 || spot > high * 1.2))
    throw refusal("strikes-look-like-moneyness", "market", { low, high, spot });
}

/** Refuses quotes that are of another kind, or in other units, than they were taken for. */
export function checkQuotes(quotes: readonly RawQuote[], spot: number, saysPrices: boolean): void {
  const prices = quotes.filter(({ years, ask }) => years > 0 && ask < Infinity);
  const volatilities = quotes.filter(({ years, volatility }) => years > 0 && volatility !== undefined);
  checkPrices(prices, spot, saysPrices);
  checkVolatilities(volatilities, spot);
}

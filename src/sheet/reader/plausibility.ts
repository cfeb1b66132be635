/** Checks of a chain against the spot, for mistakes of units and kind that would otherwise pass for quotes. */
import { AmerboundError, brief } from "../../errors";
import { intrinsicValue } from "../../market/contract";
import type { RawQuote } from "../../market/quotes";
import { median } from "../../numerics/median";
import { FIRST_SERIAL } from "./dates";
import { groupBy, middle, type Entry } from "./entry";
import { place } from "./tidy";

const placeOf = (quote: RawQuote, name: string) => place(name, quote.row - 1, quote.column - 1);
const largest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const least = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);
const isWithin = (value: number, of: number, factor: number) => value < of * factor && value > of / factor;

/** OptionMetrics gives strikes in thousandths. Returns what to divide by, and refuses strikes that are nowhere near the spot. */
export function strikeDivisor(entries: readonly Entry[], spot: number, name: string): number {
  const strikes = entries.map(({ strike }) => strike ?? 0);
  const typical = median(strikes);
  if (isWithin(typical, spot, 20) && strikes.some((strike) => isWithin(strike, spot, 5))) return 1;
  const fitsThousandths = (entry: Entry) =>
    middle(entry) < 1.5 * (entry.type === "call" ? spot : (entry.strike ?? 0) / 1000);
  const areThousandths =
    isWithin(typical / 1000, spot, 3) &&
    strikes.every((strike) => strike % 10 === 0) &&
    entries.filter(fitsThousandths).length > 0.95 * entries.length &&
    // Volatilities cannot show whether it is the spot that is in other units.
    entries.some((entry) => middle(entry) > 0);
  if (areThousandths) return 1000;
  const cause =
    least(strikes) >= FIRST_SERIAL && typical < 3 * FIRST_SERIAL
      ? "look like dates"
      : "are far from the spot";
  throw new AmerboundError(
    `${name}, row ${entries[0].row + 1}: the strikes, ${brief(least(strikes))} to ${brief(largest(strikes))}, ${cause}, which is ${brief(spot)}. Check spot, that strikes are in its units, and that the header or corner label names the right column.`,
  );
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
  const values = quotes.map(({ ask }) => ask);
  if (quotes.some(({ bid, ask }) => bid !== ask) || largest(values) > 8 * least(values)) return false;
  const [first] = byExpiry;
  const [low, high] = [first[0], first[first.length - 1]];
  if (first.length < 3 || low.strike > spot || high.strike < spot || high.strike - low.strike < 0.095 * spot)
    return false;
  const nearest = (strip: readonly RawQuote[]) =>
    strip.reduce((a, b) => (Math.abs(a.strike - spot) <= Math.abs(b.strike - spot) ? a : b));
  const [early, late] = [
    nearest(first),
    nearest(byExpiry.findLast(([{ type }]) => type === low.type) ?? first),
  ];
  const slope = ((low.ask - high.ask) / (high.strike - low.strike)) * (low.type === "call" ? 1 : -1);
  const isFlatInStrike = Math.abs(slope) < 0.08 && early.years <= 2 && !isWithin(early.ask, 0.85 * spot, 1.2);
  const isFlatInTime =
    late.years >= 3 * early.years && early.strike === late.strike && late.ask < 1.1 * early.ask;
  const isBelowIntrinsic = first.some(({ type, strike, ask, years }) => {
    const intrinsic = intrinsicValue(type, spot, strike);
    return years <= 1 && intrinsic > 0.2 * spot && ask < intrinsic / 2;
  });
  return isFlatInStrike || isFlatInTime || isBelowIntrinsic;
}

/** The largest premium that passes for one in coin, and the share of the spot below which it cannot be in cash. */
const COIN_PREMIUM = 5;
const NEGLIGIBLE_SHARE = 5e-4;

function areInOtherUnits(quotes: readonly RawQuote[], spot: number): boolean {
  const dearest = largest(quotes.map(({ ask }) => ask));
  const hasNear = (distance: number) =>
    quotes.some(({ strike, years }) => years > 0.02 && isWithin(strike, spot, 1 + distance));
  const isCoin = quotes.some(({ symbol }) => /^(?:BTC|ETH)-/i.test(symbol ?? ""));
  return isCoin
    ? dearest < COIN_PREMIUM && hasNear(0.25)
    : dearest < NEGLIGIBLE_SHARE * spot && hasNear(0.015);
}

/** Prices fall steeply with the strike and rise with time at every strike, which no smile does. */
function arePrices(byExpiry: readonly RawQuote[][]): boolean {
  const calls = byExpiry.filter(([{ type }]) => type === "call");
  if (calls.length < 2 || calls[0].length < 3) return false;
  const early = calls[0].map(({ volatility = 0 }) => volatility);
  const late = new Map(calls[calls.length - 1].map(({ strike, volatility = 0 }) => [strike, volatility]));
  return (
    early[0] > 2.5 * early[early.length - 1] &&
    early.every(
      (value, index) =>
        value <= (early[index - 1] ?? value) && value < (late.get(calls[0][index].strike) ?? 0),
    )
  );
}

export function checkVolatilities(all: readonly RawQuote[], spot: number, name: string): void {
  const quotes = all.filter(({ years, volatility }) => years > 0 && volatility !== undefined);
  if (quotes.length === 0) return;
  if (arePrices(strips(quotes))) {
    throw new AmerboundError(
      `${placeOf(quotes[0], name)}: these numbers look like call prices, not volatilities. Add the option "quotes=price", or correct the label.`,
    );
  }
  const strikes = quotes.map(({ strike }) => strike);
  const isAway = spot < least(strikes) / 1.2 || spot > largest(strikes) * 1.2;
  if (isAway && [1, 100].some((par) => strikes.includes(par) && isWithin(median(strikes), par, 1.1))) {
    throw new AmerboundError(
      `${name}: the strikes, ${brief(least(strikes))} to ${brief(largest(strikes))}, look like moneyness beside a spot of ${brief(spot)}. Check spot, or convert them to its units.`,
    );
  }
}

export function checkPrices(all: readonly RawQuote[], spot: number, name: string, saysPrices: boolean): void {
  const quotes = all.filter(({ years, ask }) => years > 0 && ask < Infinity);
  if (quotes.length === 0) return;
  const byExpiry = strips(quotes);
  if (!saysPrices && areVolatilities(quotes, byExpiry, spot)) {
    throw new AmerboundError(
      `${placeOf(quotes[0], name)}: these numbers look like volatilities, not prices. Add the option "quotes=vol", or put vol in the corner label or header. If they are prices, check spot and add "quotes=price".`,
    );
  }
  if (areInOtherUnits(quotes, spot)) {
    throw new AmerboundError(
      `${placeOf(quotes[0], name)}: the premiums are too small for a spot of ${brief(spot)}, as if in coin, another currency or shares of the spot. Convert them to the currency of the strikes, or give volatilities with "quotes=vol".`,
    );
  }
  for (const type of ["call", "put"] as const) {
    const own = byExpiry.filter((strip) => strip[0].type === type);
    const steps = own.flatMap((strip) =>
      strip.slice(1).map(({ ask }, index) => Math.sign(ask - strip[index].ask) * (type === "call" ? 1 : -1)),
    );
    const wrong = steps.filter((step) => step > 0).length;
    if (wrong >= 2 && wrong > 4 * steps.filter((step) => step < 0).length && wrong > steps.length / 2) {
      const [trend, other] = type === "call" ? ["rise", "put"] : ["fall", "call"];
      throw new AmerboundError(
        `${placeOf(own[0][0], name)}: these were read as ${type}s, but they ${trend} with the strike as ${other}s do. Say which they are in a type column, or in a title such as "${other} prices".`,
      );
    }
  }
}

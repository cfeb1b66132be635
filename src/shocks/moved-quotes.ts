/** Each side of each quote moves by as much volatility as the surface does at its strike, so spreads survive. */
import { isAmericanPrice } from "../band";
import { PremiumTree } from "../chain/early-exercise";
import { carryWithGap } from "../chain/forwards/american-forward";
import type { Quote, QuotedExpiry, RawQuote } from "../chain/quotes";
import { intrinsicValue, type Contract } from "../contracts/contract";
import { blackPrice } from "../market/black";
import { blackVolatility } from "../market/black-volatility";
import type { Carry } from "../market/carry";
import type { Smile } from "../market/surface";
import type { ShockedMarket } from "./shocked-market";

/** One expiry, before or after the shock. */
class ExpiryState {
  private readonly forward: number;
  private readonly discount: number;
  private tree?: PremiumTree;

  constructor(
    readonly carry: Carry,
    readonly smile: Smile,
    private readonly years: number,
  ) {
    this.forward = carry.forward(years);
    this.discount = carry.discount(years);
  }

  /** The same with a forward that is higher by this share. */
  withGap(share: number): ExpiryState {
    return new ExpiryState(
      carryWithGap(this.carry, this.years, share * this.forward),
      this.smile,
      this.years,
    );
  }

  european({ type, strike }: Contract, volatility = Math.max(this.smile.volatility(strike), 0)): number {
    return this.discount * blackPrice(type, this.forward, strike, volatility * Math.sqrt(this.years));
  }

  volatility({ type, strike }: Contract, price: number): number | undefined {
    return blackVolatility(type, price / this.discount, this.forward, strike, this.years);
  }

  /** What early exercise adds, at the smile's volatility. */
  premium(option: Contract): number {
    this.tree ??= new PremiumTree(this.carry, this.years);
    return this.tree.premium(option.type, { ...option, years: this.years }, this.european(option));
  }
}

type Move = readonly [before: ExpiryState, after: ExpiryState];

const shiftAt = ([before, after]: Move, { strike }: Contract) =>
  after.smile.volatility(strike) - before.smile.volatility(strike);

function movedEuropean(move: Move, option: Contract, price: number): number | undefined {
  const volatility = move[0].volatility(option, price);
  const moved = volatility ? volatility + shiftAt(move, option) : 0;
  return moved > 0 ? move[1].european(option, moved) || undefined : undefined;
}

/** An American quote stays American: its European part moves, and its premium for early exercise is estimated afresh. */
function movedAmerican(move: Move, { source }: Quote): { bid?: number; ask?: number } {
  const [before, after] = move;
  const [oldPremium, premium] = [before.premium(source), after.premium(source)];
  const moved = (price: number) => {
    if (!(price > 0 && price < Infinity)) return undefined;
    // In the money, a cent of error in the premium is much volatility. There the price moves as the smile's does.
    const part =
      before.european(source, 0) === 0 && price > oldPremium
        ? movedEuropean(move, source, price - oldPremium)
        : price - oldPremium + after.european(source) - before.european(source);
    return part !== undefined && part + premium > 0 ? part + premium : undefined;
  };
  const [bid, ask] = [moved(source.bid), moved(source.ask)];
  const isSound =
    ask !== undefined &&
    ask >= Math.max(bid ?? 0, intrinsicValue(source.type, after.carry.spot, source.strike));
  return { bid, ask: isSound ? ask : undefined };
}

export function movedQuotes(shocked: ShockedMarket, expiry: QuotedExpiry): RawQuote[] {
  const years = shocked.timeLeft(expiry.years);
  if (years === 0) return [];
  const { base, carry } = shocked;
  const before = new ExpiryState(base.carry, base.surface().smile(expiry.years), expiry.years);
  const after = new ExpiryState(carry, shocked.surface().smile(years), years);
  const move = [before, after] as const;
  // American prices move as they were quoted, before any loosening, so they need the forward that they imply.
  const gapShare = (expiry.gap ?? 0) / base.carry.forward(expiry.years);
  const onOwnForward = [before.withGap(gapShare), after.withGap(gapShare)] as const;

  return expiry.quotes.flatMap((quote): RawQuote[] => {
    const { type, strike, source } = quote;
    const style = isAmericanPrice(quote) ? "american" : "european";
    const terms = { type, strike, years, style, row: source.row, column: source.column } as const;
    if (source.volatility !== undefined) {
      const volatility = source.volatility + shiftAt(move, quote);
      return volatility > 0 ? [{ ...terms, bid: 0, ask: Infinity, volatility }] : [];
    }
    const { bid = 0, ask = Infinity } =
      style === "american"
        ? movedAmerican(onOwnForward, quote)
        : { bid: movedEuropean(move, quote, quote.bid), ask: movedEuropean(move, quote, quote.ask) };
    return bid > 0 || ask < Infinity ? [{ ...terms, bid, ask }] : [];
  });
}

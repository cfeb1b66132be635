/** The Black-Scholes volatility that an option's price implies. */
import type { ExerciseStyle } from "../contracts/contract";
import type { Finding } from "../findings/finding";
import { impliedFlatVolatility as invert } from "../implied";
import { Market } from "../pricing/market";
import { createMarket, type MarketInput } from "./create-market";
import { checkedChoice, checkedNumber, EXERCISE_STYLES } from "./guards";
import { contractOf, type Option } from "./option";

/** A market without its quotes or volatility. */
export type CarryInput = Pick<
  MarketInput,
  "spot" | "rate" | "dividends" | "asof" | "borrow" | "dividendmodel"
>;

export interface PricedOption extends Option {
  readonly price: number;
  /** American by default. */
  readonly style?: ExerciseStyle;
}

export interface ImpliedVolatility {
  readonly value: number;
  readonly warnings: readonly Finding[];
}

/**
 * The flat volatility at which the option is worth its price. Of a `Market` it uses only the spot, the carry and the
 * dividend model. Throws `AmerboundError`, with the reason, where no one volatility gives the price.
 */
export function impliedVolatility(terms: Market | CarryInput, option: PricedOption): ImpliedVolatility {
  const { traded, source, calendar } =
    terms instanceof Market ? terms : createMarket({ ...terms, volatility: 0 });
  const value = invert(
    { carry: traded.model.carry, dividendModel: source.terms.dividendmodel },
    contractOf(option, calendar),
    checkedNumber(option.price, "price"),
    checkedChoice(option.style ?? "american", "style", EXERCISE_STYLES),
  );
  return { value, warnings: traded.warnings };
}

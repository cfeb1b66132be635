/**
 * The library: each formula under its Excel name. An argument is a value or an array of rows of cells, and
 * null or undefined omits it. A failure rejects with `AmerboundError`.
 */
import type { Control } from "./pool/protocol";
import { run } from "./pool/run";
import type { FormulaName } from "./sheet/catalog";
import type { Argument, Range, Result, Table } from "./sheet/job";

export { AmerboundError, type ErrorKind } from "./errors";
export type { Control } from "./pool/protocol";
export type { Argument, Cell, Progress, Range, Result, Table } from "./sheet/job";

/** An argument that cannot be omitted. */
type Given = NonNullable<Argument>;

type OptionTerms = [
  spot: Given,
  strike: Given,
  expiry: Given,
  rate: Given,
  dividends?: Argument,
  type?: Argument,
  options?: Argument,
];

type Formula<Args extends Argument[], Output> = ((...args: Args) => Promise<Output>) & {
  /**
   * The same formula, with a signal to cancel it and a callback for its progress.
   * @example await AMERSTRESS.with({ signal, onProgress })(chain, 100, positions, scenarios, 0.05);
   */
  with(control: Control): (...args: Args) => Promise<Output>;
};

function formula<Args extends Argument[], Output extends Result = Result>(
  name: FormulaName,
): Formula<Args, Output> {
  const controlled =
    (control: Control) =>
    (...args: Args) =>
      run(name, args, control) as Promise<Output>;
  return Object.assign(controlled({}), { with: controlled });
}

/**
 * The most that an American option can be worth without arbitrage, with the hedge that enforces it.
 * @param market A range of quotes (a grid, a list or a board), or one flat implied volatility.
 * @param spot The price of the underlying now.
 * @param strike One strike, or a range of them. A column of strikes by a row of expiries gives a grid.
 * @param expiry Years, an Excel date or a date as text, or a range of them.
 * @param rate A continuously compounded rate, a zero curve, or "implied".
 * @param dividends A yield, or a table of dates with a yield or amount column.
 * @param type "put" (the default) or "call".
 * @param options Text such as "asof=2025-03-14; output=legs", or rows of keys and values.
 */
export const AMERBOUND = formula<[market: Given, ...OptionTerms]>("AMERBOUND");

/**
 * A tight lower bound on an American option in the Black-Scholes model, with its exercise rule.
 * Its arguments are those of {@link AMERBOUND}.
 */
export const AMERLOWER = formula<[market: Given, ...OptionTerms]>("AMERLOWER");

/**
 * The value and static hedge of an American option under a rule for how the smile moves.
 * Its first eight arguments are those of {@link AMERBOUND}.
 * @param future A second market range: the smile that you expect after today.
 */
export const REPLICATE = formula<[market: Given, ...OptionTerms, future?: Argument]>("REPLICATE");

/**
 * A ceiling on an American option from a limit on the quadratic variation of the price.
 * Its arguments after the first are those of {@link AMERBOUND}.
 * @param variation The largest total quadratic variation to expiry, or a column of daily closes.
 */
export const AMERQVBOUND = formula<[variation: Given, ...OptionTerms]>("AMERQVBOUND");

/**
 * The errors of a delta-gamma hedge and of the robust hedges, simulated in a Heston world.
 * Its arguments after the first are those of {@link AMERBOUND}.
 * @param heston Rows of names and values: v0, kappa, theta, xi and rho.
 */
export const AMERSIMULATE = formula<[heston: Range, ...OptionTerms], Table>("AMERSIMULATE");

/**
 * The no-arbitrage ceiling of an American claim with any grid of discounted payoffs.
 * @param market A complete grid of discounted call prices: price levels by dates.
 * @param spot The price of the underlying now.
 * @param payoffs A grid of discounted exercise payoffs: price levels by dates.
 * @param options Text such as "output=legs", or rows of keys and values.
 */
export const AMERCLAIM =
  formula<[market: Range, spot: Given, payoffs: Range, options?: Argument]>("AMERCLAIM");

/**
 * How a range of quotes was read, and what became of each quote.
 * Its arguments mean what they do in {@link AMERBOUND}.
 */
export const AMERQUOTES = formula<
  [market: Given, spot: Given, rate: Given, dividends?: Argument, options?: Argument],
  Table
>("AMERQUOTES");

/**
 * The profit and loss of a book of options under scenarios, computed on all cores.
 * Its other arguments mean what they do in {@link AMERBOUND}.
 * @param positions A table headed quantity, type, strike and expiry, and optionally name, multiplier and style.
 * @param scenarios A table headed name and any of spot, vol, skew, rate, days and dynamics.
 */
export const AMERSTRESS = formula<
  [
    market: Given,
    spot: Given,
    positions: Range,
    scenarios: Range,
    rate: Given,
    dividends?: Argument,
    options?: Argument,
  ],
  Table
>("AMERSTRESS");

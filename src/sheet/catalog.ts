/** Every formula's name, arguments and help. Excel's metadata, the command's help and the reference come from here. */

export interface Parameter {
  readonly name: string;
  readonly help: string;
  readonly optional?: boolean;
}

export interface FormulaDescription {
  readonly summary: string;
  readonly parameters: readonly Parameter[];
  /** The values of the `output` option, the default first. */
  readonly outputs: readonly string[];
}

const market = {
  name: "market",
  help: "A range of option quotes (a grid, a list or a board), or one flat implied volatility.",
};
const spot = { name: "spot", help: "The price of the underlying now." };
const rate = {
  name: "rate",
  help: 'A continuously compounded rate such as 5%, a zero curve, or "implied" for put-call parity.',
};
const dividends = {
  name: "dividends",
  help: "A yield, or a table of dates with a yield or amount column. Omitted: the range's forwards, else put-call parity, else none.",
  optional: true,
};
const options = {
  name: "options",
  help: 'Text such as "asof=2025-03-14; output=detail", or a two-column range of keys and values.',
  optional: true,
};
const optionTerms = [
  spot,
  { name: "strike", help: "The strike, or a range of strikes." },
  { name: "expiry", help: "Years to expiry or a date, or a range of them." },
  rate,
  dividends,
  { name: "type", help: '"put" (the default) or "call".', optional: true },
  options,
];

const DESCRIPTIONS = {
  AMERBOUND: {
    summary:
      "The most that an American option can be worth without arbitrage, with the hedge that enforces it.",
    parameters: [market, ...optionTerms],
    outputs: ["value", "detail", "legs", "strategy", "model"],
  },
  AMERLOWER: {
    summary: "A tight lower bound on an American option in the Black-Scholes model, with its exercise rule.",
    parameters: [market, ...optionTerms],
    outputs: ["value", "detail", "boundary", "greeks"],
  },
  REPLICATE: {
    summary: "The value and static hedge of an American option under your rule for how the smile moves.",
    parameters: [
      market,
      ...optionTerms,
      {
        name: "future",
        help: "A second market range: the smile that you expect after today.",
        optional: true,
      },
    ],
    outputs: ["value", "detail", "legs", "boundary", "greeks", "bands", "rules"],
  },
  AMERQVBOUND: {
    summary: "A ceiling on an American option from a limit on the quadratic variation of the price.",
    parameters: [
      {
        name: "variation",
        help: "The largest total quadratic variation to expiry, or a column of daily closes to estimate it from.",
      },
      ...optionTerms,
    ],
    outputs: ["value", "detail", "strategy"],
  },
  AMERSIMULATE: {
    summary: "The errors of a delta-gamma hedge and of the robust hedges, simulated in a Heston world.",
    parameters: [
      { name: "heston", help: "Two columns of names and values: v0, kappa, theta, xi and rho." },
      ...optionTerms,
    ],
    outputs: ["value"],
  },
  AMERCLAIM: {
    summary: "The no-arbitrage ceiling of an American claim with any grid of discounted payoffs.",
    parameters: [
      { name: "market", help: "A complete grid of discounted call prices: price levels by dates." },
      spot,
      { name: "payoffs", help: "A grid of discounted exercise payoffs: price levels by dates." },
      options,
    ],
    outputs: ["value", "detail", "legs", "strategy", "model"],
  },
  AMERQUOTES: {
    summary: "How a range of quotes was read, and what became of each quote.",
    parameters: [
      { name: "market", help: "A range of quotes: a grid, a list or a board." },
      spot,
      rate,
      dividends,
      options,
    ],
    outputs: ["value"],
  },
  AMERSTRESS: {
    summary: "The profit and loss of a book of options under scenarios.",
    parameters: [
      market,
      spot,
      {
        name: "positions",
        help: "A table with the headers quantity, type, strike and expiry, and optionally name, multiplier and style.",
      },
      {
        name: "scenarios",
        help: "A table with the header name and any of spot, vol, skew, rate, days and dynamics.",
      },
      rate,
      dividends,
      options,
    ],
    outputs: ["value"],
  },
} satisfies Record<string, FormulaDescription>;

export type FormulaName = keyof typeof DESCRIPTIONS;

export const CATALOG: Readonly<Record<FormulaName, FormulaDescription>> = DESCRIPTIONS;
export const FORMULA_NAMES = Object.keys(CATALOG) as FormulaName[];

/** The names of a formula's arguments, the optional ones in brackets. */
export function usageOf(formula: FormulaName): string[] {
  return CATALOG[formula].parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
}

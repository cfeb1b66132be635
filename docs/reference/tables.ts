/** What each table holds. The tests compare these names with the formulas' own. */
import type { FormulaName } from "../../src/sheet/catalog";

type Meanings = Readonly<Record<string, string>>;

export type TableDescription = {
  readonly formulas: readonly FormulaName[];
  /** `value` where the table is the formula's only result. */
  readonly output: string;
  readonly about: string;
} & ({ readonly columns: Meanings } | { readonly rows: Meanings });

const CEILINGS = ["AMERBOUND", "AMERCLAIM"] as const;
const years = "The time from now.";
const value = "What the formula gives without `output`.";
const assumes = "One sentence on what the value rests on.";
const european = "The European option with the same terms.";
const intrinsic = "What exercise pays now.";

export const TABLES: readonly TableDescription[] = [
  {
    formulas: CEILINGS,
    output: "detail",
    about: "The ceiling and its proof. AMERCLAIM's ends at `solver`.",
    rows: {
      value: "The cost of the hedge, which is the ceiling.",
      assumes,
      "model value": "The option's value in a model that prices the quotes. No ceiling can be lower.",
      gap: "`value` less `model value`.",
      "relative gap": "`gap` as a share of `value`.",
      european,
      intrinsic,
      "quotes used": "How many quotes the ceiling drew on.",
      "quotes loosened": "How many of those were widened to remove arbitrage.",
      solver: "The linear-programme solver that was used.",
      method: "`listed` or `lattice`.",
      expiries: "Listed: how many expiries the hedge could use.",
      "one-option ceiling": "Listed: a [simpler ceiling](variation.md#the-one-option-ceiling).",
      steps: "Lattice: its time steps.",
      nodes: "Lattice: its prices at expiry.",
      diffusion: "Lattice: the American value if the price moves only as the lattice does.",
      "best european": "Lattice: the most that exercise on one date, fixed today, is worth.",
      "diffusion share": "Lattice: how far `diffusion` lies from `best european` (0) to `value` (1).",
      "nodes capped":
        "Lattice, with a floor: the nodes at which the floor was cut to the forward volatility.",
      "calibration error": "Lattice, from quotes: its largest error in an option's price.",
    },
  },
  {
    formulas: ["AMERLOWER"],
    output: "detail",
    about: "The bound and how it is earned.",
    rows: {
      value,
      assumes,
      european: `${european} Not with \`bound=modelfree\`, nor are \`volatility\` and \`points\`.`,
      intrinsic,
      volatility: "The Black-Scholes volatility that was used.",
      points: "The breakpoints of the exercise rule.",
      exercise: "`now`, `at the boundary`, `on a fixed date` or `at expiry`.",
      "exercise years": "When to exercise, unless at the boundary.",
    },
  },
  {
    formulas: ["REPLICATE"],
    output: "detail",
    about: "The value and its settings.",
    rows: {
      value,
      assumes,
      european,
      intrinsic,
      dynamics: "The smile rule.",
      matching: "How each slice was matched.",
      slices: "The time slices that were used.",
      admissible: "`yes`, or where the rule first gave a smile with arbitrage.",
      note: "Only where the value is not the matched portfolio's, or is an arbitrage: why.",
    },
  },
  {
    formulas: ["AMERQVBOUND"],
    output: "detail",
    about: "The ceiling and [its hedge](variation.md#the-hedge).",
    rows: {
      value,
      assumes,
      "theorem 2": "The ceiling by the paper's Theorem 2.",
      "theorem 4": "The ceiling by its Theorem 4.",
      european: "The ceiling of the European option.",
      intrinsic,
      variation: "The limit on quadratic variation that was used.",
      "trading days": "From closes: the returns in one window.",
      windows: "From closes: how many windows were compared.",
      capital: "The money to put in the gradient strategy.",
      "shares sold": "For a put: the shares to sell against it.",
      "cash borrowed": "For a call: the money to borrow against it.",
    },
  },
  {
    formulas: [...CEILINGS, "REPLICATE"],
    output: "legs",
    about: "What the writer of one option buys and sells today.",
    columns: {
      instrument: "`call`, `put`, `stock` or `cash`. The options are European.",
      expiry: "The option's expiry date, if there is a valuation date.",
      years: "The time to that expiry.",
      strike: "The option's strike.",
      quantity: "Negative when sold.",
      price: "Of one unit. The ceiling buys a listed option at its ask and sells it at its bid.",
      cost: "`quantity` times `price`. The column adds up to the formula's value.",
      symbol: "The option's symbol, if the range gives one.",
    },
  },
  {
    formulas: CEILINGS,
    output: "strategy",
    about: "The trading in the stock that completes the hedge.",
    columns: {
      years: "When to trade. The holding stays until the next date.",
      spot: "The row applies from this price up to the next row's.",
      before: "The shares to hold while the option is alive.",
      after: "The shares to hold once it has been exercised.",
      contracts: "Under a floor, the local-volatility contracts to sell after exercise.",
    },
  },
  {
    formulas: ["AMERQVBOUND"],
    output: "strategy",
    about: "The gradient strategy, replayed on the latest closes.",
    columns: {
      years,
      spot: "The replayed price.",
      weight: "The share of `value` to hold in the stock. The rest is in bonds.",
      value: "What the strategy is worth.",
    },
  },
  {
    formulas: CEILINGS,
    output: "model",
    about: "The model in which the option is worth its ceiling. One date's probabilities add up to 1.",
    columns: {
      years,
      spot: "The price.",
      live: "The probability of being here and holding on.",
      exercised: "The probability of exercising here.",
      dead: "The probability of being here after an earlier exercise.",
    },
  },
  {
    formulas: ["AMERLOWER"],
    output: "boundary",
    about: "[Where to exercise](lower.md#tables).",
    columns: {
      years,
      spot: "The boundary of the rule that earns the bound.",
      improved: "The price at which the bound, found afresh then, meets the exercise value.",
    },
  },
  {
    formulas: ["REPLICATE"],
    output: "boundary",
    about: "[Where to exercise](replication.md#tables).",
    columns: { years, spot: "The boundary, or empty where the holder waits at any price." },
  },
  {
    formulas: ["AMERLOWER", "REPLICATE"],
    output: "greeks",
    about: "The value's sensitivities.",
    rows: {
      value,
      delta: "Its change for one unit of the spot.",
      gamma: "Delta's change for one unit of the spot.",
      vega: "Its change for one percentage point of volatility.",
      rho: "Its change for one percentage point of the rate.",
      theta: "Its change over one calendar day.",
    },
  },
  {
    formulas: ["REPLICATE"],
    output: "bands",
    about: "The prices near the boundary at which exercise gives up little.",
    columns: {
      band: "The most time value given up, as a share of today's value: 0.01, 0.05 or 0.1.",
      years,
      low: "The lowest price in the band.",
      high: "The highest.",
    },
  },
  {
    formulas: ["REPLICATE"],
    output: "rules",
    about: "The value under every smile rule.",
    columns: {
      dynamics: "Each rule, then `mean` and `range`.",
      value: "The value under that rule, or the mean or range of the four.",
    },
  },
  {
    formulas: ["AMERSIMULATE"],
    output: "value",
    about: "One row a hedge. Money is discounted to today.",
    columns: {
      strategy: "`delta-gamma` or `robust`.",
      floor: "The volatility floor that a robust hedge relies on.",
      cost: "The option's fair price for `delta-gamma`, and the ceiling for `robust`.",
      mean: "The writer's mean profit.",
      stdev: "Its standard deviation.",
      loss99: "The loss that one path in 100 exceeds.",
      worst: "The largest loss on any path.",
    },
  },
  {
    formulas: ["AMERQUOTES"],
    output: "value",
    about: "One row a quote, in the order of the range.",
    columns: {
      expiry: "The expiry date, if there is a valuation date.",
      years: "The time to expiry.",
      strike: "The strike.",
      type: "`call` or `put`.",
      bid: "The bid, before any loosening.",
      ask: "The ask, likewise.",
      forward: "The forward used for this expiry.",
      vol: "The quoted volatility, or Black's at the mid price.",
      status: "`used`, or why the quote was loosened or left out.",
      symbol: "The option's symbol, if the range gives one.",
    },
  },
  {
    formulas: ["AMERSTRESS"],
    output: "value",
    about: "One row a position, then `total`. After these columns comes the profit in each scenario.",
    columns: {
      name: "The position's name.",
      value: "Its value today.",
      status: "`ok`, or [what is wrong](stress.md#status).",
    },
  },
];

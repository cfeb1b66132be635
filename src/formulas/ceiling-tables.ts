/** The tables that AMERBOUND and AMERCLAIM share. */
import type { Ceiling, CeilingDetail, ModelNode } from "../api";
import type { StrategyRow } from "../ceiling/hedge";
import { ASSUMES, CARRY_GAPS, EUROPEAN, INTRINSIC, LISTED_QUOTE, YEARS } from "./fields";
import { LEGS } from "./hedge-tables";
import type { TableOutput } from "./pricing";
import { columns, detailTable } from "./tables";

const DETAIL = detailTable<CeilingDetail>("The ceiling and its proof. AMERCLAIM's ends at `solver`.", {
  value: ["The cost of the hedge, which is the ceiling.", "value"],
  assumes: ASSUMES,
  "model value": [
    "The option's value in a model that prices the quotes, or the model-free floor where American options are the cheaper hedge. No ceiling can be lower.",
    "modelValue",
  ],
  gap: ["`value` less `model value`.", "gap"],
  "relative gap": ["`gap` as a share of `value`.", "relativeGap"],
  european: EUROPEAN,
  intrinsic: INTRINSIC,
  "quotes used": ["How many quotes the ceiling drew on.", "quotesUsed"],
  "quotes loosened": ["How many of those were widened to remove arbitrage.", "quotesLoosened"],
  solver: ["The linear-programme solver that was used.", "solver"],
  method: ["`listed` or `lattice`.", "method"],
  expiries: ["Listed: how many expiries the hedge could use.", ({ listed }) => listed?.expiries],
  "one-option ceiling": [
    "Listed: a [simpler ceiling](variation.md#the-one-option-ceiling).",
    ({ listed }) => listed?.oneOptionCeiling,
  ],
  steps: ["Lattice: its time steps.", ({ lattice }) => lattice?.steps],
  nodes: ["Lattice: its prices at expiry.", ({ lattice }) => lattice?.nodes],
  diffusion: [
    "Lattice: the American value if the price moves only as the lattice does.",
    ({ lattice }) => lattice?.diffusion,
  ],
  "best european": [
    "Lattice: the most that exercise on one date, fixed today, is worth.",
    ({ lattice }) => lattice?.bestEuropean,
  ],
  "diffusion share": [
    "Lattice: how far `diffusion` lies from `best european` (0) to `value` (1).",
    ({ lattice }) => lattice && (lattice.diffusionShare ?? ""),
  ],
  "nodes capped": [
    "Lattice, with a floor: the nodes at which the floor was cut to the forward volatility.",
    ({ lattice }) => lattice?.cappedNodes,
  ],
  "calibration error": [
    "Lattice, from quotes: its largest error in an option's price.",
    ({ lattice }) => lattice?.calibrationError,
  ],
  hedge: [
    "Listed: whether its options are `held to expiry`, or are American and [`exercised with it`](ceiling.md#american-quotes), or `part exercised with it`.",
    ({ listed }) => listed?.hedge,
  ],
  ...LISTED_QUOTE,
  legs: [
    "Under [limits](orders.md), or with `held`: how many options the hedge holds.",
    ({ order }) => order?.legs,
  ],
  least: ["The ceiling without those limits, from nothing.", ({ order }) => order?.least],
  "above least": [
    "`value` less `least`. Not with `held`, nor are `model value` and the gaps.",
    ({ order }) => order?.aboveLeast,
  ],
  ...CARRY_GAPS,
  reserve: [
    "Spare cash in `value` and `gap`, so that the ceiling does not gain by [`forward gap`](market.md#carry) or by quotes in conflict.",
    ({ listed }) => listed?.reserve,
  ],
  "matched strike": [
    "Where the hedge is `part exercised with it`: the strike of that leg.",
    ({ listed }) => listed?.matched?.strike,
  ],
  "matched years": ["Its time to expiry.", ({ listed }) => listed?.matched?.years],
  "matched quantity": ["How much of it to exercise.", ({ listed }) => listed?.matched?.quantity],
});

const STRATEGY = columns<StrategyRow>("The trading in the stock that completes the hedge.", {
  years: ["When to trade. The holding stays until the next date.", "years"],
  spot: ["The row applies from this price up to the next row's.", "spot"],
  before: ["The shares to hold while the option is alive.", "before"],
  after: ["The shares to hold once it has been exercised.", "after"],
  contracts: ["Under a floor, the local-volatility contracts to sell after exercise.", "contracts"],
});

const MODEL = columns<ModelNode>(
  "The model in which the option is worth its ceiling. One date's probabilities add up to 1.",
  {
    years: YEARS,
    spot: ["The price.", "spot"],
    live: ["The probability of being here and holding on.", "live"],
    exercised: ["The probability of exercising here.", "exercised"],
    dead: ["The probability of being here after an earlier exercise.", "dead"],
  },
);

export function ceilingTables<Name extends string>(table: TableOutput<Name, Ceiling>) {
  return {
    detail: table(DETAIL, (ceiling) => ceiling.detail()),
    legs: table(LEGS, (ceiling) => ceiling.legs()),
    strategy: table(STRATEGY, (ceiling) => ceiling.strategy()),
    model: table(MODEL, (ceiling) => ceiling.model()),
  };
}

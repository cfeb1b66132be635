import type { FrontierPoint, OptionCeiling } from "../api";
import type { Contract } from "../contracts/contract";
import { CEILING_SETTINGS, ORDER_SETTINGS } from "../pricing/settings";
import type { Argument } from "../reader/cells/range";
import { isBlank, toRange } from "../reader/cells/values";
import { ceilingTables } from "./ceiling-tables";
import { formula, type Run } from "./definition";
import { ORDER } from "./hedge-tables";
import { MARKET_AND_OPTION, MARKET_OPTIONS, parameter, type OptionTerm } from "./parameters";
import { optionOf, pricing, readPricing, type Pricer } from "./pricing";
import { columns } from "./tables";
import { hedgeOptions } from "./typed-options";

/** About as many as take the time that another worker needs to start. */
export const CEILINGS_A_PART = 2;

const filledCells = (range: Argument) =>
  toRange(range).reduce((count, row) => count + row.filter((cell) => !isBlank(cell)).length, 0);

const HELD = parameter("held", "A table of the positions already owned, such as an earlier order.", {
  optional: true,
  isTable: true,
});

const FRONTIER = columns<FrontierPoint>("[What each further leg saves](orders.md#fewer-legs).", {
  legs: ["The most option legs. The last row's is `all`.", ({ legs }) => (legs < Infinity ? legs : "all")],
  value: ["What the formula gives with that `maxlegs`.", "value"],
});

const { figure, table } = pricing(
  (run: Run<"market" | OptionTerm | "held">): Pricer<Contract, OptionCeiling> => {
    const { market, contracts } = readPricing(run);
    const options = hedgeOptions(run, market);
    return {
      contracts,
      price: (contract, near) => run.engine.ceiling(market, optionOf(contract), { ...options, near }),
    };
  },
);

export const AMERBOUND = formula({
  summary:
    "The most that an American option can be worth without arbitrage, with the hedge that enforces it.",
  page: "ceiling.md",
  parameters: [...MARKET_AND_OPTION, HELD],
  options: [...MARKET_OPTIONS, ...CEILING_SETTINGS, ...ORDER_SETTINGS],
  outputs: {
    value: figure(
      "The ceiling.",
      ({ value }) => value,
      ({ args }) => {
        const items = filledCells(args.strike) * filledCells(args.expiry);
        return { worth: items / CEILINGS_A_PART, items };
      },
    ),
    ...ceilingTables(table),
    order: table(ORDER, (ceiling) => ceiling.order()),
    frontier: table(FRONTIER, (ceiling) => ceiling.frontier()),
  },
  examples: [
    {
      about: "The most that a one-year put struck at 100 can be worth, given the chain",
      args: [{ range: "chain" }, 100, 100, 1, 0.05, 0],
      shows: "8.08",
    },
    {
      about: "The same put on a lattice of 10 steps, at a flat volatility of 20%",
      args: [0.2, 100, 100, 1, 0.05, 0, "put", "method=lattice; steps=10"],
      shows: "7.22",
    },
  ],
});

import type { Ceiling } from "../api";
import { ceilingTables } from "./ceiling-tables";
import { formula, type Output, type Run } from "./definition";
import { OPTIONS, parameter, SPOT } from "./parameters";
import type { TableOutput } from "./pricing";

type Term = "market" | "spot" | "payoffs";

function solve({ engine, args, options, report }: Run<Term>): Promise<Ceiling> {
  const calendar = engine.readCalendar(options);
  const claim = engine.readClaim(args, calendar);
  report(0, 1);
  return engine.ceilingOfGrid(claim, calendar, options);
}

const value: Output<Term, number> = {
  description: "The ceiling.",
  compute: async (run) => (await solve(run)).value,
  layout: (ceiling) => ceiling,
};

const table: TableOutput<Term, Ceiling> = (layout, valueOf) => ({
  ...layout,
  compute: async (run) => valueOf(await solve(run)),
});

export const AMERCLAIM = formula({
  summary: "The no-arbitrage ceiling of an American claim with any grid of discounted payoffs.",
  page: "ceiling.md",
  parameters: [
    parameter("market", "A complete grid of discounted call prices: price levels by dates.", {
      isTable: true,
    }),
    SPOT,
    parameter("payoffs", "A grid of discounted exercise payoffs: price levels by dates.", { isTable: true }),
    OPTIONS,
  ],
  options: ["solver"],
  outputs: { value, ...ceilingTables(table) },
  examples: [
    {
      about: "A put whose strike falls from 110 to 100",
      args: [{ range: "calls" }, 100, { range: "payoffs" }],
      shows: "24.00",
    },
  ],
});

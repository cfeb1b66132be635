/** Worked examples. A figure is text, since it is tested to the digits shown. */
import type { FormulaName } from "../../src/sheet/catalog";
import { book, calls, chain, heston, payoffs, shocks, type NamedRange } from "./ranges";

export interface Example {
  readonly about: string;
  readonly args: readonly (number | string | NamedRange)[];
  /** A number, or the top left of a table. */
  readonly shows: string | readonly (readonly string[])[];
}

const ONE_YEAR = [100, 100, 1, 0.05];

export const EXAMPLES: Readonly<Record<FormulaName, readonly Example[]>> = {
  AMERBOUND: [
    {
      about: "The most that a one-year put struck at 100 can be worth, given the chain",
      args: [chain, ...ONE_YEAR, 0],
      shows: "8.08",
    },
    {
      about: "The same put on a lattice of 10 steps, at a flat volatility of 20%",
      args: [0.2, ...ONE_YEAR, 0, "put", "method=lattice; steps=10"],
      shows: "7.22",
    },
  ],
  AMERLOWER: [
    { about: "A one-year put at a volatility of 20%", args: [0.2, ...ONE_YEAR], shows: "6.089" },
    {
      about: "The greeks of a put with a date for its expiry",
      args: [0.2, 100, 100, "2025-09-19", 0.05, 0, "put", "asof=2025-03-14; output=greeks"],
      shows: [
        ["name", "value"],
        ["value", "4.721"],
        ["delta", "-0.431"],
        ["gamma", "0.030"],
        ["vega", "0.277"],
        ["rho", "-0.173"],
        ["theta", "-0.010"],
      ],
    },
  ],
  REPLICATE: [
    {
      about: "A one-year put, if each strike keeps its volatility",
      args: [chain, ...ONE_YEAR, 0],
      shows: "6.302",
    },
    {
      about: "How much the smile rule matters",
      args: [chain, ...ONE_YEAR, 0, "put", "output=rules"],
      shows: [
        ["dynamics", "value"],
        ["sticky-strike", "6.302"],
        ["absolute-sticky", "6.313"],
        ["absolute-floating", "6.420"],
        ["relative-floating", "6.427"],
        ["mean", "6.366"],
        ["range", "0.125"],
      ],
    },
  ],
  AMERQVBOUND: [
    {
      about:
        "A one-year put, if the squared returns add up to at most 0.04, as a volatility of 20% would give",
      args: [0.04, ...ONE_YEAR],
      shows: "15.19",
    },
  ],
  AMERSIMULATE: [
    {
      about: "A short run for a one-year put, with one robust hedge",
      args: [heston, ...ONE_YEAR, 0, "put", "steps=10; paths=2000; floors=0"],
      shows: [
        ["strategy", "floor", "cost", "mean", "stdev"],
        ["delta-gamma", "", "6.06", "0.0", "0.4"],
        ["robust", "0", "6.99", "0.0", "1.1"],
      ],
    },
  ],
  AMERCLAIM: [
    {
      about: "A put whose strike falls from 110 to 100",
      args: [calls, 100, payoffs],
      shows: "24.00",
    },
  ],
  AMERQUOTES: [
    {
      about: "How the chain is read",
      args: [chain, 100, 0.05, 0],
      shows: [
        ["expiry", "years", "strike", "type", "bid", "ask", "forward", "vol", "status"],
        ["", "0.5", "80", "put", "0.31", "0.41", "102.53", "0.225", "used"],
        ["", "0.5", "90", "put", "1.46", "1.56", "102.53", "0.213", "used"],
      ],
    },
  ],
  AMERSTRESS: [
    {
      about: "A hedged short put, at a flat volatility of 20%",
      args: [0.2, 100, book, shocks, 0.05],
      shows: [
        ["name", "value", "status", "sell-off", "rally"],
        ["short put", "-60.9", "ok", "-69.5", "21.4"],
        ["hedge", "-400.0", "ok", "40.0", "-20.0"],
        ["total", "-460.9", "ok", "-29.5", "1.4"],
      ],
    },
  ],
};

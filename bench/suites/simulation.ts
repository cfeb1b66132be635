/**
 * AMERSIMULATE beside both tables of Neuberger's (2009) section 5, and its time beside that of the ceilings it needs.
 * `npm run bench -- simulation [options]` adds options to both tables, such as another seed.
 */
import { evaluate } from "../../src/formulas/evaluate";
import type { Table } from "../../src/formulas/job";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { Deadline } from "../../src/numerics/deadline";
import { simulatedOption } from "../../src/simulation";
import { hestonWorld } from "../../src/simulation/heston-world";
import { hedgeErrors } from "../../src/simulation/paths";
import { floorChances, robustHedge } from "../../src/simulation/robust";
import { statisticsOf } from "../../src/simulation/statistics";
import { measure, peakMegabytes, printTable, suiteArguments } from "../harness";

const BASE = { v0: 0.01, kappa: 2, theta: 0.01, xi: 0.2, rho: 0, strike: 100, rate: 0.05, steps: 40 };
const FLOORS = [0, 0.05, 0.08, 0.1];
const COLUMNS = ["delta-gamma", ...FLOORS.map((floor) => `floor ${100 * floor}%`)];

/** Figures further than this from the paper's are printed in bold. */
const AGREEMENT = 0.25;

/** Its name, what differs from the base case, and the paper's standard deviations and 99% losses. */
type Case = readonly [string, Partial<typeof BASE>, readonly number[], readonly number[]];

const TABLE_III: readonly Case[] = [
  ["r 2%, K 95", { rate: 0.02, strike: 95 }, [0.09, 0.36, 0.2, 0.13, 0.11], [0.34, 0.28, 0.14, 0.24, 0.35]],
  ["r 2%, K 100", { rate: 0.02 }, [0.18, 0.54, 0.33, 0.2, 0.19], [0.47, 0.59, 0.38, 0.4, 0.43]],
  ["r 2%, K 105", { rate: 0.02, strike: 105 }, [0.3, 0.63, 0.41, 0.25, 0.25], [0.67, 0.87, 0.66, 0.45, 0.47]],
  ["r 5%, K 95", { strike: 95 }, [0.23, 0.66, 0.41, 0.21, 0.18], [0.8, 0.4, 0.23, 0.3, 0.62]],
  ["r 5%, K 100 (base)", {}, [0.47, 0.91, 0.66, 0.36, 0.33], [1.18, 1.02, 0.68, 0.71, 0.99]],
  ["r 5%, K 105", { strike: 105 }, [0.77, 0.9, 0.75, 0.42, 0.45], [1.18, 1.3, 1.14, 0.68, 0.65]],
  ["r 10%, K 95", { rate: 0.1, strike: 95 }, [0.36, 0.79, 0.55, 0.3, 0.21], [1.29, 0.38, 0.25, 0.3, 0.73]],
  ["r 10%, K 100", { rate: 0.1 }, [0.78, 1.04, 0.94, 0.5, 0.4], [1.79, 1.25, 0.91, 0.77, 1.19]],
  ["r 10%, K 105", { rate: 0.1, strike: 105 }, [0, 0, 0, 0, 0], [0, 0, 0, 0, 0]],
];

const TABLE_IV: readonly Case[] = [
  ["xi 0.1", { xi: 0.1 }, [0.26, 0.98, 0.7, 0.3, 0.19], [0.67, 1.09, 0.77, 0.3, 0.59]],
  [
    "kappa 0.5, xi 0.1",
    { kappa: 0.5, xi: 0.1 },
    [0.52, 0.93, 0.7, 0.4, 0.35],
    [1.57, 1.08, 0.79, 0.77, 1.14],
  ],
  [
    "v0, theta 0.04, xi 0.4",
    { v0: 0.04, theta: 0.04, xi: 0.4 },
    [0.48, 1.27, 1.28, 0.91, 0.78],
    [1.17, 1.39, 1.32, 1.09, 0.88],
  ],
  ["v0 0.0196", { v0: 0.0196 }, [0.49, 0.96, 0.73, 0.44, 0.32], [1.46, 1.23, 0.98, 0.74, 0.87]],
  ["rho -0.5", { rho: -0.5 }, [0.38, 0.91, 0.66, 0.35, 0.25], [1.09, 0.94, 0.66, 0.56, 0.76]],
  ["20 steps", { steps: 20 }, [0.45, 0.92, 0.68, 0.37, 0.35], [1.08, 1.04, 0.76, 0.68, 0.84]],
];

/** The figures of the last so many columns. */
type Figures = Readonly<Record<"stdev" | "loss99", number>>[];

async function simulate(changes: Partial<typeof BASE>): Promise<Figures> {
  const { strike, rate, steps, ...heston } = { ...BASE, ...changes };
  const options = [`steps=${steps}`, `floors=${FLOORS.join("|")}`, "timeout=300", ...suiteArguments].join(
    ";",
  );
  const args = [Object.entries(heston), 100, strike, 1, rate, 0, "put", options];
  const [header, ...hedges] = (await evaluate({ formula: "AMERSIMULATE", args })) as Table;
  return hedges.map((row) => ({
    stdev: Number(row[header.indexOf("stdev")]),
    loss99: Number(row[header.indexOf("loss99")]),
  }));
}

/** The robust hedges of an option that lasts one step longer than the one written. */
async function hedgeOneStepLonger(changes: Partial<typeof BASE>): Promise<Figures> {
  const { strike, rate, steps, ...heston } = { ...BASE, ...changes };
  const never = new Deadline();
  const years = Array.from({ length: steps + 2 }, (_, date) => date / steps);
  const timeline = { carry: new Carry(100, Curve.flat(rate), Curve.flat(0)), years };
  const world = hestonWorld(heston, years[steps + 1], steps + 1, never);
  const longer = simulatedOption(world, timeline, { type: "put", strike, years: years[steps + 1] }, never);
  const hedges = [];
  for (const floor of FLOORS) {
    const chances = floorChances(world.lattice, years, floor, true);
    hedges.push(await robustHedge(world, timeline, longer, chances, never));
  }
  const shorter = { ...world, branches: world.branches.slice(0, -1) };
  const dates = { ...timeline, years: years.slice(0, -1) };
  const written = simulatedOption(shorter, dates, { type: "put", strike, years: 1 }, never);
  return hedgeErrors(shorter, written, hedges, { paths: 100_000, seed: 1 }, never).map((errors) =>
    statisticsOf(errors.sort()),
  );
}

async function compare(title: string, cases: readonly Case[], run = simulate): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const [name, changes, stdev, loss99] of cases) {
    const hedges = await run(changes);
    for (const figure of ["stdev", "loss99"] as const) {
      const cells = hedges.map(({ [figure]: ours }, index): [string, string] => {
        const column = COLUMNS.length - hedges.length + index;
        const paper = { stdev, loss99 }[figure][column];
        const mark = Math.abs(ours - paper) > AGREEMENT * paper ? "**" : "";
        return [COLUMNS[column], `${mark}${ours.toFixed(2)}${mark} (${paper.toFixed(2)})`];
      });
      rows.push({ case: figure === "stdev" ? name : "", figure, ...Object.fromEntries(cells) });
    }
  }
  printTable(`${title}: ours, and the paper's in brackets`, rows);
}

async function ceilings(): Promise<void> {
  for (const floor of FLOORS) {
    const args = [0.1, 100, 100, 1, 0.05, 0, "put", `method=lattice; floor=${floor}`];
    await evaluate({ formula: "AMERBOUND", args });
  }
}

async function main(): Promise<void> {
  const cold = await measure(() => simulate({}));
  const warm = await measure(() => simulate({}), 2);
  const peer = await measure(ceilings, 2);
  printTable("The base case, 100,000 paths", [
    {
      "first call, s": cold.seconds,
      "later calls, s": warm.seconds,
      "later calls, cpu s": warm.cpuSeconds,
      "ratio to four lattice ceilings": warm.cpuSeconds / peer.cpuSeconds,
      "peak MB": peakMegabytes(),
    },
  ]);
  await compare("Table III of section 5", TABLE_III);
  await compare("Table IV", TABLE_IV);
  await compare("At a rate of 2%, hedged for one step longer", TABLE_III.slice(0, 3), hedgeOneStepLonger);
}

void main();

/**
 * AMERSTRESS on 1,000 positions by 100 scenarios, on one worker and on all, and then on ten times the positions.
 * `npm run bench -- stress <chain file> <spot> <rate> [options]` takes a real chain in place of the generated one.
 */

import { readArgument } from "../../src/cli/arguments";
import { spawnNodeThread } from "../../src/pool/node-thread";
import { WorkerPool } from "../../src/pool/pool";
import { run } from "../../src/pool/run";
import { spread } from "../../src/pool/spread";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import type { Argument, Range, Result } from "../../src/sheet/job";
import { readOptions } from "../../src/sheet/options";
import { readRange } from "../../src/sheet/read-market";
import { measure, peakMegabytes, printTable, suiteArguments } from "../harness";

const POSITIONS = 1000;
const LONGEST_YEARS = 2;
/** The speed-up compares the fastest of this many runs. */
const RUNS = 3;

/** American options from 80% to 120% of the spot, two puts for each call, over the quoted expiries. */
function book(count: number, spot: number, expiries: readonly number[]): Range {
  const rows = Array.from({ length: count }, (_, index) => [
    index % 2 === 0 ? 10 : -10,
    index % 3 === 0 ? "call" : "put",
    Math.round(spot * (0.8 + 0.4 * ((index * 0.6180339887) % 1))),
    expiries[Math.floor(expiries.length * ((index * 0.4142135624) % 1))],
  ]);
  return [["quantity", "type", "strike", "expiry"], ...rows];
}

/** Ten spots by five volatilities, now and after a week with a steeper skew and a higher rate. */
function scenarios(): Range {
  const rows = Array.from({ length: 100 }, (_, index) => [
    `scenario ${index + 1}`,
    -0.15 + 0.03 * (index % 10),
    -0.02 + 0.025 * (Math.floor(index / 10) % 5),
    ...(index < 50 ? [0, 0, 0] : [-0.02, 0.005, 7]),
  ]);
  return [["name", "spot", "vol", "skew", "rate", "days"], ...rows];
}

async function inputs(): Promise<{ market: Argument; spot: Argument; rate: Argument; options: string }> {
  const [file, spot, rate, options = ""] = suiteArguments;
  if (file !== undefined) return { market: await readArgument(file, "market"), spot, rate, options };
  return { market: generateChain({ expiries: 50, quotes: 20_000 }), ...SAMPLE_MARKET, options };
}

function missingCells(result: Result): number {
  const rows = typeof result === "number" ? [] : result;
  return rows.reduce((count, row) => count + row.filter((cell) => cell === "").length, 0);
}

async function main(): Promise<void> {
  const { market, spot, rate, options } = await inputs();
  const quoted = readRange(
    { market, spot, rate, dividends: null },
    readOptions("AMERSTRESS", options),
  ).market;
  const expiries = quoted.expiries.map(({ years }) => years).filter((years) => years <= LONGEST_YEARS);
  const args = (count: number) => [
    market,
    spot,
    book(count, quoted.carry.spot, expiries),
    scenarios(),
    rate,
    null,
    options,
  ];

  async function row(
    workers: string,
    positions: number,
    work: (args: Argument[]) => Promise<Result>,
    runs = 1,
  ) {
    const own = args(positions);
    const { seconds, cpuSeconds, value } = await measure(() => work(own), runs);
    const perCell = (1e6 * cpuSeconds) / (100 * positions);
    return {
      positions,
      workers,
      seconds,
      "cpu µs a cell": perCell,
      "peak MB": peakMegabytes(),
      missing: missingCells(value),
    };
  }
  const pool = new WorkerPool(spawnNodeThread, 1);
  const onAll = (own: Argument[]) => run("AMERSTRESS", own);
  const onOne = (own: Argument[]) => spread(pool, { formula: "AMERSTRESS", args: own });
  // In a first call each worker also starts, reads the chain and fits its surface, none of which is shared out.
  const allFirst = await row("all, first call", POSITIONS, onAll);
  const all = await row("all", POSITIONS, onAll, RUNS);
  const large = await row("all", 10 * POSITIONS, onAll);
  const oneFirst = await row("1, first call", POSITIONS, onOne);
  const one = await row("1", POSITIONS, onOne, RUNS);
  printTable("AMERSTRESS, 100 scenarios; the peak is the process's so far", [
    allFirst,
    all,
    large,
    oneFirst,
    one,
  ]);
  printTable("Ratios", [
    { ratio: "speed on all workers, to one", measured: one.seconds / all.seconds, target: "1.7 or more" },
    { ratio: "the same in a first call", measured: oneFirst.seconds / allFirst.seconds },
    { ratio: "time for ten times the positions", measured: large.seconds / all.seconds, target: "about 10" },
  ]);
}

void main();

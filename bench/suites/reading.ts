/** Time and memory through AMERQUOTES at two sizes, beside Papa Parse splitting the same quotes out of CSV text. */
import { execFileSync } from "node:child_process";
import Papa from "papaparse";
import { isoDate } from "../../src/findings/serial";
import { evaluate } from "../../src/formulas/evaluate";
import { readOptions } from "../../src/formulas/options";
import type { Range } from "../../src/reader/cells/range";
import { rangeDescription } from "../../src/reader/describe-range";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { measure, peakMegabytes, printTable, suiteArguments } from "../harness";

const SIZES = ["20000", "200000"];
const LAYOUTS = ["list", "symbols"];
const EXPIRIES = 100;
const RUNS = 3;

/** The slowest layout to read: nothing but a symbol says what each row is. */
function asSymbols([title, , ...rows]: Range): Range {
  const symbolOf = ([expiry, strike, type]: Range[number]) =>
    `DEMO${isoDate(Number(expiry)).slice(2).replaceAll("-", "")}${type === "call" ? "C" : "P"}${strike}`;
  return [title, ["symbol", "bid", "ask"], ...rows.map((row) => [symbolOf(row), row[3], row[4]])];
}

function heldMegabytes(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

async function measureCase(layout: string, quotes: number): Promise<Record<string, number | string>> {
  const { spot, rate } = SAMPLE_MARKET;
  const list = generateChain({ quotes, expiries: EXPIRIES });
  const range = layout === "list" ? list : asSymbols(list);
  // A new spot each time, or the second run would find the first one's market.
  let lastSpot: number = spot;
  const readAfresh = async () => {
    lastSpot += 1e-9;
    await evaluate({ formula: "AMERQUOTES", args: [range, lastSpot, rate] });
  };

  const before = heldMegabytes();
  await readAfresh();
  const memory = { "peak MB": peakMegabytes(), "MB kept": Math.round(heldMegabytes() - before) };
  const whole = await measure(readAfresh, RUNS);
  const known = await measure(
    () => evaluate({ formula: "AMERLOWER", args: [range, lastSpot, spot, 0.5, rate] }),
    RUNS,
  );
  const cells = await measure(() => rangeDescription(range, readOptions("AMERQUOTES", null)).quotes, RUNS);
  const text = Papa.unparse(range.map((row) => [...row]));
  const peer = await measure(() => Papa.parse(text, { dynamicTyping: true }).data.length, RUNS);
  return {
    layout,
    quotes,
    "cells to quotes, s": cells.cpuSeconds,
    "AMERQUOTES, s": whole.cpuSeconds,
    "µs a quote": (1e6 * whole.cpuSeconds) / quotes,
    "times Papa Parse": whole.cpuSeconds / peer.cpuSeconds,
    "a later price, s": known.cpuSeconds,
    ...memory,
  };
}

/** Each case has a process of its own, so that its peak memory is its own. */
function measureApart(layout: string, size: string): Record<string, number | string> {
  const output = execFileSync(process.execPath, [...process.execArgv, process.argv[1], layout, size]);
  return JSON.parse(String(output)) as Record<string, number | string>;
}

if (suiteArguments.length > 0) {
  void measureCase(suiteArguments[0], Number(suiteArguments[1])).then((row) =>
    console.log(JSON.stringify(row)),
  );
} else {
  const rows = LAYOUTS.flatMap((layout) => SIZES.map((size) => measureApart(layout, size)));
  printTable("Reading a chain (processor time)", rows);
}

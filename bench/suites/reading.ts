/** Time and memory through AMERQUOTES at two sizes, beside Papa Parse splitting the same quotes out of CSV text. */
import Papa from "papaparse";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { evaluate } from "../../src/sheet/evaluate";
import type { Range } from "../../src/sheet/job";
import { readOptions } from "../../src/sheet/options";
import { describeRange } from "../../src/sheet/read-market";
import { isoDate } from "../../src/sheet/reader/dates";
import { measure, peakMegabytes, printTable } from "../harness";

const SIZES = [20_000, 200_000];
const EXPIRIES = 100;
const RUNS = 3;

/** The slowest layout to read: nothing but a symbol says what each row is. */
function asSymbols([title, , ...rows]: Range): Range {
  const symbolOf = ([expiry, strike, type]: Range[number]) =>
    `DEMO${isoDate(Number(expiry)).slice(2).replaceAll("-", "")}${type === "call" ? "C" : "P"}${strike}`;
  return [title, ["symbol", "bid", "ask"], ...rows.map((row) => [symbolOf(row), row[3], row[4]])];
}

async function measureRange(layout: string, range: Range): Promise<Record<string, number | string>> {
  const { spot, rate } = SAMPLE_MARKET;
  const quotes = range.length - 2;
  const text = Papa.unparse(range.map((row) => [...row]));
  const peer = await measure(() => Papa.parse(text, { dynamicTyping: true }).data.length, RUNS);
  const cells = await measure(() => describeRange(range, readOptions("AMERQUOTES", null)), RUNS);
  // A new spot each time, or the second run would find the first one's market.
  let run = 0;
  const whole = await measure(async () => {
    await evaluate({ formula: "AMERQUOTES", args: [range, spot + ++run * 1e-9, rate] });
  }, RUNS);
  const again = await measure(
    () => evaluate({ formula: "AMERLOWER", args: [range, spot + run * 1e-9, spot, 0.5, rate] }),
    RUNS,
  );
  return {
    layout,
    quotes,
    "cells to quotes, s": cells.cpuSeconds,
    "AMERQUOTES, s": whole.cpuSeconds,
    "µs a quote": (1e6 * whole.cpuSeconds) / quotes,
    "times Papa Parse": whole.cpuSeconds / peer.cpuSeconds,
    "AMERLOWER on a known range, s": again.cpuSeconds,
    "peak MB so far": peakMegabytes(),
  };
}

async function main(): Promise<void> {
  const rows = [];
  for (const quotes of SIZES) {
    const list = generateChain({ quotes, expiries: EXPIRIES });
    rows.push(await measureRange("list", list), await measureRange("symbols", asSymbols(list)));
  }
  printTable("Reading a chain (processor time)", rows);
}

void main();

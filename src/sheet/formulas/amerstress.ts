import { AmerboundError } from "../../errors";
import { refuseMisfit } from "../../market/misfit";
import { Deadline } from "../../numerics/deadline";
import { ceilingMeasure, lowerMeasure, replicationMeasure, type Measure } from "../../risk/stress/measures";
import { revalue } from "../../risk/stress/revalue";
import type { Context, Formula } from "../job";
import { readOptions, type Options } from "../options";
import { resultCells } from "../parts";
import { readMarket, tradesQuotes, type MarketReading } from "../read-market";
import { settingOf } from "../terms";
import { readCeilingSettings } from "./amerbound/settings";
import { handOf } from "./amerstress/deal";
import { readPositions, readScenarios } from "./amerstress/read-book";
import { joinShares, packShare } from "./amerstress/shares";
import type { Line } from "./amerstress/table";

/** About 1 GB, on the way from the workers to the caller. */
const MOST_CELLS = 10_000_000;
const MOST_QUOTED_DATES = 40;
const REPORT_INTERVAL_MS = 50;

function readMeasure(options: Options, { market, calendar }: MarketReading): Measure {
  const quotes = { repair: options.repair, dates: Math.min(options.expiries, MOST_QUOTED_DATES) };
  if (options.measure === "lower") return lowerMeasure(market, options, quotes);
  if (options.measure === "bound")
    return ceilingMeasure(market, readCeilingSettings(options, calendar), quotes);
  return replicationMeasure(options);
}

/** Gives each value its time, and reports now and then. */
function starter(context: Context, total: number, timeout: number): (done: number) => Deadline {
  let reported = -Infinity;
  return (done) => {
    const now = performance.now();
    if (now - reported >= REPORT_INTERVAL_MS) {
      reported = now;
      context.report({ done, total, timeout });
    }
    return new Deadline(timeout);
  };
}

export const amerstress: Formula = async (args, context) => {
  const cells = resultCells({ formula: "AMERSTRESS", args }) ?? 0;
  if (cells > MOST_CELLS) {
    throw new AmerboundError(
      `positions and scenarios: ${cells} cells is past the limit of ${MOST_CELLS}. Split the book or the scenarios.`,
    );
  }
  const options = readOptions("AMERSTRESS", args[6], context.defaults);
  const scenarios = readScenarios(args[3], options.dynamics);
  const reading = readMarket({ market: args[0], spot: args[1], rate: args[4], dividends: args[5] }, options);
  const model = reading.market.onOwnForwards();
  const book = readPositions(args[2], settingOf(reading), (option) => {
    if (option.style === "european" || !tradesQuotes(options)) refuseMisfit(model, option);
  });
  const hand = handOf(book, scenarios.length, context.part ?? { index: 0, count: 1 });
  const entries = hand.positions.map((index) => ({ index, ...book[index] }));
  const sound = entries.filter((entry) => "position" in entry);

  const { outcomes, inadmissible } = await revalue({
    market: model,
    measure: readMeasure(options, reading),
    dynamics: options.dynamics,
    positions: sound.map((entry) => entry.position),
    shocks: scenarios.map((scenario) => scenario.shock),
    chosen: hand.scenarios,
    start: starter(context, sound.length * (hand.scenarios.length + 1), options.timeout),
  });

  const profits = new Float64Array(scenarios.length).fill(NaN);
  const lines: Line[] = [
    ...sound.map(({ index, name }, order) => ({ index, name, ...outcomes[order] })),
    ...entries.filter((entry) => "problem" in entry).map((entry) => ({ ...entry, profits, faults: 0 })),
  ];
  const names = scenarios.map((scenario) => scenario.name);
  const packed = packShare({ names, scenarios: hand.scenarios, inadmissible, lines });
  return context.part ? packed : joinShares([packed]);
};

/** The profit and loss of a book under scenarios. */
import type { BookEntry, HeldEntry, Scenario } from "../book/book";
import { labelOf, lotsOf, reporter, withProblem, type Lot, type Progressing } from "../book/lots";
import { ceilingMeasure, lowerMeasure, replicationMeasure, type Measure } from "../book/measures";
import { cellsOf, type Part } from "../book/partition";
import { revalue } from "../book/revalue";
import { noShock, type Shock } from "../book/shocked-market";
import type { Finding } from "../findings/finding";
import { refuseMisfit } from "../fit/misfit";
import { Deadline } from "../numerics/deadline";
import type { Basis, Market } from "../pricing/market";
import { refuseUnknownKeys, settle, STRESS_SETTINGS, type OptionsOf } from "../pricing/settings";
import { ceilingSettings } from "./ceiling";
import { bookOf, type Book, type Markets, type PositionInput } from "./positions";
import { scenariosOf, type ScenarioInput, type Scenarios } from "./scenarios";
import { joinShards, type StressedPosition, type StressShard, type StressTest } from "./stress-result";

export interface StressOptions extends OptionsOf<typeof STRESS_SETTINGS>, Progressing {}

const MOST_QUOTED_DATES = 40;

/** How American positions are valued, and whether that trades the quotes as they are. */
function measureOf(
  market: Market,
  options: StressOptions,
): { measure: Measure; basis: Basis; isTraded: boolean } {
  const settings = settle(STRESS_SETTINGS, options);
  const quotes = {
    repair: market.source.terms.repair,
    dates: Math.min(settings.expiries, MOST_QUOTED_DATES),
  };
  const on = (isTraded: boolean, build: (model: Basis["model"]) => Measure) => {
    const basis = isTraded ? market.traded : market.fitted(settings.dynamics);
    return { measure: build(basis.model), basis, isTraded };
  };
  if (settings.measure === "replicate") return on(false, () => replicationMeasure(settings));
  if (settings.measure === "lower")
    return on(settings.bound === "modelfree", (model) => lowerMeasure(model, settings, quotes));
  const ceiling = ceilingSettings(options, market.calendar);
  return on(ceiling.method === "listed", (model) => ceilingMeasure(model, ceiling, quotes));
}

/** What the scenarios do to one underlying. One that no row covers stays where it is. */
function shocksOn(
  { underlying, beta, options }: Lot<StressOptions>,
  scenarios: readonly Scenario[],
): Shock[] {
  const { dynamics } = settle(["dynamics"], options);
  return scenarios.map(({ shifts }) => {
    const own = shifts.get(underlying) ?? shifts.get("") ?? noShock(dynamics);
    return { ...own, spot: beta * own.spot, dynamics: own.dynamics ?? dynamics };
  });
}

/** Cash never moves, and a position with a problem has no figures. */
function unmoved(entry: BookEntry, scenarios: number): StressedPosition {
  const still = { ...labelOf(entry), profits: new Float64Array(scenarios), faults: 0 };
  if ("position" in entry) return { ...still, value: entry.position.units };
  return { ...still, problem: entry.problem, profits: still.profits.fill(NaN) };
}

async function stressLot(
  lot: Lot<StressOptions>,
  scenarios: readonly Scenario[],
  chosen: readonly number[],
  report: (done: number) => void,
) {
  const { market, options } = lot;
  const { dynamics, timeout } = settle(["dynamics", "timeout"], options);
  const { measure, basis, isTraded } = measureOf(market, options);
  const { model } = market.fitted(dynamics);
  const positions = new Map<number, StressedPosition>();
  const sound: [number, HeldEntry][] = [];
  for (const [place, entry] of lot.entries) {
    const { option } = entry.position;
    try {
      if (option && (option.style === "european" || !isTraded)) refuseMisfit(model, option);
      sound.push([place, entry]);
    } catch (error) {
      positions.set(place, unmoved(withProblem(entry, error), scenarios.length));
    }
  }
  const { outcomes, inadmissible } = await revalue({
    market: model,
    measure,
    dynamics,
    positions: sound.map(([, { position, marks }]) => ({ ...position, mark: marks?.price })),
    shocks: shocksOn(lot, scenarios),
    chosen,
    start(done) {
      report(done);
      return new Deadline(timeout);
    },
  });
  sound.forEach(([place, entry], order) => positions.set(place, { ...labelOf(entry), ...outcomes[order] }));
  return { positions, inadmissible, warnings: basis.warnings };
}

/** @internal One part of a stress test, or all of it. */
export async function stressShard(
  book: Book<StressOptions>,
  { scenarios, notes }: Scenarios,
  progress: Progressing,
  part: Part = { index: 0, count: 1 },
): Promise<StressShard> {
  const cells = cellsOf(book.entries, scenarios.length, part);
  const valuesEach = cells.scenarios.length + 1;
  const report = reporter(
    progress,
    cells.positions.filter((place) => "position" in book.entries[place]).length * valuesEach,
  );
  let done = 0;
  const positions = new Map<number, StressedPosition>();
  const inadmissible = new Set<number>();
  const warnings = new Map<string, readonly Finding[]>();
  for (const lot of lotsOf(book, cells.positions)) {
    if ("entry" in lot) {
      positions.set(lot.place, unmoved(lot.entry, scenarios.length));
      continue;
    }
    const before = done;
    done += lot.entries.size * valuesEach;
    try {
      const result = await stressLot(lot, scenarios, cells.scenarios, (own) => report(before + own));
      for (const [place, position] of result.positions) positions.set(place, position);
      for (const scenario of result.inadmissible) inadmissible.add(scenario);
      warnings.set(lot.underlying, result.warnings);
    } catch (error) {
      // One underlying's market leaves the others standing.
      if (book.markets.size === 1) throw error;
      for (const [place, entry] of lot.entries)
        positions.set(place, unmoved(withProblem(entry, error), scenarios.length));
    }
  }
  return {
    names: scenarios.map((scenario) => scenario.name),
    scenarios: cells.scenarios,
    inadmissible: [...inadmissible],
    positions,
    underlyings: book.underlyings,
    notes: [...book.notes, ...notes],
    warnings: [...book.warnings, ...[...warnings.values()].flat()],
  };
}

/** Revalues a book under each scenario. A position that cannot be valued has a `problem`, and leaves the others standing. */
export async function stress(
  markets: Markets,
  positions: readonly PositionInput[],
  scenarios: readonly ScenarioInput[],
  options: StressOptions = {},
): Promise<StressTest> {
  refuseUnknownKeys(options, ["onProgress"]);
  settle(STRESS_SETTINGS, options);
  const book = bookOf(markets, positions, options);
  return joinShards([await stressShard(book, scenariosOf(scenarios, book.underlyings), options)]);
}

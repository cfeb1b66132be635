/** The values that the Price view sets side by side, each with the call that gives it. */
import { statement } from "../../src/findings/describe";
import type { Finding } from "../../src/findings/finding";
import type { FormulaName, OutputValue } from "../../src/formulas/catalog";
import type { Answer } from "../../src/formulas/job";
import type { OptionName, Options } from "../../src/formulas/option-keys";
import { methodOf } from "../../src/formulas/typed-options";
import { DYNAMICS } from "../../src/market/dynamics";
import { buildCall, isObstacle, type Call, type CallSource, type Obstacle } from "./call";
import { formatPrice, listInWords } from "./format";
import type { OptionChanges } from "./options-text";

/** Prices that differ by less than this share are the same, as far as the methods can tell. */
const SAME_PRICE = 1e-6;
/** A ceiling whose search ran its course is closer than this share to its model. */
const NOTABLE_GAP = 1e-4;

export type PricingFormula = "AMERBOUND" | "AMERLOWER" | "AMERQVBOUND" | "REPLICATE";

export interface Measure {
  readonly id: string;
  readonly name: string;
  /** What it assumes, in a few words. */
  readonly caption: string;
  readonly kind: "model-free" | "model" | "european";
  readonly call: { readonly formula: PricingFormula; readonly args: Call["args"] };
  /** The formula, without its `=`, that gives the value alone. */
  readonly formula: string;
}

/** The option's own quote. */
export interface Listing {
  readonly bid: number;
  readonly ask?: number;
}

export interface Valuation {
  readonly value?: number;
  /** What it assumes, in a sentence. */
  readonly assumes?: string;
  readonly caveat?: string;
  readonly listing?: Listing;
  readonly warnings?: readonly Finding[];
  readonly error?: string;
}

export type PricedMeasure = Measure & Valuation;

export interface PriceBand {
  readonly low: number;
  readonly high: number;
}

type Wanted = Partial<Record<OptionName, string | number>>;

interface Recipe extends Pick<Measure, "id" | "caption" | "kind"> {
  readonly formula: PricingFormula;
  readonly wanted?: Wanted;
}

/** States only what the workbook does not already say, so that an inserted formula goes on following it. */
function differences(options: Options, wanted: Wanted): OptionChanges {
  return Object.fromEntries(
    Object.entries(wanted).filter(([key, value]) => options[key as OptionName] !== value),
  );
}

function ceilingRecipes(options: Options): Recipe[] {
  const ceiling = {
    id: "ceiling",
    formula: "AMERBOUND",
    caption: "no arbitrage",
    kind: "model-free",
  } as const;
  const { exercise = "continuous" } = options;
  const isOnLattice = methodOf(options) === "lattice";
  if (!isOnLattice && exercise === "continuous") return [ceiling];
  const caption = isOnLattice ? "on the lattice" : "exercise on set dates";
  const wanted = {
    method: "listed",
    floor: 0,
    floorshare: 0,
    ...(options.exercise && { exercise: "continuous" }),
  };
  return [
    { ...ceiling, wanted },
    { id: "restricted", formula: "AMERBOUND", caption, kind: "model" },
  ];
}

const VARIATION: Recipe = {
  id: "variation",
  formula: "AMERQVBOUND",
  caption: "limited variation",
  kind: "model",
};

function recipes(ceilingOptions: Options, source: CallSource): Recipe[] {
  return [
    ...ceilingRecipes(ceilingOptions),
    ...(source.fields.variation.trim() ? [VARIATION] : []),
    ...DYNAMICS.map((dynamics): Recipe => ({
      id: dynamics,
      formula: "REPLICATE",
      caption: source.fields.future.trim() ? `${dynamics}, own smile` : dynamics,
      kind: "model",
      wanted: { dynamics },
    })),
    {
      id: "exponential",
      formula: "AMERLOWER",
      caption: "Black-Scholes",
      kind: "model",
      wanted: { bound: "exponential" },
    },
    {
      id: "modelfree",
      formula: "AMERLOWER",
      caption: "no arbitrage",
      kind: "model-free",
      wanted: { bound: "modelfree" },
    },
    { id: "european", formula: "REPLICATE", caption: "no early exercise", kind: "european" },
  ];
}

function toMeasure({ formula, wanted = {}, ...labels }: Recipe, source: CallSource): Measure | Obstacle {
  const plain = buildCall(formula, source);
  if (isObstacle(plain)) return plain;
  const options = differences(plain.options, wanted);
  const value = buildCall(formula, source, { options });
  const detail = buildCall(formula, source, { options: { ...options, output: "detail" } });
  if (isObstacle(value)) return value;
  if (isObstacle(detail)) return detail;
  const call = { formula, args: value.args };
  if (labels.kind === "european")
    return {
      ...labels,
      name: "European",
      call,
      formula: `VLOOKUP("european",${detail.text},2,FALSE)`,
    };
  return { ...labels, name: formula, call, formula: value.text };
}

export function listMeasures(source: CallSource): Measure[] | Obstacle {
  const ceiling = buildCall("AMERBOUND", source);
  const isVariationAlone = source.fields.variation.trim() !== "" && source.fields.market.trim() === "";
  if (isObstacle(ceiling) && !isVariationAlone) return ceiling;
  const measures: Measure[] = [];
  for (const recipe of isObstacle(ceiling) ? [VARIATION] : recipes(ceiling.options, source)) {
    const measure = toMeasure(recipe, source);
    if (isObstacle(measure)) return measure;
    measures.push(measure);
  }
  return measures;
}

/** The measure whose call is the given formula as the fields state it. */
export function measureOf(
  formula: FormulaName,
  measures: readonly Measure[],
  source: CallSource,
): string | undefined {
  const call = buildCall(formula, source);
  return isObstacle(call) ? undefined : measures.find((measure) => measure.formula === call.text)?.id;
}

type Detail = OutputValue<PricingFormula, "detail">;

function caveatsOf(detail: Detail): (string | false | undefined)[] {
  if ("solver" in detail) {
    const { gap = 0, relativeGap = 0, listed, order } = detail;
    // American options, and an order's limits, leave a gap that no search could close.
    const isSearch = listed?.hedge !== "exercised with it" && !order;
    return [
      isSearch &&
        relativeGap > NOTABLE_GAP &&
        `The search stopped early: the best ceiling may be up to ${formatPrice(gap)} lower.`,
    ];
  }
  if (!("matching" in detail)) return [];
  const { note, inadmissible } = detail;
  return [note && statement(note), inadmissible && `Under this rule ${statement(inadmissible)}.`];
}

export function valuationOf(kind: Measure["kind"], { value: detail, warnings }: Answer<Detail>): Valuation {
  if (kind === "european")
    return { value: detail.european, assumes: "The same option if it could be exercised only at expiry." };
  return {
    value: detail.value,
    assumes: detail.assumes,
    caveat: caveatsOf(detail).filter(Boolean).join(" "),
    listing: detail.listedBid === undefined ? undefined : { bid: detail.listedBid, ask: detail.listedAsk },
    warnings,
  };
}

export function bandOf(measures: readonly PricedMeasure[]): PriceBand | undefined {
  const [low, high] = ["modelfree", "ceiling"].map(
    (id) => measures.find((measure) => measure.id === id)?.value,
  );
  return low === undefined || high === undefined ? undefined : { low, high };
}

/** A sentence for each side of the band that a model's value, or the trader's, lies beyond. */
export function outsideBand(
  measures: readonly PricedMeasure[],
  band: PriceBand,
  ownPrice?: number,
): string[] {
  const claims = measures
    .filter(({ kind }) => kind === "model")
    .map(({ name, caption, value }) => ({ name: `${name} (${caption})`, value }))
    .concat({ name: "Your price", value: ownPrice });
  const slack = SAME_PRICE * band.high;
  const sides = [
    {
      where: `above the ceiling of ${formatPrice(band.high)}`,
      isBeyond: (value: number) => value > band.high + slack,
    },
    {
      where: `below the floor of ${formatPrice(band.low)}`,
      isBeyond: (value: number) => value < band.low - slack,
    },
  ];
  return sides.flatMap(({ where, isBeyond }) => {
    const names = claims
      .filter(({ value }) => value !== undefined && isBeyond(value))
      .map(({ name }) => name);
    if (names.length === 0) return [];
    return `${listInWords(names)} ${names.length > 1 ? "are" : "is"} outside the model-free band, ${where}.`;
  });
}

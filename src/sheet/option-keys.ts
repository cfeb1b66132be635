/** Every key of the `options` argument: whose it is, its default, and how its value is read. */
import { AmerboundError } from "../errors";
import { FORMULA_NAMES, type FormulaName } from "./catalog";
import { readNumber, readVolatility, shown } from "./cells";
import type { Cell } from "./job";
import { readChoice } from "./words";

/** The values that a key takes. */
interface Domain<Value> {
  readonly choices?: readonly string[];
  /** A number's limits, as in "a whole number from 1 to 500". */
  readonly limits?: string;
  read(cell: Cell, name: string): Value;
}

export interface OptionKey<Value> extends Domain<Value> {
  readonly formulas: readonly FormulaName[];
  readonly help: string;
  /** undefined where the formula decides. */
  readonly fallback: Value;
}

type Owners = readonly FormulaName[];

function key<Value, Fallback extends Value | undefined>(
  formulas: Owners,
  fallback: Fallback,
  domain: Domain<Value>,
  help: string,
): OptionKey<Value | Fallback> {
  return { formulas, help, fallback, ...domain };
}

function choice<const Choice extends string>(
  formulas: Owners,
  choices: readonly Choice[],
  help: string,
): OptionKey<Choice> {
  return key(formulas, choices[0], { choices, read: (cell, name) => readChoice(cell, name, choices) }, help);
}

function limited(limits: string, isWithin: (value: number) => boolean, parse = readNumber): Domain<number> {
  return {
    limits,
    read(cell, name) {
      const value = parse(cell, name);
      if (isWithin(value)) return value;
      throw new AmerboundError(`${name}: ${shown(cell)} is out of range. Use ${limits}.`);
    },
  };
}

const wholeNumber = (least: number, most: number) =>
  limited(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );

const SECONDS = limited("a number above 0", (value) => value > 0);
const SHARE = limited("a share from 0 to 1", (value) => value >= 0 && value <= 1);
const VOLATILITY = limited("a volatility of 0 or more", (value) => value >= 0, readVolatility);

function orAll(count: Domain<number>): Domain<number> {
  return {
    limits: `${count.limits}, or all`,
    read: (cell, name) => (isWord(cell, "all") ? Infinity : count.read(cell, name)),
  };
}

function listOf(item: Domain<number>): Domain<number[]> {
  return {
    limits: `${item.limits} for each`,
    read: (cell, name) => listed(cell).map((each) => item.read(each, name)),
  };
}

function listed(cell: Cell): Cell[] {
  return typeof cell === "string" ? cell.split("|").map((item) => item.trim()) : [cell];
}

function isWord(cell: Cell, word: string): boolean {
  return String(cell).trim().toLowerCase() === word;
}

/** Dates stay cells here, because they need the valuation date. */
function readExercise(cell: Cell, name: string): "continuous" | "discrete" | Cell[] {
  return /\d/.test(String(cell)) ? listed(cell) : readChoice(cell, name, ["continuous", "discrete"] as const);
}

export const SMILE_RULES = [
  "sticky-strike",
  "absolute-sticky",
  "absolute-floating",
  "relative-floating",
] as const;

export function readSmileRule(cell: Cell, name: string): (typeof SMILE_RULES)[number] {
  return isWord(cell, "sticky-delta") ? "relative-floating" : readChoice(cell, name, SMILE_RULES);
}

const ALL = FORMULA_NAMES;
const BOUND: Owners = ["AMERBOUND", "AMERSTRESS"];
const LOWER: Owners = ["AMERLOWER", "AMERSTRESS"];
const REPLICATE: Owners = ["REPLICATE", "AMERSTRESS"];
const SIMULATE: Owners = ["AMERSIMULATE"];

export const OPTION_KEYS = {
  asof: key(
    ALL,
    undefined,
    { read: (cell) => cell },
    "The valuation date, which dates need. It beats a date in the range.",
  ),
  quotes: key(
    ALL,
    undefined,
    { read: (cell, name) => readChoice(cell, name, ["price", "vol"] as const) },
    "What the range holds: price or vol. By default prices, unless its labels say volatilities.",
  ),
  style: choice(ALL, ["auto", "european", "american"], "The exercise style of the quoted options."),
  repair: choice(ALL, ["auto", "off"], "Whether arbitrage among the quotes is loosened away, or refused."),
  output: key(ALL, "value", { read: (cell) => String(cell) }, "The value, or the name of a table."),
  timeout: key(ALL, 30, SECONDS, "The seconds allowed for one price."),
  method: choice(
    BOUND,
    ["listed", "lattice"],
    "listed holds on every path; lattice only on its own prices and dates.",
  ),
  expiries: key(
    BOUND,
    12,
    orAll(wholeNumber(1, 10_000)),
    "How many quoted expiries the listed hedge may use.",
  ),
  nodes: key(BOUND, undefined, wholeNumber(3, 2001), "Price nodes a date; automatic by default."),
  steps: key([...BOUND, ...SIMULATE], 40, wholeNumber(1, 500), "The lattice's time steps."),
  floor: key(BOUND, 0, VOLATILITY, "The least future implied volatility. It selects the lattice."),
  floorshare: key(BOUND, 0, SHARE, "The floor as a share of each node's forward volatility."),
  exercise: key(
    BOUND,
    undefined,
    { read: readExercise },
    "continuous (listed default), discrete (lattice default), or dates a|b|c.",
  ),
  solver: choice(
    [...BOUND, "AMERCLAIM"],
    ["auto", "glpk", "highs", "interior"],
    "The linear-programme solver.",
  ),
  bound: choice(
    LOWER,
    ["exponential", "modelfree"],
    "The Black-Scholes bound, or the one that the bids alone support.",
  ),
  points: key(LOWER, 2, wholeNumber(0, 8), "The breakpoints of the exercise rule."),
  dynamics: {
    ...choice(REPLICATE, SMILE_RULES, "How the smile moves. sticky-delta means relative-floating."),
    read: readSmileRule,
  },
  matching: choice(
    REPLICATE,
    ["smooth", "intersection"],
    "How each slice is matched; intersection is the paper's.",
  ),
  slices: key(REPLICATE, 32, wholeNumber(1, 1024), "The time slices."),
  spacing: choice(REPLICATE, ["uniform", "square"], "How the slices are spaced."),
  measure: choice(
    ["AMERSTRESS"],
    ["replicate", "bound", "lower"],
    "Which formula values an American position.",
  ),
  paths: key(SIMULATE, 100_000, wholeNumber(100, 2_000_000), "The simulated paths."),
  seed: key(SIMULATE, 1, wholeNumber(0, 2 ** 31 - 1), "The seed of the random paths."),
  floors: key(
    SIMULATE,
    undefined,
    listOf(VOLATILITY),
    "Volatility floors a|b|c. By default 0, 50%, 80% and 100% of the long-run volatility.",
  ),
};

export type OptionName = keyof typeof OPTION_KEYS;

/** A key's help, and then the values that it takes. `spell` marks a word up. */
export function describeOption(
  { help, choices, limits }: OptionKey<unknown>,
  spell = (word: string) => word,
): string {
  if (choices) return `${help} One of ${choices.map(spell).join(", ")}.`;
  return limits ? `${help} It takes ${limits}.` : help;
}

/** Reads the `options` argument. A formula's option beats the workbook's setting, which beats the default. */
import { AmerboundError } from "../errors";
import { CATALOG, type FormulaName } from "./catalog";
import { isBlank, shown, toRange } from "./cells";
import type { Argument, Cell, Defaults } from "./job";
import { OPTION_KEYS, type OptionKey, type OptionName } from "./option-keys";
import { usedRows } from "./reader/tidy";
import { nearest, readChoice } from "./words";

type OptionValues = { readonly [Name in OptionName]: (typeof OPTION_KEYS)[Name]["fallback"] };

export interface Options extends OptionValues {
  readonly formula: FormulaName;
  /** The keys that the formula itself gives. A workbook's `asof` yields to the range's date; a stated one does not. */
  readonly stated: ReadonlySet<OptionName>;
}

const OPTION_NAMES = Object.keys(OPTION_KEYS) as OptionName[];

const OUTPUTS = new Set(Object.values(CATALOG).flatMap(({ outputs }) => outputs));

function notPairError(item: string): AmerboundError {
  const word = item.toLowerCase();
  const remedy = OUTPUTS.has(word)
    ? `Write "output=${word}"`
    : /^(?:put|call|p|c|[-+.\d]+%?)$/.test(word)
      ? "Check the order of the arguments"
      : 'Write, say, "output=detail; timeout=60"';
  return new AmerboundError(`options: ${shown(item)} is not key=value. ${remedy}.`);
}

function pairsInText(text: string): [Cell, Cell][] {
  return text
    .split(/[;\n]/)
    .map((item) => item.trim())
    .filter((item) => item !== "")
    .map((item) => {
      const [key, value, ...others] = item.split("=");
      if (others.length > 0)
        throw new AmerboundError(
          `options: ${shown(item)} has more than one =. Separate options with semicolons.`,
        );
      if (!key || !value) throw notPairError(item);
      return [key, value.trim()];
    });
}

function pairsInRow(row: readonly Cell[], index: number): [Cell, Cell][] {
  const filled = row.filter((cell) => !isBlank(cell));
  const isTitle = index === 0 && filled.length === 1 && /^options?:?$/i.test(String(filled[0]).trim());
  if (isTitle) return [];
  if (filled.every((cell) => String(cell).includes("=")))
    return filled.flatMap((cell) => pairsInText(String(cell)));
  if (row.length === 1) return pairsInText(String(row[0]));
  if (typeof row[0] !== "string" || isBlank(row[0]) || !row.slice(2).every(isBlank)) {
    throw new AmerboundError(
      `options, row ${index + 1}: expected a key and its value. Select two columns, with the keys in the first.`,
    );
  }
  const isHeader = index === 0 && /^values?$/i.test(String(row[1]).trim());
  return isHeader ? [] : [[row[0], row[1]]];
}

function readKey(cell: Cell): OptionName {
  const word = String(cell).trim().toLowerCase();
  if (Object.hasOwn(OPTION_KEYS, word)) return word as OptionName;
  throw new AmerboundError(
    `options: the key ${shown(word)} is unknown. Did you mean ${nearest(word, OPTION_NAMES)}?`,
  );
}

/** The keys whose value may be 0. For the others, a blank value cell leaves the key unset. */
const TAKES_ZERO: ReadonlySet<OptionName> = new Set(["floor", "floorshare", "floors", "points", "seed"]);

/** The keys and unread values that an `options` argument gives. */
export function statedOptions(argument: Argument): Map<OptionName, Cell> {
  const stated = new Map<OptionName, Cell>();
  for (const [keyCell, valueCell] of usedRows(toRange(argument)).flatMap(pairsInRow)) {
    const name = readKey(keyCell);
    if (isBlank(valueCell) && !TAKES_ZERO.has(name)) continue;
    const value = isBlank(valueCell) ? 0 : valueCell;
    if (stated.has(name) && stated.get(name) !== value) {
      throw new AmerboundError(`options: ${name} is given twice, with different values. Remove one.`);
    }
    stated.set(name, value);
  }
  return stated;
}

export function readOptions(formula: FormulaName, argument: Argument, defaults: Defaults = {}): Options {
  const given = statedOptions(argument);
  const values: Record<string, unknown> = {};
  const stated = new Set<OptionName>();
  for (const name of OPTION_NAMES) {
    const key: OptionKey<unknown> = OPTION_KEYS[name];
    const own = given.get(name);
    values[name] = key.fallback;
    if (!key.formulas.includes(formula)) continue;
    if (own !== undefined) {
      values[name] = key.read(own, `options, ${name}`);
      stated.add(name);
    } else if (name in defaults) {
      values[name] = key.read(defaults[name], `workbook setting ${name}`);
    }
  }
  const { outputs } = CATALOG[formula];
  // A formula with one output has no use for the key, so a shared options range may name any table.
  values.output =
    outputs.length > 1 ? readChoice(String(values.output), "options, output", outputs) : outputs[0];
  return { ...(values as OptionValues), formula, stated };
}

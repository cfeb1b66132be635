/**
 * Builds a call from the pane's fields. The arguments that the pane prices and the text that it inserts come
 * from the same operands, which is why an inserted formula gives the number shown.
 */
import { isBusyCell } from "../../functions/workbook";
import { statement } from "../../src/findings/describe";
import { messageOf } from "../../src/findings/error";
import { missingFrom, rootFault } from "../../src/formulas/call";
import { CATALOG, type FormulaName } from "../../src/formulas/catalog";
import type { Defaults, HandleTerms } from "../../src/formulas/job";
import type { OptionName, Options } from "../../src/formulas/option-keys";
import { readOptions, statedOptions } from "../../src/formulas/options";
import { handleIn } from "../../src/pool/handles";
import type { Argument, Cell } from "../../src/reader/cells/range";
import { isOmitted, isSingle, singleCell, toRange } from "../../src/reader/cells/values";
import { originOf } from "../../src/text/address";
import {
  DELETED,
  FIELD_LABELS,
  fieldFor,
  parseField,
  TAKES_ONE,
  textOperand,
  type FieldName,
  type FieldTexts,
  type Operand,
} from "./fields";
import { formatDateTime, listInWords } from "./format";
import { writeCall, writeCells } from "./formula-text";
import { addressOf, type Readings } from "./readings";
import { anchor, usedPart } from "./references";

/** Why there is nothing to price. Only a `fault` is the trader's mistake. */
export interface Obstacle {
  readonly obstacle: "missing" | "reading" | "fault";
  readonly message: string;
}

export const missing = (message: string): Obstacle => ({ obstacle: "missing", message });
export const waiting = (message: string): Obstacle => ({ obstacle: "reading", message });
export const fault = (message: string): Obstacle => ({ obstacle: "fault", message });

export interface BuiltCall<Name extends FormulaName = FormulaName> {
  readonly formula: Name;
  readonly args: readonly Argument[];
  /** The call as a formula spells it, without the `=`. */
  readonly text: string;
  /** The options in force, the workbook's defaults included. */
  readonly options: Options;
}

export interface CallSource {
  readonly fields: FieldTexts;
  readonly readings: Readings;
  readonly defaults: Defaults;
  /** The valuation date that the range of quotes gives, as an Excel serial. */
  readonly rangeDate?: number;
  /** What the handle in the Quotes field holds, once that is known, or why it cannot be. */
  readonly handle?: HandleTerms;
  readonly handleProblem?: string;
}

/** Keys to state in a formula's options. undefined removes the key. */
type OptionChanges = Readonly<Partial<Record<OptionName, Cell | undefined>>>;

export interface CallChanges {
  readonly options?: OptionChanges;
  readonly operands?: Readonly<Partial<Record<FieldName, Operand>>>;
  /** Passes what is already held. A call is otherwise of the option alone. */
  readonly isHolding?: boolean;
}

export function isObstacle(outcome: object): outcome is Obstacle {
  return "obstacle" in outcome;
}

export function ready<Value extends object>(outcome: Value | Obstacle): Value | undefined {
  return isObstacle(outcome) ? undefined : outcome;
}

const EXPRESSION =
  "The pane cannot calculate an expression. Put it in a cell and pick that, or type its value.";

export function resolveField(name: FieldName, text: string, readings: Readings): Operand | Obstacle {
  if (text === DELETED) return fault("Its cells were deleted. Pick them again.");
  const content = parseField(name, text);
  if (content.kind === "constant") return content;
  if (content.kind === "expression") return fault(EXPRESSION);
  const reading = readings.get(content.reference);
  if (!reading) return waiting("Reading the sheet…");
  if (reading instanceof Error) return fault(reading.message);
  if (isSingle(reading.values) && isBusyCell(reading.values[0][0]))
    return waiting(`Waiting for ${content.reference} to calculate…`);
  if (TAKES_ONE.includes(name) && !isSingle(reading.values))
    return fault("The pane takes one value here. Pick one cell.");
  const used = usedPart(reading);
  return { value: reading.values, source: used ? anchor(used) : content.source };
}

function resolveFields(names: readonly FieldName[], source: CallSource, changes: CallChanges) {
  const operands = new Map<string, Operand>();
  for (const name of names) {
    const operand = changes.operands?.[name] ?? resolveField(name, source.fields[name], source.readings);
    if (isObstacle(operand))
      return operand.obstacle === "fault" ? fault(`${FIELD_LABELS[name]}: ${operand.message}`) : operand;
    operands.set(name, operand);
  }
  return operands;
}

function optionsText(options: Argument, changes: OptionChanges): string {
  const merged = { ...Object.fromEntries(statedOptions(options)), ...changes };
  return Object.entries(merged)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
    .join("; ");
}

/** What the options say of one key. Those that cannot be read say nothing here, and fail when priced. */
export function statedOption(options: Argument, name: OptionName): Cell | undefined {
  try {
    return statedOptions(options).get(name);
  } catch {
    return undefined;
  }
}

/** A range of options stays a live reference unless it has to change. */
function changeOptions(options: Operand, changes: OptionChanges): Operand {
  const text = optionsText(options.value, changes);
  return text === optionsText(options.value, {}) ? options : textOperand(text);
}

/** The changes that take these keys out of a call. */
export const withoutOptions = (keys: readonly OptionName[]): CallChanges => ({
  options: Object.fromEntries(keys.map((key) => [key, undefined])),
});

/** A formula that takes no quotes cannot see their date, so it is told. */
function borrowedDate(names: readonly FieldName[], options: Operand, { rangeDate, handle }: CallSource) {
  const knowsDate = names.includes("market") || statedOption(options.value, "asof") !== undefined;
  if (knowsDate) return undefined;
  return handle?.options.asof ?? (rangeDate === undefined ? undefined : formatDateTime(rangeDate));
}

/** Nor can it see their handle, so what that holds is written out where a field is empty. */
function borrowTerms(operands: Map<string, Operand>, handle: HandleTerms): void {
  for (const name of ["spot", "rate", "dividends"] as const) {
    const value = handle[name];
    if (isOmitted(operands.get(name)?.value) && !isOmitted(value))
      operands.set(name, { value, source: writeCells(toRange(value)) });
  }
}

export function buildCall<Name extends FormulaName>(
  formula: Name,
  source: CallSource,
  changes: CallChanges = {},
): BuiltCall<Name> | Obstacle {
  const parameters = CATALOG[formula].parameters.filter(({ name }) => name !== "held" || changes.isHolding);
  const names = parameters.map(({ name }) => fieldFor(name));
  const operands = resolveFields([...names, "asof"], source, changes);
  if (isObstacle(operands)) return operands;
  const operand = (name: string) => operands.get(name) as Operand;

  if (source.handle && !operands.has("market")) borrowTerms(operands, source.handle);
  const hasHandle = operands.has("market") && handleIn(operand("market").value) !== undefined;
  if (hasHandle && !source.handle)
    return source.handleProblem ? fault(source.handleProblem) : waiting("Reading the handle…");
  const args = Object.fromEntries(parameters.map(({ name }) => [name, operand(fieldFor(name)).value]));
  const found = rootFault(formula, args);
  if (found) {
    const name = fieldFor(found.argument ?? "");
    const origin = originOf(addressOf(operand(name).value));
    return fault(`${FIELD_LABELS[name]}: ${statement({ ...found, origin })}`);
  }
  // A handle has a spot and a rate.
  const lacking = missingFrom(formula, hasHandle ? { ...args, spot: 0, rate: 0 } : args);
  if (lacking.length > 0)
    return missing(`Fill in ${listInWords(lacking.map((name) => FIELD_LABELS[fieldFor(name)]))}.`);
  try {
    const asof = singleCell(operand("asof").value, "asof") || borrowedDate(names, operand("options"), source);
    const stated = { output: undefined, ...(asof ? { asof } : {}), ...changes.options };
    operands.set("options", changeOptions(operand("options"), stated));
    const given = names.map(operand);
    const ofHandle = hasHandle ? source.handle?.options : {};
    const options = readOptions(formula, operand("options").value, source.defaults, ofHandle);
    const sources = given.map((each) => each.source);
    return { formula, args: given.map(({ value }) => value), text: writeCall(formula, sources), options };
  } catch (error) {
    return fault(messageOf(error));
  }
}

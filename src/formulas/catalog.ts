/** The formulas by name. */
import type { Formula, Output } from "./definition";
import * as FORMULAS from "./list";

type Formulas = typeof FORMULAS;

export type FormulaName = keyof Formulas;
export type OutputName<Name extends FormulaName> = keyof Formulas[Name]["outputs"] & string;

/** The typed result of one output of a formula. */
export type OutputValue<
  Name extends FormulaName,
  Own extends OutputName<Name>,
> = Formulas[Name]["outputs"][Own] extends {
  layout(value: infer Value, context: never): unknown;
}
  ? Value
  : never;

export const CATALOG = { ...FORMULAS } as Readonly<Record<FormulaName, Formula>>;
export const FORMULA_NAMES = (Object.keys(CATALOG) as FormulaName[]).sort();

export function outputOf(formula: FormulaName, output: string): Output<string, unknown> {
  return CATALOG[formula].outputs[output];
}

/** The names of a formula's arguments, the optional ones in brackets. */
export function usageOf(formula: FormulaName): string[] {
  return CATALOG[formula].parameters.map(({ name, optional }) => (optional === true ? `[${name}]` : name));
}

/** How many arguments every call has. One before a required argument may still be left empty. */
export function leastArguments(formula: FormulaName): number {
  return CATALOG[formula].parameters.findLastIndex(({ optional }) => !optional) + 1;
}

/** What a host knows of each argument in turn, by its parameter's name. */
export function byParameter<Value>(formula: FormulaName, values: readonly Value[]): Record<string, Value> {
  return Object.fromEntries(CATALOG[formula].parameters.map(({ name }, place) => [name, values[place]]));
}

/** An error or a warning as plain data, which crosses to and from workers as it is. `wording/` puts it into words. */
import type { Code, Figures } from "./wording";

/** The input that a finding is about. */
export interface Place {
  /** The argument's name, or `settings` for the workbook's. */
  readonly argument?: string;
  /** The option's key, or the field of a row. */
  readonly key?: string;
  /** In the argument's range or array, from 1. */
  readonly cell?: { readonly row: number; readonly column?: number };
}

/** Where an argument's range stands in the user's sheet or file. */
export interface Origin {
  /** Of its first cell. */
  readonly address: string;
  readonly rowsAbove: number;
  readonly columnsBefore: number;
}

/** A place, or just the name of an argument. */
export type Where = Place | string;

/** Its `code` tells the type of its `figures`. */
export type Finding<Among extends Code = Code> = {
  [Each in Among]: Place & {
    readonly code: Each;
    readonly figures: Figures<Each>;
    readonly cause?: Finding;
    /** Those of its times that are dates, each as its years and its serial. */
    readonly dates?: readonly (readonly [years: number, serial: number])[];
    /** Set by a host that knows it. The words then give the sheet's rows and columns. */
    readonly origin?: Origin;
  };
}[Among];

export const NOWHERE: Place = {};

export function placeOf(where: Where): Place {
  return typeof where === "string" ? { argument: where } : where;
}

/** A row of an argument, or one cell of it. Both count from 1. */
export function cellOf(where: Where, row: number, column?: number): Place {
  const cell = column === undefined ? { row } : { row, column };
  // Readers name every cell that they read, and a spread is slow.
  return typeof where === "string" ? { argument: where, cell } : { ...where, cell };
}

/** What follows the place. A code without figures needs neither. */
export type Particulars<Each extends Code> = keyof Figures<Each> extends never
  ? [figures?: Figures<Each>, cause?: Finding]
  : [figures: Figures<Each>, cause?: Finding];

export function finding<Each extends Code>(
  code: Each,
  where: Where,
  ...[figures, cause]: Particulars<Each>
): Finding<Each> {
  return { code, ...placeOf(where), figures: figures ?? {}, ...(cause && { cause }) } as Finding<Each>;
}

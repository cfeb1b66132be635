/** What crosses between a caller and a formula. All of it survives structured cloning, `Context` aside. */
import type { FormulaName } from "./catalog";

/** A blank cell is null or 0. An error cell is its text, such as "#N/A". */
export type Cell = number | string | boolean | null;
export type Range = readonly (readonly Cell[])[];

/** null or undefined omits an argument. A range of one cell means the same as that cell. */
export type Argument = Cell | Range | undefined;

/** A rectangle without null or NaN. A column headed `expiry` holds Excel serials or empty text. */
export type Table = (number | string)[][];
export type Result = number | Table;

/** The workbook's settings, as option keys and values. A formula's own options beat them. */
export type Defaults = Readonly<Record<string, number | string>>;

/** Sent before each piece of work. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The seconds allowed until the next report; a worker that overruns them badly is stopped. */
  readonly timeout: number;
}

/** One of several shares of a call, each for its own worker. */
export interface Part {
  readonly index: number;
  readonly count: number;
}

export interface Job {
  readonly formula: FormulaName;
  readonly args: readonly Argument[];
  readonly defaults?: Defaults;
  readonly part?: Part;
}

export interface Context {
  readonly defaults: Defaults;
  readonly part?: Part;
  report(progress: Progress): void;
}

export type Formula = (args: readonly Argument[], context: Context) => Result | Promise<Result>;

/** What crosses between a caller and a formula. All of it survives structured cloning. */
import type { Part } from "../book/partition";
import type { Finding } from "../findings/finding";
import type { Argument, Cell } from "../reader/cells/range";
import type { FormulaName } from "./catalog";

export type { Part };
export type { AnyResult, Result, Table } from "./tables";

/** The workbook's settings, as option keys and values. A formula's own options beat them. */
export type Defaults = Readonly<Record<string, number | string>>;

/** Sent before each piece of work. */
export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The seconds allowed until the next report; a worker that overruns them badly is stopped. */
  readonly timeout: number;
}

/** What a handle holds beside its quotes. */
export interface HandleTerms {
  readonly spot: Argument;
  readonly rate: Argument;
  readonly dividends: Argument;
  /** By key, and not yet read. */
  readonly options: Readonly<Record<string, Cell>>;
}

export interface Job {
  /** @internal Its type would bring every formula's definition into the package's types. */
  readonly formula: FormulaName;
  readonly args: readonly Argument[];
  readonly defaults?: Defaults;
  /** By the parameter that was given as a handle. Its quotes are then in `args`. */
  readonly handles?: Readonly<Partial<Record<string, HandleTerms>>>;
  /**
   * The handles and files that the cells of a table of markets name, by those cells' text. Their quotes follow the
   * formula's own arguments in `args`, in this order, and so travel as any range does.
   */
  readonly attached?: readonly { readonly name: string; readonly terms?: HandleTerms }[];
  /** In place of the `output` option. */
  readonly output?: string;
  /** Asks for one of the pane's views of this call, in place of its result. */
  readonly insight?: { readonly name: string; readonly input?: unknown };
  /** One of several shares of the call, each for its own worker. */
  readonly part?: Part;
}

/** A call's typed result, before it is laid out in cells. */
export interface Answer<Value = unknown> {
  readonly value: Value;
  readonly warnings: readonly Finding[];
}

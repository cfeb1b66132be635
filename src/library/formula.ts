/** A formula as a function. An argument is a value or an array of rows of cells, and null or undefined omits it. */
import type { FormulaName } from "../formulas/catalog";
import type { Table } from "../formulas/job";
import type { Control } from "../pool/protocol";
import { run } from "../pool/run";
import type { Argument } from "../reader/cells/range";
import { onRedis } from "../remote";

/** An argument that cannot be omitted. */
export type Needed = NonNullable<Argument>;

type SevenArguments = [Argument, Argument, Argument, Argument, Argument, Argument, Argument];

interface Callable<Args extends Argument[], Output> {
  /** The verdict on one option is text. */
  (
    ...args: [...SevenArguments, options: `${string}output=exercise${string}`, future?: Argument]
  ): Promise<string | Table>;
  (...args: Args): Promise<Output>;
}

export interface LibraryFormula<Args extends Argument[], Output> extends Callable<Args, Output> {
  /**
   * The same formula, with a signal to cancel it, callbacks for its progress and its warnings, or a Redis to run on.
   * @example await AMERSTRESS.with({ signal, onProgress })(chain, 100, positions, scenarios, 0.05);
   */
  with(control: Control): Callable<Args, Output>;
}

/** @internal */
export function callable<Args extends Argument[], Output>(name: FormulaName): LibraryFormula<Args, Output> {
  const controlled = (control: Control) => {
    const call = (...args: Args) => run(name, args, control, { elsewhere: onRedis(control.redis) });
    return call as Callable<Args, Output>;
  };
  return Object.assign(controlled({}), { with: controlled });
}

/**
 * Univer evaluates NOW and RAND afresh in every calculation, and each answer from the add-in starts one.
 * A call that depends on them would be superseded by its own answer for ever. So they change only on an edit.
 */
import type { ArrayValueObject, BaseFunction, IFunctionService } from "@univerjs/preset-sheets-core";

const VOLATILE = ["NOW", "RAND", "RANDBETWEEN", "RANDARRAY"];

export class VolatileValues {
  /** By function, cell and arguments, in the order of the cell's calls. */
  private readonly held = new Map<string, ReturnType<BaseFunction["calculate"]>[]>();
  private readonly callsInPass = new Map<string, number>();

  constructor(functions: IFunctionService) {
    for (const name of VOLATILE) {
      const executor = functions.getExecutor(name);
      if (executor) this.hold(executor);
    }
  }

  beginPass(): void {
    this.callsInPass.clear();
  }

  release(): void {
    this.held.clear();
  }

  private hold(executor: BaseFunction): void {
    const calculate = executor.calculate.bind(executor);
    executor.calculate = (...args) => {
      const scalars = args.map((arg) =>
        arg.isArray() ? (arg as ArrayValueObject).toValue() : arg.getValue(),
      );
      const key = JSON.stringify([executor.name, executor.subUnitId, executor.row, executor.column, scalars]);
      const index = this.callsInPass.get(key) ?? 0;
      const values = this.held.get(key) ?? [];
      this.callsInPass.set(key, index + 1);
      this.held.set(key, values);
      return (values[index] ??= calculate(...args));
    };
  }
}

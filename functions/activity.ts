/** What the cells' formulas are doing, for the pane: those still running, and those that failed. */
import type { FormulaName } from "../src/formulas/catalog";
import type { Progress } from "../src/formulas/job";
import type { FailureLog } from "./failure-log";
import type { RunningCall } from "./runtime";
import { Store } from "./store";

const NOTICE_DELAY_MS = 100;

export class Activity {
  private readonly calls = new Map<object, RunningCall>();
  readonly running = new Store(() => [...this.calls.values()], NOTICE_DELAY_MS);

  constructor(private readonly log: FailureLog) {}

  begin(formula: FormulaName, address: string, cancel: () => void) {
    const { calls, running, log } = this;
    const cell = { formula, address };
    const call = { ...cell, cancel };
    calls.set(call, call);
    running.changed();
    log.forget(formula, address);
    return {
      report(progress: Progress) {
        if (calls.has(call)) calls.set(call, { ...call, progress });
        running.changed();
      },
      fail: (message: string, isConsequence: boolean) => log.record({ ...cell, message, isConsequence }),
      end() {
        calls.delete(call);
        running.changed();
      },
    };
  }
}

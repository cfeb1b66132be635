/** What the cells' formulas are doing, for the pane: those still running, and those that failed. */
import type { FormulaName } from "../src/formulas/catalog";
import type { Progress } from "../src/formulas/job";
import type { FailureLog } from "./failure-log";
import type { RunningCall } from "./runtime";
import { Store } from "./store";

const NOTICE_DELAY_MS = 100;

export interface TrackedCall {
  report(progress: Progress): void;
  fail(message: string, isConsequence: boolean): void;
  end(): void;
}

export class Activity {
  private readonly calls = new Map<number, RunningCall>();
  private lastId = 0;
  readonly running = new Store(() => [...this.calls.values()], NOTICE_DELAY_MS);

  constructor(private readonly log: FailureLog) {}

  begin(formula: FormulaName, address: string, cancel: () => void): TrackedCall {
    const call = { id: ++this.lastId, formula, address, cancel };
    this.calls.set(call.id, call);
    this.running.changed();
    this.log.forget(formula, address);
    return {
      report: (progress) => {
        if (this.calls.has(call.id)) this.calls.set(call.id, { ...call, progress });
        this.running.changed();
      },
      fail: (message, isConsequence) => this.log.record({ formula, address, message, isConsequence }),
      end: () => {
        this.calls.delete(call.id);
        this.running.changed();
      },
    };
  }
}

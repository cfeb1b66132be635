/** The formulas that have failed, for as long as their cells hold them. */
import type { FormulaName } from "../src/formulas/catalog";
import { formatAddress, overlap, parseAddress } from "../src/text/address";
import { afterMove, type CellMove } from "../src/text/moves";
import type { FormulaFailure } from "./runtime";
import { Store } from "./store";
import type { CellChange, RangeContent, Workbook } from "./workbook";

const MOST_FAILURES = 200;
const NOTICE_DELAY_MS = 100;
/** Lets a run of edits finish before their cells are read. */
const SETTLE_MS = 200;

/** A defined name may hide the call, and then only its error tells of it. */
function holds({ formula, values }: RangeContent, name: FormulaName): boolean {
  const isFailed = values[0][0] === "#VALUE!" || values[0][0] === "#N/A";
  return formula !== undefined && (formula.toUpperCase().includes(name) || isFailed);
}

export class FailureLog {
  /** By address, the oldest first. */
  private log = new Map<string, FormulaFailure>();
  private readonly edited = new Set<string>();
  private watching?: ReturnType<typeof setTimeout>;
  readonly failures = new Store(() => {
    const newestFirst = [...this.log.values()].reverse();
    return newestFirst.sort((a, b) => Number(a.isConsequence) - Number(b.isConsequence));
  }, NOTICE_DELAY_MS);

  constructor(private readonly sheets: Workbook) {}

  record(failure: FormulaFailure): void {
    this.log.delete(failure.address);
    this.log.set(failure.address, failure);
    if (this.log.size > MOST_FAILURES) {
      const all = [...this.log.values()];
      this.log.delete((all.find(({ isConsequence }) => isConsequence) ?? all[0]).address);
    }
    this.failures.changed();
    // From a timer, since a function must not call Excel itself.
    this.watching ??= setTimeout(() => {
      this.sheets.onCellsChanged((change) => this.hear(change));
      this.sheets.onCellsMoved((move) => this.follow(move));
    });
  }

  /** A cell may hold two formulas, and the start of one says nothing of the other's failure. */
  forget(formula: FormulaName, address: string): void {
    if (this.log.get(address)?.formula !== formula) return;
    this.log.delete(address);
    this.failures.changed();
  }

  /** No host says that a formula was deleted, so the cells that an edit may have touched are read. */
  private hear({ blocks, isCalculation }: CellChange): void {
    if (isCalculation) return;
    const wasIdle = this.edited.size === 0;
    for (const address of this.log.keys()) {
      const own = parseAddress(address)?.block;
      if (own && (!blocks || blocks.some((block) => overlap(own, block)))) this.edited.add(address);
    }
    if (wasIdle && this.edited.size > 0) setTimeout(() => this.prune(), SETTLE_MS);
  }

  private async prune(): Promise<void> {
    const suspects = [...this.edited].flatMap((address) => this.log.get(address) ?? []);
    this.edited.clear();
    for (const failure of suspects) {
      const cell = await this.sheets.read(failure.address).catch(() => undefined);
      const isGone = !cell || !holds(cell, failure.formula);
      if (isGone && this.log.get(failure.address) === failure) this.forget(failure.formula, failure.address);
    }
  }

  private follow(move: CellMove): void {
    const moved = [...this.log.values()].flatMap((failure) => {
      const own = parseAddress(failure.address);
      if (!own) return failure;
      const next = afterMove(own, move);
      return next ? { ...failure, address: formatAddress(next) } : [];
    });
    this.log = new Map(moved.map((failure) => [failure.address, failure]));
    this.failures.changed();
  }
}

/**
 * The calls that the grid's cells have made to the add-in.
 * Univer cannot wait for one formula without stopping the rest. So a cell asks for its call here, shows that
 * it is busy, and is evaluated again when the answer is in.
 */
import type { ErrorCode, Spill } from "../../functions/host";
import { sameCells, type Range } from "../../src/reader/cells/range";
import type { CellPlace } from "../grid/univer";

export class CellError {
  constructor(
    readonly code: ErrorCode | "#NAME?",
    readonly message: string,
  ) {}
}

export type CallOutcome = { readonly cells: Spill; readonly warnings: readonly string[] } | CellError;

export interface CallRequest {
  readonly place: CellPlace;
  readonly name: string;
  /** Null is an omitted argument. */
  readonly args: readonly (Range | null)[];
  /** Of the first cell of each argument that is a reference. */
  readonly addresses: readonly (string | undefined)[];
}

interface BoardHost {
  /** Never rejects. */
  run(request: CallRequest, signal: AbortSignal): Promise<CallOutcome>;
  /** Asks for the cell to be evaluated again. */
  answered(place: CellPlace, outcome: CallOutcome): void;
  /** Identifies the formula that the cell holds now. */
  formulaAt(place: CellPlace): string | undefined;
  isShowing(place: CellPlace): boolean;
}

interface Call {
  request: CallRequest;
  /** The last pass in which its cell asked for it. */
  pass: number;
  controller?: AbortController;
  outcome?: CallOutcome;
}

interface CellCalls {
  readonly place: CellPlace;
  readonly formula: string | undefined;
  readonly pass: number;
  calls: Call[];
}

const keyOf = ({ sheetId, row, column }: CellPlace) => `${sheetId}!${row},${column}`;

/** Many cells share one large range, so each pair of ranges is compared once. */
const comparisons = new WeakMap<Range, WeakMap<Range, boolean>>();

function sameRange(old: Range | null, fresh: Range | null): boolean {
  if (old === fresh || !old || !fresh) return old === fresh;
  const known = comparisons.get(old) ?? new WeakMap<Range, boolean>();
  const same = known.get(fresh) ?? sameCells(old, fresh);
  comparisons.set(old, known.set(fresh, same));
  return same;
}

function sameCall(old: CallRequest, fresh: CallRequest): boolean {
  return (
    old.name === fresh.name &&
    String(old.addresses) === String(fresh.addresses) &&
    old.args.length === fresh.args.length &&
    old.args.every((range, index) => sameRange(range, fresh.args[index]))
  );
}

export class CallBoard {
  private readonly cells = new Map<string, CellCalls>();
  private pass = 0;
  private firstPassOfCalculation = 1;

  constructor(private readonly host: BoardHost) {}

  get pending(): number {
    return [...this.cells.values()].filter(({ calls }) => calls.some(({ outcome }) => outcome === undefined))
      .length;
  }

  /** Those of a cell's calls that have ended. */
  outcomesAt(place: CellPlace): CallOutcome[] {
    return this.cells.get(keyOf(place))?.calls.flatMap(({ outcome }) => outcome ?? []) ?? [];
  }

  /** A calculation goes over the cells a second time if a table spilled, and only a cell's last pass counts. */
  beginPass(): void {
    this.pass++;
  }

  /** The call's outcome, or undefined until it has one. */
  ask(request: CallRequest): CallOutcome | undefined {
    const { place } = request;
    const calls = this.cells.get(keyOf(place))?.calls ?? [];
    this.cells.set(keyOf(place), { place, formula: this.host.formulaAt(place), pass: this.pass, calls });
    const call = calls.find((known) => sameCall(known.request, request));
    if (call) Object.assign(call, { request, pass: this.pass });
    else calls.push({ request, pass: this.pass });
    return call?.outcome;
  }

  /**
   * Ends a calculation: cancels the calls that no cell wants any more, and starts the new ones.
   * Returns whether a formula has left its cell, since it may be waiting in another.
   */
  settle(wasEvaluated: (place: CellPlace) => boolean): boolean {
    let hasMoved = false;
    for (const [key, cell] of this.cells) {
      const isGone = this.host.formulaAt(cell.place) !== cell.formula;
      const isSilent = cell.pass < this.firstPassOfCalculation && wasEvaluated(cell.place);
      const isWanted = (call: Call) => !isGone && !isSilent && call.pass === cell.pass;
      cell.calls.filter((call) => !isWanted(call)).forEach(cancel);
      cell.calls = cell.calls.filter(isWanted);

      if (cell.calls.length === 0) this.cells.delete(key);
      hasMoved ||= isGone;
    }
    this.firstPassOfCalculation = this.pass + 1;
    this.startNewCalls();
    return hasMoved;
  }

  /** Forgets every answer, so that the next calculation calls every formula again. */
  clear(): void {
    for (const { calls } of this.cells.values()) calls.forEach(cancel);
    this.cells.clear();
  }

  /** The add-in prices in order of arrival, so the sheet in view goes first. */
  private startNewCalls(): void {
    const fresh = [...this.cells.values()].flatMap(({ calls }) =>
      calls.filter(({ controller }) => !controller),
    );
    const rank = ({ request }: Call) => (this.host.isShowing(request.place) ? 0 : 1);
    for (const call of fresh.sort((first, second) => rank(first) - rank(second))) void this.start(call);
  }

  private async start(call: Call): Promise<void> {
    const { signal } = (call.controller = new AbortController());
    const outcome = await this.host.run(call.request, signal);
    if (signal.aborted) return;
    call.outcome = outcome;
    this.host.answered(call.request.place, outcome);
  }
}

function cancel({ controller, outcome }: Call): void {
  if (outcome === undefined) controller?.abort();
}

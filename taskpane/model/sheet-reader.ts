/** Keeps the readings in step with the sheet, and knows whenever they may not be. */
import type { Observable } from "../../functions/runtime";
import type { CellChange, Workbook } from "../../functions/workbook";
import { isBusy, isSame, isTouched, read, type Reading, type Readings } from "./readings";

/** Lets typing in a field, or an edit and its recalculation, finish first. */
const SETTLE_MS = 120;
/** Excel does not announce everything: a defined name may move, or a sheet be renamed, in silence. */
const CHECK_MS = 10_000;
/** This many changes in a row, none long after the last and with the selection at rest, come from a feed. */
const FEED_TICKS = 3;
const LONGEST_TICK_MS = 15_000;

/**
 * `behind`: a change is announced, and not yet read. `ticking`: a feed would restart every price before it ended,
 * so it is read only at each check. `held`: the trader wants no change read.
 */
export type Freshness = "current" | "behind" | "ticking" | "held";

export interface SheetState {
  /** An unchanged range keeps its identity, which is how tasks know that their results still stand. */
  readonly readings: Readings;
  readonly freshness: Freshness;
  /** When all the ranges were last known to be current, in milliseconds since 1970. */
  readonly readAt: number;
}

export class SheetReader implements Observable<SheetState> {
  private state: SheetState = { readings: new Map(), freshness: "current", readAt: 0 };
  private readonly listeners = new Set<() => void>();
  private references: readonly string[] = [];
  /** The references that may have changed, each with the number of the last announcement that said so. */
  private readonly due = new Map<string, number>();
  /** The last readings of the references that are busy now. To be busy for a while is no tick. */
  private readonly beforeBusy = new Map<string, Reading | undefined>();
  private announcements = 0;
  private isHeld = false;
  private ticks = 0;
  private lastTickAt = 0;
  private editTimer?: ReturnType<typeof setTimeout>;
  private typingTimer?: ReturnType<typeof setTimeout>;
  private looks = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly workbook: Pick<Workbook, "read" | "onCellsChanged" | "onSelectionChanged">) {}

  readonly get = (): SheetState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Reads the references that are new, and forgets the others, which must be read afresh if they come back. */
  follow(references: readonly string[]): void {
    this.references = references;
    for (const known of [this.due, this.beforeBusy])
      for (const reference of known.keys()) if (!references.includes(reference)) known.delete(reference);
    this.publish({ readings: new Map([...this.state.readings].filter(([key]) => references.includes(key))) });
    clearTimeout(this.typingTimer);
    const unread = () => this.references.filter((reference) => !this.state.readings.has(reference));
    this.typingTimer = setTimeout(() => this.look(unread), SETTLE_MS);
  }

  /** Listens to the workbook, until the function that it returns is called. */
  watch(): () => void {
    const stops = [
      this.workbook.onCellsChanged((change) => this.hear(change)),
      // Typing in a cell moves the selection, and a feed does not.
      this.workbook.onSelectionChanged(() => (this.ticks = this.isTicking ? this.ticks : 0)),
    ];
    // A reading waits while a cell is being edited, and checks must not pile up behind it.
    const checks = setInterval(() => this.isHeld || this.looks > 0 || this.refresh(), CHECK_MS);
    this.hear({});
    return () => {
      stops.forEach((stop) => stop());
      clearInterval(checks);
    };
  }

  /** Reads every range now, and says whether the readings were up to date. */
  refresh(): Promise<boolean> {
    return this.look(() => this.references);
  }

  hold(): void {
    this.isHeld = true;
    this.publish();
  }

  /** Reads the sheet again, and goes back to following every change. */
  resume(): void {
    this.isHeld = false;
    this.ticks = 0;
    this.hear({});
  }

  /** A busy reading gives no figures, so it is not kept until the next check. */
  private get isTicking(): boolean {
    return this.ticks >= FEED_TICKS && this.beforeBusy.size === 0;
  }

  private hear(change: CellChange): void {
    for (const reference of this.references)
      if (isTouched(this.state.readings.get(reference), change))
        this.due.set(reference, ++this.announcements);
    this.publish();
  }

  /** One look at a time, so that an older reading never replaces a newer. */
  private look(choose: () => readonly string[]): Promise<boolean> {
    this.looks++;
    const looking = this.queue.then(async () => {
      const [chosen, heard, startedAt] = [choose(), new Map(this.due), Date.now()];
      const fresh = await Promise.all(
        chosen.map(async (key) => [key, await read(this.workbook, key)] as const),
      );
      this.looks--;
      const isAll = [...heard.keys()].every((key) => chosen.includes(key));
      for (const key of chosen) if (this.due.get(key) === heard.get(key)) this.due.delete(key);
      return this.adopt(fresh, isAll ? startedAt : this.state.readAt);
    });
    return (this.queue = looking);
  }

  private adopt(fresh: readonly (readonly [string, Reading])[], readAt: number): boolean {
    const known = this.state.readings;
    const isKept = (reading: Reading) => this.isHeld || (this.isTicking && isBusy(reading));
    const news = fresh.filter(([key, reading]) => {
      const old = known.get(key);
      return this.references.includes(key) && (!old || !(isKept(reading) || isSame(old, reading)));
    });
    const hasChanged = news.some(([key]) => known.has(key));
    const areNew = news.map(([key, reading]) => this.note(key, reading));
    if (areNew.includes(true)) {
      this.ticks = this.isTicking || readAt - this.lastTickAt < LONGEST_TICK_MS ? this.ticks + 1 : 1;
      this.lastTickAt = readAt;
    } else if (readAt - this.lastTickAt >= LONGEST_TICK_MS) this.ticks = 0;
    this.publish({
      readings: news.length > 0 ? new Map([...known, ...news]) : known,
      readAt: this.isHeld ? this.state.readAt : readAt,
    });
    return !hasChanged;
  }

  /** Notes a reading that is about to be adopted, and says whether it has new values. */
  private note(key: string, reading: Reading): boolean {
    const last = this.beforeBusy.has(key) ? this.beforeBusy.get(key) : this.state.readings.get(key);
    if (isBusy(reading)) this.beforeBusy.set(key, last);
    else this.beforeBusy.delete(key);
    return !this.beforeBusy.has(key) && last !== undefined && !isSame(last, reading);
  }

  private publish(changes?: Partial<SheetState>): void {
    const state = { ...this.state, ...changes };
    const isBehind = [...this.due.keys()].some((reference) => state.readings.has(reference));
    const freshness = this.isHeld ? "held" : this.isTicking ? "ticking" : isBehind ? "behind" : "current";
    if (freshness === "behind") this.editTimer ??= setTimeout(() => this.catchUp(), SETTLE_MS);
    if (!changes && freshness === this.state.freshness) return;
    this.state = { ...state, freshness };
    this.listeners.forEach((listener) => listener());
  }

  private async catchUp(): Promise<void> {
    await this.look(() => [...this.due.keys()]);
    this.editTimer = undefined;
    this.publish();
  }
}

/** Keeps the workbook and the add-in's settings in the browser as they change. */
import { onEdit } from "../grid/changes";
import type { UniverGrid } from "../grid/univer";
import { serializeDocument } from "./format";
import type { DocumentStore } from "./store";

/** Milliseconds without an edit before a save. */
const PAUSE = 400;

export type SaveState = "saving" | "saved" | Error;
export type Saver = Pick<DocumentStore, "save">;

export class Autosave {
  private edits = 0;
  private savedEdits = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly grid: UniverGrid,
    private readonly store: Saver,
    public settings: string | undefined,
    private readonly report: (state: SaveState) => void,
  ) {
    onEdit(grid, () => this.schedule());
  }

  get hasUnsavedEdits(): boolean {
    return this.savedEdits < this.edits;
  }

  /** Whether anything has changed since the page loaded. */
  get isEdited(): boolean {
    return this.edits > 0;
  }

  /** Saves now, after any save under way. The settings change only if it succeeds. */
  save(settings?: string): Promise<void> {
    clearTimeout(this.timer);
    const saving = this.queue.then(() => this.write(settings ?? this.settings));
    this.queue = saving.catch(this.report);
    return saving;
  }

  /** Gives up the unsaved edits. */
  async abandon(): Promise<void> {
    clearTimeout(this.timer);
    await this.queue;
    this.savedEdits = this.edits;
  }

  private schedule(): void {
    this.edits++;
    this.report("saving");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.save(), PAUSE);
  }

  private async write(settings: string | undefined): Promise<void> {
    const { edits } = this;
    await this.store.save(serializeDocument({ workbook: this.grid.book.save(), settings }));
    this.settings = settings;
    this.savedEdits = edits;
    if (!this.hasUnsavedEdits) this.report("saved");
  }
}

/** The settings in force, and their loading and saving. */
import { AmerboundError, messageOf, refusal } from "../src/findings/error";
import { NOWHERE } from "../src/findings/finding";
import type { Defaults } from "../src/formulas/job";
import type { SettingsState, WorkbookSettings } from "./runtime";
import { decodeSettings, encodeSettings } from "./settings-format";
import { Store } from "./store";
import type { Workbook } from "./workbook";

type Storage = Pick<Workbook, "loadSettings" | "saveSettings" | "recalculate">;

export class SettingsKeeper {
  private current: SettingsState = { defaults: {} };
  readonly state = new Store(() => this.current);
  /** Never rejects: a failure to load becomes the state's `problem`. */
  readonly loaded: Promise<void>;
  /** One reading or saving at a time, so that an older text never replaces a newer. */
  private queue: Promise<unknown>;

  constructor(private readonly storage: Storage) {
    this.queue = this.loaded = this.load().then(
      (state) => this.adopt(state),
      (error: AmerboundError) => this.adopt({ defaults: {}, problem: error.finding }),
    );
  }

  /** Rejects while the stored settings are unusable: a price on other defaults would pass for the right one. */
  async defaults(): Promise<Defaults> {
    await this.loaded;
    if (this.current.problem) throw new AmerboundError(this.current.problem);
    return this.current.defaults;
  }

  /** Takes up what a co-author has saved, and says whether that is new. After a failure the settings stay in force. */
  refresh(): Promise<boolean> {
    return this.inTurn(async () => {
      const stored = await this.load();
      const isNew = JSON.stringify(stored) !== JSON.stringify(this.current);
      if (isNew) this.adopt(stored);
      return isNew;
    }).catch(() => false);
  }

  async apply(settings: WorkbookSettings, overwrite: boolean): Promise<void> {
    const text = encodeSettings(settings);
    await this.inTurn(async () => {
      if (!overwrite) {
        // A co-author with a newer add-in may have saved since this workbook opened.
        const stored = this.current.problem ? this.current : await this.load();
        if (stored.problem) {
          this.adopt(stored);
          throw new AmerboundError(stored.problem);
        }
      }
      await this.storage.saveSettings(text);
      this.adopt(decodeSettings(text));
    });
    await this.storage.recalculate();
  }

  private inTurn<Value>(action: () => Promise<Value>): Promise<Value> {
    return (this.queue = this.queue.then(action, action));
  }

  private async load(): Promise<SettingsState> {
    try {
      return decodeSettings(await this.storage.loadSettings());
    } catch (error) {
      throw refusal("settings-unread", NOWHERE, { reason: messageOf(error) });
    }
  }

  private adopt(state: SettingsState): void {
    this.current = state;
    this.state.changed();
  }
}

/** The settings in force, and their loading and saving. */
import { AmerboundError, messageOf } from "../src/errors";
import type { Defaults } from "../src/sheet/job";
import type { SettingsState, WorkbookSettings } from "./runtime";
import { decodeSettings, encodeSettings, unusableSettings } from "./settings-format";
import { Store } from "./store";
import type { Workbook } from "./workbook";

type Storage = Pick<Workbook, "loadSettings" | "saveSettings" | "recalculate">;

export class Settings {
  private current: SettingsState = { defaults: {} };
  readonly state = new Store(() => this.current);
  /** Never rejects: a failure to load becomes the state's `problem`. */
  readonly loaded: Promise<void>;

  constructor(private readonly storage: Storage) {
    this.loaded = this.load().then((state) => this.adopt(state));
  }

  /** Rejects while the stored settings are unusable: a price on other defaults would pass for the right one. */
  async defaults(): Promise<Defaults> {
    await this.loaded;
    if (this.current.problem) throw new AmerboundError(this.current.problem);
    return this.current.defaults;
  }

  async apply(settings: WorkbookSettings, overwrite: boolean): Promise<void> {
    const text = encodeSettings(settings);
    await this.loaded;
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
    await this.storage.recalculate();
  }

  private async load(): Promise<SettingsState> {
    try {
      return decodeSettings(await this.storage.loadSettings());
    } catch (error) {
      return unusableSettings(
        `This workbook's settings could not be read: reopen it. Cause: ${messageOf(error)}`,
      );
    }
  }

  private adopt(state: SettingsState): void {
    this.current = state;
    this.state.changed();
  }
}

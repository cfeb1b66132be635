/** The workbook's settings as the document stores them. Every version ever written must stay readable. */
import { AmerboundError, refusal } from "../src/findings/error";
import { finding, NOWHERE } from "../src/findings/finding";
import type { Defaults } from "../src/formulas/job";
import { OPTION_KEYS, type OptionName } from "../src/formulas/option-keys";
import type { SettingsState, WorkbookSettings } from "./runtime";

/** Version 2 has the shape of version 1, and more keys. */
export const SETTINGS_VERSION = 2;

const VERSION_1_KEYS =
  `asof quotes style repair timeout method expiries nodes steps floor floorshare exercise solver
  bound points dynamics matching slices spacing measure paths seed floors`.split(/\s+/);

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkDefault(key: string, value: unknown): void {
  if (!Object.hasOwn(OPTION_KEYS, key) || OPTION_KEYS[key as OptionName].isPerFormula)
    throw refusal("not-a-setting", NOWHERE, { key });
  if (typeof value !== "string" && !(typeof value === "number" && Number.isFinite(value)))
    throw refusal("not-number-or-text", key);
  OPTION_KEYS[key as OptionName].read(value, key);
}

function checkSettings({ defaults, future }: { defaults?: unknown; future?: unknown }): WorkbookSettings {
  if (!isRecord(defaults)) throw refusal("settings-lack", NOWHERE, { part: "defaults" });
  if (future !== undefined && typeof future !== "string") throw refusal("not-a-reference", "future");
  for (const [name, value] of Object.entries(defaults)) checkDefault(name, value);
  return { defaults: defaults as Defaults, ...(future ? { future } : {}) };
}

export function decodeSettings(text: string | undefined): SettingsState {
  if (text === undefined) return { defaults: {} };
  try {
    const stored: unknown = JSON.parse(text);
    if (!isRecord(stored) || !Number.isInteger(stored.version) || Number(stored.version) < 1)
      throw refusal("settings-lack", NOWHERE, { part: "version" });
    const version = Number(stored.version);
    if (version <= SETTINGS_VERSION) return checkSettings(stored);
    return { defaults: {}, problem: finding("settings-newer", NOWHERE, { version }) };
  } catch (error) {
    const cause = error instanceof AmerboundError ? error.finding : undefined;
    return { defaults: {}, problem: finding("settings-damaged", NOWHERE, {}, cause) };
  }
}

/** In the oldest version that holds them, so that a co-author need not update. Refuses what could not be read back. */
export function encodeSettings(settings: WorkbookSettings): string {
  const checked = checkSettings(settings);
  const isOld = Object.keys(checked.defaults).every((key) => VERSION_1_KEYS.includes(key));
  return JSON.stringify({ version: isOld ? 1 : SETTINGS_VERSION, ...checked });
}

/** The workbook's settings as the document stores them. Every version ever written must stay readable. */
import { AmerboundError } from "../src/errors";
import { shown } from "../src/sheet/cells";
import type { Defaults } from "../src/sheet/job";
import { OPTION_KEYS, type OptionName } from "../src/sheet/option-keys";
import type { SettingsState, WorkbookSettings } from "./runtime";

export const SETTINGS_VERSION = 1;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function checkDefault(name: string, value: unknown): void {
  // A default output would change the shape of every formula in the workbook.
  if (!Object.hasOwn(OPTION_KEYS, name) || name === "output")
    throw new AmerboundError(`${shown(name)} is not a workbook setting.`);
  if (typeof value !== "string" && !(typeof value === "number" && Number.isFinite(value)))
    throw new AmerboundError(`${name}: expected a number or text.`);
  OPTION_KEYS[name as OptionName].read(value, name);
}

function checkSettings({ defaults, future }: { defaults?: unknown; future?: unknown }): WorkbookSettings {
  if (!isRecord(defaults)) throw new AmerboundError("Their defaults are missing.");
  if (future !== undefined && typeof future !== "string")
    throw new AmerboundError("future: expected a reference to a range.");
  for (const [name, value] of Object.entries(defaults)) checkDefault(name, value);
  return { defaults: defaults as Defaults, ...(future ? { future } : {}) };
}

export function unusableSettings(problem: string): SettingsState {
  return { defaults: {}, problem };
}

export function decodeSettings(text: string | undefined): SettingsState {
  if (text === undefined) return { defaults: {} };
  try {
    const stored: unknown = JSON.parse(text);
    if (!isRecord(stored) || !Number.isInteger(stored.version) || Number(stored.version) < 1)
      throw new AmerboundError("They have no format version.");
    if (stored.version === SETTINGS_VERSION) return checkSettings(stored);
    return unusableSettings(
      `This workbook's settings come from a newer amerbound (format ${stored.version}). Update the add-in, or replace them in the pane.`,
    );
  } catch (error) {
    const cause = error instanceof AmerboundError ? error.message : "They are not valid JSON.";
    return unusableSettings(`This workbook's settings are damaged: replace them in the pane. ${cause}`);
  }
}

/** Refuses settings that could not be read back. */
export function encodeSettings(settings: WorkbookSettings): string {
  return JSON.stringify({ version: SETTINGS_VERSION, ...checkSettings(settings) });
}

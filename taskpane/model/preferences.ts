/** What the pane remembers for one user, across workbooks. */

const FORMAT_VERSION = 1;

export const VIEW_NAMES = ["price", "hedge", "lattice", "smile", "stress", "diagnostics"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];
export type Preferences = Readonly<ReturnType<typeof readPreferences>>;

export function asRecord(stored: unknown): Readonly<Record<string, unknown>> {
  return typeof stored === "object" && stored !== null ? (stored as Record<string, unknown>) : {};
}

/** Each damaged entry falls back on its own. */
export function readPreferences(stored: unknown) {
  const record = asRecord(stored);
  const { welcomed, view, followSelection, multiplier } =
    record.version === FORMAT_VERSION ? record : asRecord({});
  return {
    welcomed: welcomed === true,
    view: VIEW_NAMES.find((name) => name === view) ?? "price",
    /** Whether selecting a cell that holds one of our formulas loads it. */
    followSelection: followSelection !== false,
    /** The units of the underlying in one contract. */
    multiplier: typeof multiplier === "number" && multiplier > 0 ? multiplier : 100,
  };
}

/** What to store in place of `stored`: nothing if a newer release wrote that. */
export function writePreferences(preferences: Preferences, stored: unknown): object | undefined {
  return Number(asRecord(stored).version) > FORMAT_VERSION
    ? undefined
    : { version: FORMAT_VERSION, ...preferences };
}

/** The one door to @microsoft/office-js-helpers: the user's own storage, and what hosts the pane. */
import { Storage, StorageType, Utilities } from "@microsoft/office-js-helpers";

const CONTAINER = "amerbound";

const PLATFORMS: Readonly<Record<string, string>> = {
  PC: "Excel for Windows",
  MAC: "Excel for Mac",
  IOS: "Excel for iPad",
  OFFICE_ONLINE: "Excel on the web",
};

export function describeHost(): string {
  return Utilities.host === "EXCEL" ? (PLATFORMS[Utilities.platform] ?? "Excel") : "a browser, without Excel";
}

const LIFETIMES = { user: StorageType.LocalStorage, window: StorageType.SessionStorage };
type Lifetime = keyof typeof LIFETIMES;
/** From what is stored to what should be. Undefined leaves it as it is. */
type Revise = (stored: unknown) => object | undefined;

// A browser may deny an embedded page its storage. The pane then works, and forgets on closing.

export function loadForUser(key: string, lifetime: Lifetime = "user"): unknown {
  try {
    return new Storage<unknown>(CONTAINER, LIFETIMES[lifetime]).get(key);
  } catch {
    return undefined;
  }
}

export function saveForUser(key: string, revise: Revise, lifetime: Lifetime = "user"): void {
  const value = revise(loadForUser(key, lifetime));
  try {
    if (value) new Storage<unknown>(CONTAINER, LIFETIMES[lifetime]).set(key, value);
  } catch {
    return;
  }
}

/** What outlives a reload: the user's preferences, and the form as they left it in this workbook. */
import { useEffect, useState } from "react";
import { loadForUser, saveForUser } from "../host";
import { readPreferences, writePreferences, type Preferences } from "../model/preferences";
import { readSavedFields, writeSavedFields } from "../model/saved-fields";
import { shared, useRuntime } from "./context";

const KEYS = { preferences: "preferences", fields: "fields" };

function useStoredPreferences() {
  const [preferences, setPreferences] = useState(() => readPreferences(loadForUser(KEYS.preferences)));
  function prefer(changes: Partial<Preferences>): void {
    setPreferences((current) => ({ ...current, ...changes }));
    saveForUser(KEYS.preferences, (old) => writePreferences({ ...readPreferences(old), ...changes }, old));
  }
  return [preferences, prefer] as const;
}

export const [PreferencesProvider, usePreferences] = shared(useStoredPreferences);

export function useSavedFields() {
  const identity = useRuntime().workbook.identity?.() ?? "workbench";
  // A workbook that was never saved has no address, so nothing but this window tells it from the next.
  const lifetime = identity === "" ? "window" : "user";
  const [saved, setSaved] = useState(() => readSavedFields(loadForUser(KEYS.fields, lifetime), identity));
  useEffect(() => {
    saveForUser(KEYS.fields, (old) => writeSavedFields(old, identity, saved), lifetime);
  }, [identity, lifetime, saved]);
  return [saved, setSaved] as const;
}

import { createContext, useState, type ReactNode } from "react";
import { loadForUser, saveForUser } from "../host";
import { readPreferences, writePreferences, type Preferences } from "../model/preferences";
import { useProvided } from "./context";

const KEY = "preferences";

type PreferencesState = readonly [Preferences, (changes: Partial<Preferences>) => void];

const PreferencesContext = createContext<PreferencesState | undefined>(undefined);

export function PreferencesProvider({ children }: { children: ReactNode }) {
  const [preferences, setPreferences] = useState(() => readPreferences(loadForUser(KEY)));
  const prefer = (changes: Partial<Preferences>) => {
    setPreferences((current) => ({ ...current, ...changes }));
    const stored = loadForUser(KEY);
    const next = writePreferences({ ...readPreferences(stored), ...changes }, stored);
    if (next) saveForUser(KEY, next);
  };
  return <PreferencesContext value={[preferences, prefer]}>{children}</PreferencesContext>;
}

export function usePreferences(): PreferencesState {
  return useProvided(PreferencesContext);
}

import { createContext, use, useSyncExternalStore, type Context } from "react";
import type { Observable, Runtime, SettingsState } from "../../functions/runtime";

/** For a context that the pane always provides above its views. */
export function useProvided<Value>(context: Context<Value | undefined>): Value {
  const value = use(context);
  if (value === undefined) throw new Error("A part of the pane is mounted outside its providers.");
  return value;
}

export const RuntimeContext = createContext<Runtime | undefined>(undefined);

/** Whether the enclosing view is the one on show. A hidden view keeps its results but starts no work. */
export const ShownContext = createContext(true);

export function useRuntime(): Runtime {
  return useProvided(RuntimeContext);
}

export function useObserved<Value>(observable: Observable<Value>): Value {
  return useSyncExternalStore(observable.subscribe, observable.get);
}

export function useSettings(): SettingsState {
  return useObserved(useRuntime().settings);
}

import { createContext, use, useSyncExternalStore, type Context, type PropsWithChildren } from "react";
import type { Observable, Runtime, SettingsState } from "../../functions/runtime";

/** For a context that the pane always provides above its views. */
function useProvided<Value>(context: Context<Value | undefined>): Value {
  const value = use(context);
  if (value === undefined) throw new Error("A part of the pane is mounted outside its providers.");
  return value;
}

/** A provider that runs a hook once, and the hook by which everything under it gets that value. */
export function shared<Value>(useValue: () => Value) {
  const Shared = createContext<Value | undefined>(undefined);
  const Provider = ({ children }: PropsWithChildren) => <Shared value={useValue()}>{children}</Shared>;
  const useShared = () => useProvided(Shared);
  return [Provider, useShared] as const;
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

function subscribe(listener: () => void): () => void {
  const stop = new AbortController();
  document.addEventListener("visibilitychange", listener, stop);
  window.addEventListener("resize", listener, stop);
  return () => stop.abort();
}

const UNTOLD = { subscribe: () => () => {}, get: () => undefined };

/**
 * The page lives on for the formulas when the pane is closed, and should then cost the trader nothing. Excel tells only
 * of changes, so until the first the page judges by itself.
 */
export function useIsVisible(): boolean {
  const { isPaneShown = UNTOLD } = useRuntime();
  const seemsShown = useSyncExternalStore(subscribe, () => !document.hidden && window.innerWidth > 0);
  return useSyncExternalStore(isPaneShown.subscribe, isPaneShown.get) ?? seemsShown;
}

import { useSyncExternalStore } from "react";

function subscribe(listener: () => void): () => void {
  const stop = new AbortController();
  document.addEventListener("visibilitychange", listener, stop);
  window.addEventListener("resize", listener, stop);
  return () => stop.abort();
}

/** The page lives on for the formulas when the pane is closed, and should then cost the trader nothing. */
export function useIsVisible(): boolean {
  return useSyncExternalStore(subscribe, () => !document.hidden && window.innerWidth > 0);
}

import { createRoot } from "react-dom/client";
import type { Runtime } from "../functions/runtime";

export function mountPane(element: HTMLElement, runtime: Runtime): void {
  createRoot(element).render(<p>{runtime.settings.get().problem ?? "amerbound"}</p>);
}

import { createRoot } from "react-dom/client";
import type { Runtime } from "../functions/runtime";
import { Boundary } from "./controls/layout";
import { Shell } from "./shell";
import { RuntimeContext } from "./state/context";
import { InputsProvider } from "./state/inputs";
import { MessagesProvider, QuestionDialog } from "./state/messages";
import { PreferencesProvider } from "./state/stored";
import { ThemeProvider } from "./theme";

export function mountPane(element: HTMLElement, runtime: Runtime): void {
  createRoot(element).render(
    <ThemeProvider>
      <RuntimeContext value={runtime}>
        <Boundary>
          <PreferencesProvider>
            <MessagesProvider>
              <InputsProvider>
                <Shell />
                <QuestionDialog />
              </InputsProvider>
            </MessagesProvider>
          </PreferencesProvider>
        </Boundary>
      </RuntimeContext>
    </ThemeProvider>,
  );
}

import { FluentProvider } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Runtime } from "../functions/runtime";
import { Boundary } from "./controls/boundary";
import { Shell } from "./shell";
import { RuntimeContext } from "./state/context";
import { InputsProvider } from "./state/inputs";
import { MessagesProvider, QuestionDialog } from "./state/messages";
import { PreferencesProvider } from "./state/stored";
import { DARK_THEME, LIGHT_THEME, useIsDark } from "./theme";

function Pane({ runtime }: { runtime: Runtime }) {
  const isDark = useIsDark();
  return (
    <FluentProvider
      theme={isDark ? DARK_THEME : LIGHT_THEME}
      style={{ height: "100%", colorScheme: isDark ? "dark" : "light" }}
    >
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
    </FluentProvider>
  );
}

export function mountPane(element: HTMLElement, runtime: Runtime): void {
  createRoot(element).render(<Pane runtime={runtime} />);
}

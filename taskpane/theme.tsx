import { createDarkTheme, createLightTheme, FluentProvider } from "@fluentui/react-components";
import { useSyncExternalStore, type PropsWithChildren } from "react";

/** A ramp through Excel's green. */
const GREENS = {
  10: "#03160b",
  20: "#052912",
  30: "#07361a",
  40: "#094624",
  50: "#0a5329",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#2a9458",
  100: "#55b97f",
  110: "#6cc491",
  120: "#86cfa4",
  130: "#a0d8b9",
  140: "#b9e3cb",
  150: "#d2eddd",
  160: "#e9f6ee",
};

const THEMES = { light: createLightTheme(GREENS), dark: createDarkTheme(GREENS) };
const DARK_QUERY = "(prefers-color-scheme: dark)";

function isOfficeDark(): boolean | undefined {
  const colour = typeof Office === "undefined" ? undefined : Office.context?.officeTheme?.bodyBackgroundColor;
  const channels = colour?.match(/[\da-f]{2}/gi)?.slice(-3);
  if (channels?.length !== 3) return undefined;
  return channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128;
}

/** Excel announces no change of theme, so look again whenever the user comes back to the pane. */
function subscribe(listener: () => void): () => void {
  const stop = new AbortController();
  matchMedia(DARK_QUERY).addEventListener("change", listener, stop);
  window.addEventListener("focus", listener, stop);
  return () => stop.abort();
}

export function ThemeProvider({ children }: PropsWithChildren) {
  const isDark = useSyncExternalStore(subscribe, () => isOfficeDark() ?? matchMedia(DARK_QUERY).matches);
  const colorScheme = isDark ? "dark" : "light";
  return (
    <FluentProvider theme={THEMES[colorScheme]} style={{ height: "100%", colorScheme }}>
      {children}
    </FluentProvider>
  );
}

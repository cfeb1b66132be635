import type { WorkbookSettings } from "../../functions/runtime";
import { useRuntime, useSettings } from "./context";
import { useMessages } from "./messages";

/** Saves the workbook's settings, asking first if that would replace some that this release cannot read. */
export function useApplySettings(): (settings: WorkbookSettings, onApplied?: () => void) => Promise<void> {
  const runtime = useRuntime();
  const { problem } = useSettings();
  const { attempt, confirm } = useMessages();
  return (settings, onApplied) =>
    attempt(async () => {
      const overwrite = problem !== undefined;
      const question = {
        title: "Replace the saved settings?",
        text: "This workbook holds settings that this release cannot use. Replacing them loses them for good.",
        action: "Replace",
      };
      if (overwrite && !(await confirm(question))) return undefined;
      await runtime.applySettings(settings, { overwrite });
      onApplied?.();
      return "Settings saved. The workbook is recalculating.";
    });
}

/**
 * A co-author may change the settings, and a user the date system. Excel announces only the first, and not on every
 * platform, so both are also read again now and then while formulas run.
 */
import type { Workbook } from "./workbook";

const RECHECK_MS = 10_000;

/** Says whether it has changed, and never rejects. */
interface Refreshable {
  refresh(): Promise<boolean>;
}

/** Recalculates the workbook when one of `facts` changes. Returns what to call as a formula starts. */
export function watchWorkbook(
  workbook: Pick<Workbook, "onSettingsChanged" | "recalculate">,
  facts: readonly Refreshable[],
): () => void {
  let checkedAt = Date.now();
  async function check(): Promise<void> {
    const changes = await Promise.all(facts.map((fact) => fact.refresh()));
    if (changes.includes(true)) await workbook.recalculate().catch(() => {});
  }
  workbook.onSettingsChanged?.(check);
  return () => {
    if (Date.now() - checkedAt < RECHECK_MS) return;
    checkedAt = Date.now();
    // From a timer, since a function must not call Excel itself.
    setTimeout(check);
  };
}

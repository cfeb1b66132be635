/** The worker's side of the pool. */
import { toAmerboundError } from "../errors";
import { CATALOG } from "../sheet/catalog";
import { evaluate } from "../sheet/evaluate";
import { inspect } from "../sheet/insights";
import type { Progress } from "../sheet/job";
import { OPTION_KEYS } from "../sheet/option-keys";
import { readOptions } from "../sheet/options";
import type { Reply, Task } from "./protocol";

/** A message costs about as much as a fast price, and nobody reads more than ten a second. */
const REPORT_INTERVAL_MS = 100;

type Post = (reply: Reply) => void;

/** The seconds allowed before the first report, which reading a large range can need. */
function openingSeconds(task: Task): number {
  const usual = OPTION_KEYS.timeout.fallback;
  if (task.kind === "insight") return usual;
  const { formula, args, defaults } = task.job;
  const index = CATALOG[formula].parameters.findIndex(({ name }) => name === "options");
  try {
    return Math.max(usual, readOptions(formula, args[index], defaults).timeout);
  } catch {
    return usual; // The formula itself says what is wrong with its options.
  }
}

function throttledReport(post: Post): (progress: Progress) => void {
  let lastTime = -Infinity;
  let lastTimeout: number | undefined;
  return (progress) => {
    const now = performance.now();
    if (now - lastTime < REPORT_INTERVAL_MS && progress.timeout === lastTimeout) return;
    lastTime = now;
    lastTimeout = progress.timeout;
    post({ kind: "progress", progress });
  };
}

/** Always ends by posting a result or a failure. */
export async function perform(task: Task, post: Post): Promise<void> {
  try {
    post({ kind: "started", timeout: openingSeconds(task) });
    const report = throttledReport(post);
    const result =
      task.kind === "formula"
        ? await evaluate(task.job, report)
        : await inspect(task.name, task.input as never, { defaults: task.defaults, report });
    post({ kind: "result", result });
  } catch (error) {
    const { message, kind } = toAmerboundError(error);
    post({ kind: "failure", message, cause: kind });
  }
}

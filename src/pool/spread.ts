/** Runs one call on the pool, in as many parts as it is worth. */
import type { Job, Progress, Result } from "../sheet/job";
import { countParts, mergeParts } from "../sheet/parts";
import type { WorkerPool } from "./pool";
import { cancellation, type PoolControl } from "./protocol";

/** Parts that have not reported yet are taken to be as large as the others. */
function sumProgress(reports: ReadonlyMap<number, Progress>, count: number, timeout: number): Progress {
  let done = 0;
  let total = 0;
  for (const report of reports.values()) {
    done += report.done;
    total += report.total;
  }
  return { done, total: Math.round((total * count) / reports.size), timeout };
}

export async function spread(pool: WorkerPool, job: Job, control: PoolControl = {}): Promise<Result> {
  const perform = (share: Job, own: PoolControl) =>
    pool.perform({ kind: "formula", job: share }, own) as Promise<Result>;
  const count = countParts(job, pool.size);
  if (count <= 1) return perform(job, control);
  if (control.signal?.aborted) throw cancellation();

  const reports = new Map<number, Progress>();
  const parts = Array.from({ length: count }, () => new AbortController());
  // Last first, so that a freed worker is not given a queued part that is about to be cancelled.
  const stopAll = () => [...parts].reverse().forEach((part) => part.abort());
  async function performPart({ signal }: AbortController, index: number): Promise<Result> {
    const onProgress = (progress: Progress) => {
      reports.set(index, progress);
      control.onProgress?.(sumProgress(reports, count, progress.timeout));
    };
    const result = await perform({ ...job, part: { index, count } }, { ...control, signal, onProgress });
    const last = reports.get(index);
    if (last) onProgress({ ...last, done: last.total });
    return result;
  }

  control.signal?.addEventListener("abort", stopAll);
  try {
    return mergeParts(job, await Promise.all(parts.map(performPart)));
  } finally {
    control.signal?.removeEventListener("abort", stopAll);
    stopAll();
  }
}

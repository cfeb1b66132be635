/** How one call is shared among workers. The caller's thread loads this, so it imports no pricing. */
import type { Job, Result } from "./job";

/** Into how many parts the job is worth splitting, given the workers there are. */
export function countParts(job: Job, workers: number): number {
  void [job, workers];
  return 1;
}

/** The whole result from the results of two or more parts, in order. */
export function mergeParts(results: readonly Result[]): Result {
  return results[0];
}

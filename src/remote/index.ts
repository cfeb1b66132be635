import type { Surroundings } from "../pool/run";

/** undefined without a URL, for work that stays on this machine. BullMQ and the Redis client load only with one. */
export function onRedis(url: string | undefined): Surroundings["elsewhere"] {
  if (url === undefined) return undefined;
  return async (job, control) => (await import("./client")).spreadOnRedis(url, job, control);
}

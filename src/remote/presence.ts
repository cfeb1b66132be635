/** Each worker reports to Redis that it is there, and how far its parts are. Times are Redis's, as clocks differ. */
import type { Redis } from "ioredis";
import * as z from "zod/mini";
import { KEEP_SECONDS, KEYS, send, VERSION } from "./keys";

export const REPORT_MS = 2000;
const ABSENT_SECONDS = 15;

const REPORT = z.object({
  version: z.string().check(z.maxLength(40)),
  at: z.number(),
  cores: z.int().check(z.minimum(1)),
  /** The share that is done of each part in hand, by its id. */
  parts: z.record(z.string(), z.number().check(z.minimum(0), z.maximum(1))),
});

type Report = z.infer<typeof REPORT>;
export type Presence = Awaited<ReturnType<typeof presence>>;

const secondsOn = async (redis: Redis) => Number((await redis.time())[0]);

export async function report(redis: Redis, id: string, state: Pick<Report, "cores" | "parts">) {
  const text = JSON.stringify({ version: VERSION, at: await secondsOn(redis), ...state });
  await send(redis.multi().hset(KEYS.workers, id, text).expire(KEYS.workers, KEEP_SECONDS));
}

function readReport(text: string): Report | undefined {
  try {
    return REPORT.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export async function presence(redis: Redis) {
  const [now, texts] = await Promise.all([secondsOn(redis), redis.hgetall(KEYS.workers)]);
  const present: Report[] = [];
  for (const [id, text] of Object.entries(texts)) {
    const last = readReport(text);
    if (last && now - last.at <= ABSENT_SECONDS) present.push(last);
    else await redis.hdel(KEYS.workers, id);
  }
  return {
    workers: present.filter(({ version }) => version === VERSION),
    otherVersions: [...new Set(present.map(({ version }) => version))].filter((each) => each !== VERSION),
  };
}

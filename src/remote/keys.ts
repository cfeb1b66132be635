/** What is kept in Redis, and for how long. A run is named by the digest of its call and of this version. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { ChainableCommander, Redis } from "ioredis";
import { version } from "../../package.json";
import type { Part } from "../formulas/job";

const pricingCode = readFileSync(
  join(__dirname, extname(__filename) === ".ts" ? "../pool/node-worker.ts" : "node-worker.js"),
);

/** Two builds may share a release's number and price differently, so this covers the pricing code too. */
export const VERSION = `${version}+${createHash("sha256").update(pricingCode).digest("hex").slice(0, 8)}`;

export const PREFIX = "amerbound";
/** One for each version, so that no worker takes another's part. */
export const QUEUE = `parts-${VERSION}`;

/** From the last use. */
export const KEEP_SECONDS = 24 * 3600;

export const KEYS = {
  /** A hash of each worker's latest report. */
  workers: `${PREFIX}:workers`,
  range: (digest: string) => `${PREFIX}:range:${digest}`,
  /** A run is wanted for as long as its call is there. */
  call: (run: string) => `${PREFIX}:call:${run}`,
  /** How many workers the run was cut for, so that it is cut alike when it is picked up. */
  width: (run: string) => `${PREFIX}:width:${run}`,
  /** A stream of the finished parts. */
  answers: (run: string) => `${PREFIX}:answers:${run}`,
  /** BullMQ's own, by a job's id or the name of a list. */
  queue: (name: string) => `${PREFIX}:${QUEUE}:${name}`,
};

export const partId = (run: string, { index, count }: Part) => `${run}-${index}-${count}`;

/** BullMQ gives these no expiry, and makes a list anew whenever it has been empty. */
const QUEUE_NAMES = ["meta", "id", "events", "marker", "wait", "active", "delayed", "failed", "stalled"];
export const QUEUE_KEYS = QUEUE_NAMES.map(KEYS.queue);

/** The commands that put off the expiry of each key. Each replies whether its key is there. */
export const renewal = (redis: Redis, keys: readonly string[]) =>
  redis.pipeline(keys.map((key) => ["expire", key, KEEP_SECONDS]));

/** The replies, or the first error among them. */
export async function send(commands: ChainableCommander): Promise<unknown[]> {
  const replies = await commands.exec().catch((error: Error & { previousErrors?: Error[] }) => {
    throw error.previousErrors?.[0] ?? error;
  });
  return (replies ?? []).map(([error, reply]) => {
    if (error) throw error;
    return reply;
  });
}

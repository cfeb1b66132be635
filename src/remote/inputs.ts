/** A call's way through Redis. Each sealed range is stored once under its digest, and a worker fetches it once. */
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { refusal } from "../findings/error";
import { CATALOG } from "../formulas/catalog";
import type { Job } from "../formulas/job";
import { sealed } from "../pool/digest";
import { isCells } from "../pool/protocol";
import { RangeSender } from "../pool/range-cache";
import type { Argument, Range } from "../reader/cells/range";
import { cellCount, digestOf } from "../reader/sealed";
import { KEEP_SECONDS, KEYS, renewal, send } from "./keys";
import { CALL, damaged, decode, encode, isArgument, runOf } from "./messages";

/** About 80 boards of 20,000 quotes. */
const MOST_CELLS = 20_000_000;

export interface StoredCall {
  readonly run: string;
  /** By key. The call is last, so that a worker which finds it finds its ranges. */
  readonly values: ReadonlyMap<string, unknown>;
}

export async function inputsOf(job: Job): Promise<StoredCall> {
  const odd = job.args.findIndex((argument) => !isArgument(argument));
  if (odd >= 0) throw refusal("not-plain-data", CATALOG[job.formula].parameters[odd]?.name ?? "market");
  const parcel = new RangeSender().pack(job);
  const places = parcel.sealed.map(({ place, digest }) => ({ place, digest }));
  // A copy has no seals, so its digest is the one that a worker finds.
  const call = structuredClone({ job: parcel.job, sealed: places });
  const run = await runOf(call);
  const ranges = places.map(({ place, digest }) => [KEYS.range(digest), job.args[place]] as const);
  return { run, values: new Map<string, unknown>([...ranges, [KEYS.call(run), call]]) };
}

/** Stores what Redis lacks, and puts off the expiry of the rest. */
export async function store(redis: Redis, { values }: StoredCall): Promise<void> {
  const keys = [...values.keys()];
  const found = await send(renewal(redis, keys));
  for (const key of keys.filter((_, place) => !found[place]))
    await redis.set(key, await encode(values.get(key)), "EX", KEEP_SECONDS);
}

type Check<Value> = (data: unknown) => Promise<Value | undefined>;

/** A value that fails its check is deleted, or it would fail every later run too. */
async function read<Value>(redis: Redis, what: "call" | "range", name: string, checked: Check<Value>) {
  const key = KEYS[what](name);
  const bytes = await redis.getBuffer(key);
  if (!bytes) return undefined;
  const value = await checked(await decode(bytes));
  if (value) return value;
  await redis.del(key);
  throw damaged(what);
}

/** Finds a run's job, or undefined if something is gone: either the run was cancelled, or its client will store it again. */
export function jobReader(redis: Redis): (run: string) => Promise<Job | undefined> {
  const ranges = new LRUCache<string, Range>({
    maxSize: MOST_CELLS,
    sizeCalculation: (cells) => Math.min(Math.max(cellCount(cells), 1), MOST_CELLS),
    ignoreFetchAbort: true,
    fetchMethod: (digest) =>
      read(redis, "range", digest, async (data) => {
        const cells = isCells(data) ? await sealed(data) : undefined;
        return digestOf(cells) === digest ? cells : undefined;
      }),
  });
  return async (run) => {
    const call = await read(redis, "call", run, async (data) => {
      const parsed = CALL.safeParse(data);
      return parsed.success && (await runOf(data)) === run ? parsed.data : undefined;
    });
    if (!call) return undefined;
    const args: Argument[] = [...call.job.args];
    for (const { place, digest } of call.sealed) {
      args[place] = await ranges.fetch(digest);
      if (!args[place]) return undefined;
    }
    return { ...call.job, args };
  };
}

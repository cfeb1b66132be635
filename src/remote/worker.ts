/** Serves parts from the queue on this machine's threads. BullMQ hands them out, and takes back a lost worker's. */
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { UnrecoverableError, WaitingError, Worker, type Job as Queued } from "bullmq";
import type { Redis } from "ioredis";
import { failure, messageOf, type AmerboundError } from "../findings/error";
import { NOWHERE } from "../findings/finding";
import type { Progress } from "../formulas/job";
import { spawnNodeThread } from "../pool/node-thread";
import { WorkerPool } from "../pool/pool";
import { readAddress, type RedisAddress } from "./address";
import { briefly, connect, explained, until } from "./connection";
import { jobReader } from "./inputs";
import { KEEP_SECONDS, KEYS, partId, PREFIX, QUEUE, QUEUE_KEYS, renewal, send, VERSION } from "./keys";
import { damaged, encode, failureText, PART } from "./messages";
import { report, REPORT_MS } from "./presence";

/** A killed worker's part is back in the queue within 20 s. The fourth such loss fails it. */
const RECOVERY = { lockDuration: 15_000, lockRenewTime: 4000, stalledInterval: 2000, maxStalledCount: 3 };

export interface Service {
  readonly cores: number;
  /** Aborting it hands back the parts in hand, and ends the service. */
  readonly signal: AbortSignal;
  /** Called again whenever Redis is back. */
  onReady(server: string, version: string): void;
  onError(error: AmerboundError): void;
}

interface InHand {
  readonly run: string;
  readonly id: string;
  readonly controller: AbortController;
  share: number;
}

function partServer(redis: Redis, address: RedisAddress, service: Service) {
  const workerId = randomUUID();
  const inHand = new Set<InHand>();
  const pool = new WorkerPool(spawnNodeThread, service.cores);
  const jobOf = jobReader(redis);
  service.signal.addEventListener("abort", () => inHand.forEach((part) => part.controller.abort()));

  /** Reports to the clients, and stops the parts that are no longer wanted. */
  async function checkIn(): Promise<void> {
    const parts = [...inHand];
    const shares = Object.fromEntries(parts.map(({ id, share }) => [id, share]));
    await report(redis, workerId, { cores: service.cores, parts: shares });
    for (const { run, controller } of parts) if (!(await redis.exists(KEYS.call(run)))) controller.abort();
  }

  /** A part that ends with no answer is queued again by any client that still wants it. */
  async function take(queued: Queued, token?: string): Promise<void> {
    try {
      await perform(queued.data);
    } catch (thrown) {
      const error = explained(thrown, address);
      if (error.kind !== "cancelled") {
        service.onError(error);
        const isFinal = ["input", "solver"].includes(error.kind) || error.finding.code === "damaged-in-redis";
        throw new (isFinal ? UnrecoverableError : Error)(await failureText(error));
      }
      if (!service.signal.aborted) return;
      await queued.moveToWait(token);
      throw new WaitingError();
    }
  }

  async function perform(data: unknown): Promise<void> {
    const parsed = PART.safeParse(data);
    if (!parsed.success) throw damaged("part");
    const { run, ...part } = parsed.data;
    const [job] = await Promise.all([jobOf(run), send(renewal(redis, QUEUE_KEYS))]);
    if (!job) return;
    const own: InHand = { run, id: partId(run, part), controller: new AbortController(), share: 0 };
    if (service.signal.aborted) own.controller.abort();
    const onProgress = ({ done, total }: Progress) => (own.share = Math.min(done / total, 1) || 0);
    inHand.add(own);
    try {
      const control = { signal: own.controller.signal, onProgress };
      const answer = await encode(await pool.perform(part.count > 1 ? { ...job, part } : job, control));
      const key = KEYS.answers(run);
      await send(redis.multi().xadd(key, "*", own.id, answer).expire(key, KEEP_SECONDS));
    } finally {
      inHand.delete(own);
    }
  }

  return { workerId, checkIn, take };
}

/** Resolves once the service has been stopped. */
export async function serve(url: string, service: Service): Promise<void> {
  const { cores, signal } = service;
  const address = readAddress(url);
  const redis = await connect(address, signal);
  const server = partServer(redis, address, service);
  await server.checkIn().catch((error) => {
    redis.disconnect();
    throw explained(error, address);
  });

  // An outage raises the same few errors twice a second.
  const told = new Set<string>();
  const onError = (thrown: unknown) => {
    const known = explained(thrown, address);
    const slip = failure("internal", "queue-slip", NOWHERE, { reason: messageOf(thrown) });
    const error = known.finding.code === "internal" ? slip : known;
    if (!told.has(error.message) && !signal.aborted) service.onError(error);
    told.add(error.message);
  };
  const onReady = () => {
    told.clear();
    service.onReady(address.server, VERSION);
  };
  const tidy = () => send(renewal(redis, QUEUE_KEYS)).catch(onError);
  const worker = new Worker(QUEUE, server.take, {
    ...RECOVERY,
    connection: redis,
    prefix: PREFIX,
    concurrency: cores,
    runRetryDelay: 1000,
  });
  worker.on("error", onError).on("drained", tidy).once("ready", onReady);
  redis.on("ready", onReady);

  // One report at a time, since a connection that is written to never seems silent.
  while (!signal.aborted) {
    const reported = sleep(REPORT_MS, undefined, { signal }).then(() => server.checkIn());
    await until(signal, reported).catch(onError);
  }

  async function leave(): Promise<void> {
    await worker.close(redis.status !== "ready");
    if (redis.status === "ready") await Promise.all([tidy(), redis.hdel(KEYS.workers, server.workerId)]);
  }
  await briefly(leave());
  redis.disconnect();
}

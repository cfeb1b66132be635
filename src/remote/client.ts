/** Runs one call on the workers of a Redis, as `spread` does on this machine's threads. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { failure, toAmerboundError, type AmerboundError } from "../findings/error";
import { finding, NOWHERE } from "../findings/finding";
import { callOf } from "../formulas/call";
import type { Answer, Job } from "../formulas/job";
import { clusterWidth, mergeParts, partsOf, workOf } from "../formulas/parts";
import { cancellation, type Control } from "../pool/protocol";
import { readAddress, type RedisAddress } from "./address";
import { briefly, connect, explained, until } from "./connection";
import { inputsOf } from "./inputs";
import { KEYS, VERSION } from "./keys";
import { presence, type Presence } from "./presence";
import { QueuedRun } from "./queued-run";

const FIRST_WORKER_SECONDS = 10;
/** How long a run that has begun goes on without Redis, or without any worker. */
const OUTAGE_SECONDS = 600;
const CHECK_MS = 1000;
const NOBODY: Presence = { workers: [], otherVersions: [] };

const seconds = () => performance.now() / 1000;

/** Commands are sent again when Redis is back, except the rest of a batch that it had begun to answer. */
function unlessCutOff(error: Error): void {
  if (error.name !== "AbortError") throw error;
}

class Client {
  private readonly stopper = new AbortController();
  private run?: QueuedRun;
  private present = NOBODY;
  private servedAt = seconds();
  private patience = FIRST_WORKER_SECONDS;
  /** The first and the furthest that the run was seen to be. What it picked up says nothing of its speed. */
  private first?: { readonly at: number; readonly share: number };
  private share = 0;
  private readonly terms: { readonly total: number; readonly timeout: number };

  constructor(
    private readonly redis: Redis,
    private readonly address: RedisAddress,
    private readonly job: Job,
    private readonly control: Control,
  ) {
    this.terms = { total: Math.max(workOf(job).items, 1), timeout: callOf(job).options.timeout };
  }

  async answers(): Promise<Answer[]> {
    const { signal } = this.control;
    const cancel = () => this.stopper.abort(cancellation());
    if (signal?.aborted) cancel();
    signal?.addEventListener("abort", cancel);
    const timer = setInterval(() => this.watchOutage(), CHECK_MS);
    const work = this.follow();
    try {
      return await until(this.stopper.signal, work);
    } finally {
      clearInterval(timer);
      signal?.removeEventListener("abort", cancel);
      if (this.redis.status === "ready") await briefly(work.catch(() => {}).then(() => this.run?.close()));
    }
  }

  private async follow(): Promise<Answer[]> {
    const { signal } = this.stopper;
    const run = (this.run = await this.open());
    await run.collect();
    for (let checkedAt = -Infinity; run.missing.length > 0;) {
      signal.throwIfAborted();
      if (performance.now() - checkedAt < CHECK_MS) {
        await run.collect(CHECK_MS / 2);
      } else {
        await this.countWorkers();
        await run.replenish().catch(unlessCutOff);
        checkedAt = performance.now();
      }
      this.report(run);
    }
    const { otherVersions: others } = this.present;
    if (others.length > 0)
      this.control.onWarning?.(finding("other-version", NOWHERE, { own: VERSION, others }));
    return [...run.parts.keys()].map((id) => run.answers.get(id) as Answer);
  }

  /** Nothing of a new run is stored until there is a worker for it. */
  private async open(): Promise<QueuedRun> {
    const { redis, job, stopper } = this;
    const inputs = await inputsOf(job);
    let width = Number(await redis.get(KEYS.width(inputs.run)));
    while (!(Number.isInteger(width) && width > 0)) {
      const cores = await this.countWorkers();
      if (cores > 0) width = clusterWidth(job, cores);
      else await sleep(CHECK_MS / 4, undefined, { signal: stopper.signal });
    }
    return new QueuedRun(redis, inputs, partsOf(job, width), width);
  }

  /** Gives their cores. */
  private async countWorkers(): Promise<number> {
    const { workers } = (this.present = await presence(this.redis));
    if (workers.length > 0) [this.servedAt, this.patience] = [seconds(), OUTAGE_SECONDS];
    else if (seconds() - this.servedAt > this.patience) throw this.unserved();
    else if (!this.run) this.control.onProgress?.({ ...this.terms, done: 0, workers: 0 });
    return workers.reduce((sum, { cores }) => sum + cores, 0);
  }

  private unserved(): AmerboundError {
    const { otherVersions: others } = this.present;
    return others.length > 0
      ? failure("internal", "other-version", NOWHERE, { own: VERSION, others })
      : failure("timeout", "no-workers", NOWHERE, { server: this.address.server, seconds: this.patience });
  }

  /** While Redis is away every command waits, so only a timer can tell of it. */
  private watchOutage(): void {
    if (this.redis.status === "ready") return;
    this.present = NOBODY;
    try {
      if (this.run) this.report(this.run);
      if (seconds() - this.servedAt <= this.patience) return;
      const reason = `away for ${this.patience} s`;
      throw failure("timeout", "no-redis", NOWHERE, { server: this.address.server, reason });
    } catch (error) {
      this.stopper.abort(toAmerboundError(error));
    }
  }

  private report({ parts, answers, missing }: QueuedRun): void {
    if (this.stopper.signal.aborted) return;
    const { workers } = this.present;
    const begun = new Map(workers.flatMap((worker) => Object.entries(worker.parts)));
    let share = 0;
    for (const [id, { count }] of parts) share += (answers.has(id) ? 1 : (begun.get(id) ?? 0)) / count;
    share = this.share = missing.length === 0 ? 1 : Math.min(Math.max(share, this.share), 1);
    this.first ??= { at: seconds(), share };
    const speed = (share - this.first.share) / (seconds() - this.first.at);
    this.control.onProgress?.({
      ...this.terms,
      done: Math.floor(share * this.terms.total),
      workers: workers.length,
      secondsLeft: speed > 0 && workers.length > 0 ? (1 - share) / speed : undefined,
    });
  }
}

export async function spreadOnRedis(url: string, job: Job, control: Control): Promise<Answer> {
  const address = readAddress(url);
  const redis = await connect(address, control.signal);
  try {
    const answers = await new Client(redis, address, job, control).answers();
    return answers.length === 1 ? answers[0] : mergeParts(job, answers);
  } catch (error) {
    throw explained(error, address);
  } finally {
    redis.disconnect();
  }
}

/**
 * The parts of one run in the queue. `replenish` compares what is missing with what is queued, and so serves alike
 * a new run, one that is picked up, and one of which Redis has lost something.
 */
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { failure, type AmerboundError } from "../findings/error";
import { finding, NOWHERE } from "../findings/finding";
import type { Answer, Part } from "../formulas/job";
import { store, type StoredCall } from "./inputs";
import { KEEP_SECONDS, KEYS, partId, PREFIX, QUEUE, QUEUE_KEYS, renewal, send } from "./keys";
import { ANSWER, damaged, decode, readFailure } from "./messages";

const JOB_OPTIONS = { attempts: 3, backoff: 500, removeOnComplete: true, stackTraceLimit: 0 };
const ANSWERS_A_READ = 16;
const RENEW_MS = 600_000;

export class QueuedRun {
  /** By id, as are the answers. */
  readonly parts: ReadonlyMap<string, Part>;
  readonly answers = new Map<string, Answer>();
  private readonly queue: Queue;
  private cursor = "0";
  private renewedAt?: number;

  constructor(
    private readonly redis: Redis,
    private readonly inputs: StoredCall,
    parts: readonly Part[],
    private readonly width: number,
  ) {
    this.parts = new Map(parts.map((part) => [partId(inputs.run, part), part]));
    this.queue = new Queue(QUEUE, {
      connection: redis,
      prefix: PREFIX,
      defaultJobOptions: JOB_OPTIONS,
      streams: { events: { maxLen: 100 } },
    });
    // The same errors reject the commands that they concern.
    this.queue.on("error", () => {});
  }

  get missing(): string[] {
    return [...this.parts.keys()].filter((id) => !this.answers.has(id));
  }

  /** Takes all new answers, waiting up to that long for the first. A part that ran twice counts once. */
  async collect(milliseconds = 1): Promise<void> {
    const key = KEYS.answers(this.inputs.run);
    const from = ["STREAMS", key, this.cursor] as const;
    const reply = await this.redis.xreadBuffer("COUNT", ANSWERS_A_READ, "BLOCK", milliseconds, ...from);
    const entries = reply?.[0][1] ?? [];
    for (const [position, [name, bytes]] of entries) {
      this.cursor = String(position);
      const id = String(name);
      if (!this.parts.has(id) || this.answers.has(id)) continue;
      const { data } = ANSWER.safeParse(await decode(bytes));
      if (!data) {
        await this.redis.xdel(key, this.cursor);
        throw damaged("answer");
      }
      this.answers.set(id, data);
    }
    if (entries.length === ANSWERS_A_READ) await this.collect();
  }

  /** Queues each part that is neither finished nor queued. Throws the cause of one that has failed for good. */
  async replenish(): Promise<void> {
    const { redis, queue, inputs, renewedAt } = this;
    await store(redis, inputs);
    // In this order, since a worker stores a part's answer before the part leaves the queue.
    const queued = new Set(await queue.getRanges(["waiting", "active", "delayed"], 0, -1));
    const failed = new Set(await queue.getRanges(["failed"], 0, -1));
    await this.collect();
    const absent = this.missing.filter((id) => !queued.has(id));
    for (const id of absent.filter((each) => failed.has(each))) {
      // A failure from before this client started gets another chance.
      if (renewedAt !== undefined) throw await this.failureOf(id);
      await queue.remove(id);
    }
    const dataOf = (id: string) => ({ run: inputs.run, ...this.parts.get(id) });
    if (absent.length > 0)
      await queue.addBulk(absent.map((jobId) => ({ name: "part", data: dataOf(jobId), opts: { jobId } })));

    const isDue = renewedAt === undefined || performance.now() - renewedAt > RENEW_MS;
    if (isDue) this.renewedAt = performance.now();
    const jobs = (isDue ? this.missing : absent).map(KEYS.queue);
    const keys = [...jobs, KEYS.answers(inputs.run), ...QUEUE_KEYS];
    await send(renewal(redis, keys).set(KEYS.width(inputs.run), this.width, "EX", KEEP_SECONDS));
  }

  /**
   * Takes back what is unfinished: the workers stop their parts when they find the call gone. The answers stay, even
   * of a whole run, since its result may yet fail to be written.
   */
  async close(): Promise<void> {
    const { redis, queue, inputs, missing } = this;
    await redis.del(KEYS.call(inputs.run));
    await Promise.all(missing.map((id) => queue.remove(id)));
    await send(renewal(redis, QUEUE_KEYS));
    await queue.close();
  }

  private async failureOf(id: string): Promise<AmerboundError> {
    const job = await this.queue.getJob(id);
    const error = await readFailure(job?.failedReason ?? "");
    if (error && (job?.attemptsMade ?? 0) < JOB_OPTIONS.attempts) return error;
    const attempts = error ? JOB_OPTIONS.attempts : (job?.stalledCounter ?? 1);
    const cause = error?.finding ?? finding("part-lost", NOWHERE);
    return failure(error?.kind ?? "internal", "part-failed", NOWHERE, { attempts }, cause);
  }
}

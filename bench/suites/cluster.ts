/**
 * One stress test on one and two single-core workers through Redis, and on as many local threads. It needs
 * redis-server. `npm run bench -- cluster [positions] [runs]`.
 */
import { fork, type ChildProcess } from "node:child_process";
import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import type { Job } from "../../src/formulas/job";
import { clusterWidth, partsOf } from "../../src/formulas/parts";
import { present } from "../../src/formulas/present";
import { spawnNodeThread } from "../../src/pool/node-thread";
import { WorkerPool } from "../../src/pool/pool";
import { SharedRanges } from "../../src/pool/shared-ranges";
import { spread } from "../../src/pool/spread";
import { spreadOnRedis } from "../../src/remote/client";
import { KEYS } from "../../src/remote/keys";
import { serve } from "../../src/remote/worker";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { freePort, startRedis } from "../../test/support/redis-server";
import { measure, printTable, suiteArguments } from "../harness";
import { stressBook, stressScenarios } from "../stress-inputs";

const IDLE_SECONDS = 10;
const EXPIRIES = [0.1, 0.25, 0.5, 0.75, 1, 1.5];

const sum = (numbers: readonly number[]) => numbers.reduce((total, each) => total + each, 0);

/** This suite is also its own workers' script. One answers any message with the processor time that it has used. */
function work(url: string): Promise<void> {
  const tell = () => process.send?.(sum(Object.values(process.cpuUsage())) / 1e6);
  process.on("message", tell).on("disconnect", () => process.exit());
  return serve(url, {
    cores: 1,
    signal: new AbortController().signal,
    onReady: tell,
    onError: console.error,
  });
}

async function cpuOf(worker: ChildProcess): Promise<number> {
  worker.send("cpu");
  return (await once(worker, "message"))[0];
}

/** What Redis and the workers spend during `action`. The commands include those that BullMQ's scripts call. */
async function spent<Value>(redis: Redis, workers: readonly ChildProcess[], action: () => Promise<Value>) {
  async function counters(): Promise<number[]> {
    const info = await redis.info();
    const total = (name: string) =>
      sum([...info.matchAll(new RegExp(`^${name}:(.*)`, "gm"))].map(([, count]) => Number(count)));
    const names = ["total_net_(?:in|out)put_bytes", "total_commands_processed", "used_cpu_(?:sys|user)"];
    return [...names.map(total), sum(await Promise.all(workers.map(cpuOf)))];
  }
  const before = await counters();
  const measured = await measure(action);
  const [bytes, commands, redisCpu, workerCpu] = (await counters()).map((count, at) => count - before[at]);
  return { ...measured, bytes, commands, redisCpu, cpuSeconds: measured.cpuSeconds + redisCpu + workerCpu };
}

async function compare(redis: Redis, url: string, workers: readonly ChildProcess[], job: Job, runs: number) {
  const pool = new WorkerPool(spawnNodeThread, workers.length);
  const pairs = [];
  for (let run = 0; run < runs; run++) {
    // Or the finished parts would be picked up.
    for (const pattern of [KEYS.answers("*"), KEYS.width("*")])
      for (const key of await redis.keys(pattern)) await redis.del(key);
    const local = await measure(() => spread(pool, job));
    const queued = await spent(redis, workers, () => spreadOnRedis(url, job, {}));
    deepStrictEqual(present(job, queued.value), present(job, local.value));
    pairs.push({ local, queued });
  }
  const fastest = <Run extends { seconds: number }>(all: Run[]) =>
    all.toSorted((a, b) => a.seconds - b.seconds)[0];
  const local = fastest(pairs.map((pair) => pair.local));
  const queued = fastest(pairs.map((pair) => pair.queued));
  const row = {
    workers: workers.length,
    "threads, s": local.seconds,
    "Redis, s": queued.seconds,
    "speed (aim 0.9)": local.seconds / queued.seconds,
    "threads, cpu s": local.cpuSeconds,
    "Redis, cpu s": queued.cpuSeconds,
    "speed by cpu": local.cpuSeconds / queued.cpuSeconds,
  };
  return { row, last: pairs[runs - 1].queued };
}

async function main(positions = 1000, runs = 3): Promise<void> {
  const { spot, rate, dividendYield, asof } = SAMPLE_MARKET;
  const tables = [stressBook(positions, spot, EXPIRIES), stressScenarios()];
  const chain = generateChain({ expiries: 50, quotes: 20_000 });
  const args = [chain, spot, ...tables, rate, dividendYield, `asof=${asof}`];
  const job: Job = { formula: "AMERSTRESS", args: await new SharedRanges().share(args) };
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const server = await startRedis(tmpdir(), { port });
  const redis = new Redis(url);
  const workers: ChildProcess[] = [];
  try {
    const results = [];
    while (workers.length < 2) {
      workers.push(fork(__filename, ["worker", url]));
      await once(workers[workers.length - 1], "message");
      results.push(await compare(redis, url, workers, job, runs));
    }
    const rows = results.map(({ row }) => row);
    printTable(`AMERSTRESS, ${positions} positions by 100 scenarios, the fastest of ${runs} runs`, rows);

    const { last } = results[1];
    const parts = partsOf(job, clusterWidth(job, 2)).length;
    const idle = await spent(redis, workers, () => sleep(1000 * IDLE_SECONDS));
    const ranges = await redis.keys(KEYS.range("*"));
    const load = ({ bytes, commands, redisCpu }: typeof idle | typeof last, count: number) => ({
      kB: bytes / 1000 / count,
      commands: commands / count,
      "Redis's cpu, ms": (1000 * redisCpu) / count,
    });
    printTable(
      "The load on Redis with two workers. A part's share includes the client's and the workers' reports",
      [
        {
          for: `a part (of ${parts}, each ${(last.cpuSeconds / parts).toFixed(2)} cpu s)`,
          ...load(last, parts),
        },
        { for: "an idle worker's second", ...load(idle, 2 * IDLE_SECONDS) },
        {
          for: "the inputs, once a worker",
          kB: sum(await Promise.all(ranges.map((key) => redis.strlen(key)))) / 1000,
        },
      ],
    );
  } finally {
    redis.disconnect();
    for (const child of [...workers, server]) child.kill("SIGKILL");
  }
}

void (suiteArguments[0] === "worker" ? work(suiteArguments[1]) : main(...suiteArguments.map(Number)));

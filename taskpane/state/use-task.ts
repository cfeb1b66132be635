/** Work in the pool, tied to its inputs: a result is only ever returned beside the inputs that gave it. */
import { use, useEffect, useEffectEvent, useState } from "react";
import type { RunOptions } from "../../functions/runtime";
import { messageOf } from "../../src/errors";
import type { InsightInput, InsightName, InsightOutput } from "../../src/sheet/insights";
import type { Defaults, Progress, Result } from "../../src/sheet/job";
import type { Call } from "../model/call";
import { ShownContext, useRuntime, useSettings } from "./context";

/** Lets typing finish before a price starts. */
const SETTLE_MS = 250;
/** A longer range is known by its identity, not spelled out in a key. */
const MOST_ROWS_SPELLED = 100;

interface Outcome<Value> {
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  /** While running, what has been published so far. */
  readonly value?: Value;
  readonly error?: string;
  readonly progress?: Progress;
}

export interface Task<Value> extends Outcome<Value> {
  start(): void;
  cancel(): void;
}

export interface TaskOptions {
  /** Wait for `start`, in place of following the inputs. */
  readonly manual?: boolean;
  /** In place of the workbook's. */
  readonly defaults?: Defaults;
}

type Work<Input, Value> = (
  input: Input,
  options: RunOptions,
  publish: (value: Value) => void,
) => Promise<Value>;

const rangeIds = new WeakMap<object, number>();
let lastRangeId = 0;

function keyOf(input: unknown): string {
  return JSON.stringify(input, (_name, value: unknown) => {
    if (!Array.isArray(value) || value.length <= MOST_ROWS_SPELLED) return value;
    if (!rangeIds.has(value)) rangeIds.set(value, ++lastRangeId);
    return { range: rangeIds.get(value) };
  });
}

/** One attempt at the inputs that `key` spells. */
interface Attempt<Value> extends Outcome<Value> {
  readonly key?: string;
}

/** `work` may depend on nothing but its arguments. Without an `input` the task is idle. */
export function useTask<Input, Value>(
  input: Input | undefined,
  work: Work<Input, Value>,
  options: TaskOptions = {},
): Task<Value> {
  const settings = useSettings();
  const { defaults } = options;
  const isAutomatic = use(ShownContext) && !options.manual;
  const key =
    input === undefined ? undefined : keyOf([input, defaults ?? [settings.defaults, settings.problem]]);

  const [stored, setAttempt] = useState<Attempt<Value>>({ status: "idle" });
  let attempt = stored.key === key ? stored : { key, status: "idle" as const };
  if (attempt.status === "idle" && isAutomatic && key !== undefined) attempt = { key, status: "running" };
  if (attempt !== stored) setAttempt(attempt);

  const run = useEffectEvent(async (signal: AbortSignal) => {
    const update = (changes: Partial<Outcome<Value>>) => {
      if (!signal.aborted)
        setAttempt((current) => (current.key === key ? { ...current, ...changes } : current));
    };
    try {
      const onProgress = (progress: Progress) => update({ progress });
      const value = await work(input as Input, { signal, defaults, onProgress }, (part) =>
        update({ value: part }),
      );
      update({ status: "done", value });
    } catch (error) {
      update({ status: "failed", value: undefined, error: messageOf(error) });
    }
  });

  const isRunning = attempt.status === "running";
  const delay = options.manual ? 0 : SETTLE_MS;
  useEffect(() => {
    if (!isRunning) return undefined;
    const controller = new AbortController();
    const timer = setTimeout(() => run(controller.signal), delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key, isRunning, delay]);

  return {
    ...attempt,
    start: () => key !== undefined && setAttempt({ key, status: "running" }),
    cancel: () => setAttempt((current) => ({ ...current, status: "cancelled" })),
  };
}

export function useFormula(call: Call | undefined, options?: TaskOptions): Task<Result> {
  const runtime = useRuntime();
  const job = call && { formula: call.formula, args: call.args };
  return useTask(job, ({ formula, args }, run) => runtime.call(formula, args, run), options);
}

export function useInsight<Name extends InsightName>(
  name: Name,
  input: InsightInput<Name> | undefined,
  options?: TaskOptions,
): Task<InsightOutput<Name>> {
  const runtime = useRuntime();
  return useTask(input && { name, input }, (job, run) => runtime.inspect(job.name, job.input, run), options);
}

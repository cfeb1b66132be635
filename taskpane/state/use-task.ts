/** Work in the pool, tied to its inputs: a result is only ever returned beside the inputs that gave it. */
import { use, useEffect, useEffectEvent, useState } from "react";
import type { RunOptions } from "../../functions/runtime";
import { messageOf, toAmerboundError } from "../../src/findings/error";
import type { Finding } from "../../src/findings/finding";
import type { FormulaName, OutputName, OutputValue } from "../../src/formulas/catalog";
import type { Answer, Defaults, Job, Progress } from "../../src/formulas/job";
import type { InsightInput, InsightName, InsightOutput } from "../../src/insights";
import type { Argument } from "../../src/reader/cells/range";
import { addressOf } from "../model/readings";
import { ShownContext, useRuntime, useSettings } from "./context";

/** Lets typing finish before a price starts. */
const SETTLE_MS = 250;
/** A longer reading is known by its identity, which lasts as long as its cells. An array built in a render has none. */
const MOST_ROWS_SPELLED = 100;

interface Outcome<Value> {
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  /** While running, what has been published so far. */
  readonly value?: Value;
  readonly error?: string;
  readonly finding?: Finding;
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
    const address = addressOf(value);
    if (!Array.isArray(value) || address === undefined) return value;
    if (value.length <= MOST_ROWS_SPELLED) return { address, cells: [...value] };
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
      const { finding } = toAmerboundError(error);
      update({ status: "failed", value: undefined, error: messageOf(error), finding });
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

export interface AnswerTask<Value> extends Task<Value> {
  readonly warnings: readonly Finding[];
}

function unwrapped<Value>({ value: answer, ...task }: Task<Answer<Value>>): AnswerTask<Value> {
  return { ...task, value: answer?.value, warnings: answer?.warnings ?? [] };
}

/** A formula's typed result. */
export function useFormula<Name extends FormulaName, Output extends OutputName<Name>>(
  formula: Name,
  output: Output,
  args: readonly Argument[] | undefined,
  options?: TaskOptions,
): AnswerTask<OutputValue<Name, Output>> {
  const runtime = useRuntime();
  const input = args && { formula, output, args };
  return unwrapped(
    useTask(
      input,
      (job, run) =>
        runtime.compute(job.formula, job.output, job.args, { ...run, addresses: job.args.map(addressOf) }),
      options,
    ),
  );
}

export function useInsight<Name extends InsightName>(
  name: Name,
  call: Pick<Job, "formula" | "args"> | undefined,
  { input, ...options }: TaskOptions & { readonly input?: InsightInput<Name> } = {},
): AnswerTask<InsightOutput<Name>> {
  const runtime = useRuntime();
  const request = call && { name, input, formula: call.formula, args: call.args };
  return unwrapped(
    useTask(
      request,
      (job, run) => runtime.inspect(job.name, job, job.input, { ...run, addresses: job.args.map(addressOf) }),
      options,
    ),
  );
}

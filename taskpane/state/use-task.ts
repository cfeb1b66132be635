/** Work in the pool, tied to its inputs: a result is only ever returned beside the inputs that gave it. */
import { use, useEffect, useEffectEvent, useState } from "react";
import type { RunOptions } from "../../functions/runtime";
import { messageOf, toAmerboundError } from "../../src/findings/error";
import type { Finding } from "../../src/findings/finding";
import type { FormulaName, OutputName } from "../../src/formulas/catalog";
import type { Answer, Defaults, Progress } from "../../src/formulas/job";
import type { InsightInput, InsightName } from "../../src/insights";
import { isObstacle, ready, type BuiltCall, type Obstacle } from "../model/call";
import { addressOf } from "../model/readings";
import { ShownContext, useRuntime, useSettings } from "./context";

/** Lets typing finish before a price starts. */
const SETTLE_MS = 250;
/** A longer reading is known by its identity, which lasts as long as its cells. An array built in a render has none. */
const MOST_ROWS_SPELLED = 100;

/** One attempt at the inputs that `key` spells. */
interface Attempt<Value> {
  readonly key?: string;
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  /** While running, what has been published so far. */
  readonly value?: Value;
  readonly error?: string;
  readonly finding?: Finding;
  readonly progress?: Progress;
}

export interface Task<Value> extends Attempt<Value> {
  /** Why there is nothing to work on. */
  readonly blocker?: Obstacle;
  readonly warnings?: readonly Finding[];
  start(): void;
  cancel(): void;
}

interface TaskOptions {
  /** Wait for `start`, in place of following the inputs. */
  readonly manual?: boolean;
  /** In place of the workbook's. */
  readonly defaults?: Defaults;
}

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

/** `work` may depend on nothing that its input does not spell. Without an input the task is idle. */
export function useTask<Input extends object, Value>(
  given: Input | Obstacle | undefined,
  work: (input: Input, options: RunOptions, publish: (value: Value) => void) => Promise<Value>,
  options: TaskOptions = {},
): Task<Value> {
  const settings = useSettings();
  const { defaults } = options;
  const isAutomatic = use(ShownContext) && !options.manual;
  const input = given && ready(given);
  const key = input && keyOf([input, defaults ?? [settings.defaults, settings.problem]]);

  const [stored, setAttempt] = useState<Attempt<Value>>({ status: "idle" });
  let attempt = stored.key === key ? stored : { key, status: "idle" as const };
  if (attempt.status === "idle" && isAutomatic && key !== undefined) attempt = { key, status: "running" };
  if (attempt !== stored) setAttempt(attempt);

  const run = useEffectEvent(async (signal: AbortSignal) => {
    const update = (changes: Partial<Attempt<Value>>) => {
      if (!signal.aborted)
        setAttempt((current) => (current.key === key ? { ...current, ...changes } : current));
    };
    try {
      const onProgress = (progress: Progress) => update({ progress });
      const publish = (part: Value) => update({ value: part });
      const value = await work(input as Input, { signal, defaults, onProgress }, publish);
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
    blocker: given && isObstacle(given) ? given : undefined,
    start: () => key !== undefined && setAttempt({ key, status: "running" }),
    cancel: () => setAttempt((current) => ({ ...current, status: "cancelled" })),
  };
}

type PaneJob<Name extends FormulaName = FormulaName> = Pick<BuiltCall<Name>, "formula" | "args">;

/** Asks a worker about a call. `asked` is whatever else the answer depends on. */
function useAnswer<Name extends FormulaName, Value>(
  call: PaneJob<Name> | Obstacle | undefined,
  asked: unknown,
  ask: (job: PaneJob<Name>, options: RunOptions) => Promise<Answer<Value>>,
  options?: TaskOptions,
) {
  const job = call && (isObstacle(call) ? call : { formula: call.formula, args: call.args, asked });
  const work = (own: PaneJob<Name>, run: RunOptions) =>
    ask(own, { ...run, addresses: own.args.map(addressOf) });
  const { value: answer, ...task } = useTask(job, work, options);
  return { ...task, value: answer?.value, warnings: answer?.warnings ?? [] };
}

export type FormulaTask<Name extends FormulaName> = ReturnType<typeof useFormula<Name, "value">>;

/** A formula's typed result. */
export function useFormula<Name extends FormulaName, Output extends OutputName<Name>>(
  call: BuiltCall<Name> | Obstacle | undefined,
  output: Output,
  options?: TaskOptions,
) {
  const runtime = useRuntime();
  const ask = ({ formula, args }: PaneJob<Name>, run: RunOptions) =>
    runtime.compute(formula, output, args, run);
  return { ...useAnswer(call, output, ask, options), call: call && ready(call) };
}

export function useInsight<Name extends InsightName>(
  name: Name,
  call: PaneJob | Obstacle | undefined,
  { input, ...options }: TaskOptions & { readonly input?: InsightInput<Name> } = {},
) {
  const runtime = useRuntime();
  return useAnswer(call, [name, input], (job, run) => runtime.inspect(name, job, input, run), options);
}

/** Keeps the values of the ranges that the fields refer to in step with the sheet. */
import { useEffect, useEffectEvent, useState } from "react";
import type { RangeContent, Workbook } from "../../functions/workbook";
import type { Range } from "../../src/sheet/job";
import type { Readings } from "../model/call";
import { messageOf } from "../model/format";
import { useIsVisible } from "./use-is-visible";

/** Lets typing, or a run of arrow keys, finish first. */
const SETTLE_MS = 120;
const POLL_MS = 2000;
/** A large range is read less often: the rest after a reading is this many times as long as it took. */
const REST_BEFORE_POLL = 50;
const REST_BEFORE_LOOK = 4;
/** A longer reading was mostly a wait, such as for the trader to finish editing a cell. */
const LONGEST_READING_MS = 300;

type Reading = RangeContent | Error;

function sameCells(a: Range, b: Range): boolean {
  return (
    a.length === b.length &&
    a.every((row, index) => row.length === b[index].length && row.every((cell, at) => cell === b[index][at]))
  );
}

function isSame(a: Reading | undefined, b: Reading): boolean {
  if (a instanceof Error && b instanceof Error) return a.message === b.message;
  if (!a || a instanceof Error || b instanceof Error) return false;
  return a.address === b.address && sameCells(a.values, b.values);
}

async function read(workbook: Workbook, reference: string): Promise<Reading> {
  try {
    const content = await workbook.read(reference);
    return content.values[0]?.length ? content : { ...content, values: [[null]] };
  } catch (error) {
    return new Error(messageOf(error));
  }
}

/** An unchanged range keeps its identity, which is how tasks know that their results still stand. */
function merge(known: Readings, fresh: Readings): Readings {
  const changed = [...fresh].filter(([reference, reading]) => !isSame(known.get(reference), reading));
  return changed.length === 0 ? known : new Map([...known, ...changed]);
}

export interface LiveReadings {
  readonly readings: Readings;
  /** Reads the sheet now, and says whether `readings` was up to date. */
  isCurrent(): Promise<boolean>;
}

/** Calls `refresh` soon after whatever may mean an edit, and now and then for a feed, which moves nothing. */
function watch(workbook: Workbook, refresh: () => Promise<unknown>): () => void {
  let timer: number | undefined;
  let state: "waiting" | "reading" | "outdated" | "stopped" = "waiting";
  let restUntil = 0;

  function schedule(delay: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(look, Math.max(delay, restUntil - performance.now()));
  }

  function rest(took: number): void {
    if (state === "stopped") return;
    restUntil = performance.now() + REST_BEFORE_LOOK * took;
    schedule(state === "outdated" ? SETTLE_MS : Math.max(POLL_MS, REST_BEFORE_POLL * took));
    state = "waiting";
  }

  async function look(): Promise<void> {
    state = "reading";
    const start = performance.now();
    await refresh();
    rest(Math.min(performance.now() - start, LONGEST_READING_MS));
  }

  function onHint(): void {
    if (state === "waiting") schedule(SETTLE_MS);
    else state = "outdated";
  }

  const stopListening = workbook.onSelectionChanged(onHint);
  window.addEventListener("focus", onHint);
  onHint();
  return () => {
    state = "stopped";
    clearTimeout(timer);
    stopListening();
    window.removeEventListener("focus", onHint);
  };
}

export function useReadings(workbook: Workbook, references: readonly string[]): LiveReadings {
  const [stored, setReadings] = useState<Readings>(new Map());
  // A reference that is dropped and later taken up again must be read afresh.
  const kept = [...stored].filter(([reference]) => references.includes(reference));
  const readings = kept.length === stored.size ? stored : new Map(kept);
  if (readings !== stored) setReadings(readings);

  async function refresh(wanted: readonly string[]): Promise<boolean> {
    const fresh = new Map(
      await Promise.all(
        wanted.map(async (reference) => [reference, await read(workbook, reference)] as const),
      ),
    );
    setReadings((known) => merge(known, fresh));
    return [...fresh].every(([reference, reading]) => isSame(readings.get(reference), reading));
  }

  const readNew = useEffectEvent(() => refresh(references.filter((reference) => !readings.has(reference))));
  const key = JSON.stringify(references);
  useEffect(() => {
    const timer = setTimeout(() => readNew(), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key]);

  const readAll = useEffectEvent(() => refresh(references));
  const isVisible = useIsVisible();
  useEffect(() => (isVisible ? watch(workbook, () => readAll()) : undefined), [workbook, isVisible]);

  return { readings, isCurrent: () => refresh(references) };
}

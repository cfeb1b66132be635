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
/** A large range is polled less often, so that reading takes at most this share of the time. */
const READING_SHARE = 0.02;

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
  const entries = [...fresh].map(([reference, reading]) => {
    const before = known.get(reference);
    return [reference, before && isSame(before, reading) ? before : reading] as const;
  });
  const isUnchanged = known.size === fresh.size && entries.every(([key, value]) => known.get(key) === value);
  return isUnchanged ? known : new Map(entries);
}

export interface LiveReadings {
  readonly readings: Readings;
  /** Reads the sheet now, and says whether `readings` was up to date. */
  isCurrent(): Promise<boolean>;
}

export function useReadings(workbook: Workbook, references: readonly string[]): LiveReadings {
  const [readings, setReadings] = useState<Readings>(new Map());

  async function refresh(signal?: AbortSignal): Promise<boolean> {
    const fresh = new Map(
      await Promise.all(
        references.map(async (reference) => [reference, await read(workbook, reference)] as const),
      ),
    );
    if (!signal?.aborted) setReadings((known) => merge(known, fresh));
    return [...fresh].every(([reference, reading]) => isSame(readings.get(reference), reading));
  }

  const onDue = useEffectEvent(refresh);
  const key = JSON.stringify(references);
  const isVisible = useIsVisible();
  useEffect(() => {
    if (!isVisible) return undefined;
    let round = new AbortController();
    let timer: number | undefined;
    const stop = () => {
      round.abort();
      clearTimeout(timer);
    };
    // An edit usually moves the selection. A feed moves nothing, so poll as well.
    const schedule = (delay: number) => {
      stop();
      const { signal } = (round = new AbortController());
      timer = window.setTimeout(async () => {
        const start = performance.now();
        await onDue(signal);
        if (!signal.aborted) schedule(Math.max(POLL_MS, (performance.now() - start) / READING_SHARE));
      }, delay);
    };
    const soon = () => schedule(SETTLE_MS);
    const stopListening = workbook.onSelectionChanged(soon);
    window.addEventListener("focus", soon);
    soon();
    return () => {
      stop();
      stopListening();
      window.removeEventListener("focus", soon);
    };
  }, [workbook, key, isVisible]);

  return { readings, isCurrent: () => refresh() };
}

import { useEffect, useState } from "react";
import { SheetReader, type SheetState } from "../model/sheet-reader";
import { useObserved, useRuntime } from "./context";
import { useIsVisible } from "./use-is-visible";

export interface LiveReadings extends SheetState {
  readonly reader: SheetReader;
}

/** The values of the ranges that the fields refer to. */
export function useReadings(references: readonly string[]): LiveReadings {
  const { workbook } = useRuntime();
  const [reader] = useState(() => new SheetReader(workbook));
  const key = JSON.stringify(references);
  useEffect(() => reader.follow(JSON.parse(key)), [reader, key]);
  const isVisible = useIsVisible();
  useEffect(() => (isVisible ? reader.watch() : undefined), [reader, isVisible]);
  return { ...useObserved(reader), reader };
}

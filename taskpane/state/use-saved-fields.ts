import { useEffect, useState } from "react";
import { loadForUser, saveForUser } from "../host";
import type { Form } from "../model/form";
import { readSavedFields, writeSavedFields } from "../model/saved-fields";
import { useRuntime } from "./context";

const KEY = "fields";

/** The form, and the last selection seen. Both outlive a reload. */
export function useSavedFields() {
  const { workbook } = useRuntime();
  const identity = workbook.identity?.() ?? "workbench";
  // A workbook that was never saved has no address, so nothing but this window tells it from the next.
  const lifetime = identity === "" ? "window" : "user";
  const [saved, setSaved] = useState(() => readSavedFields(loadForUser(KEY, lifetime), identity));
  useEffect(() => {
    const next = writeSavedFields(loadForUser(KEY, lifetime), identity, saved);
    if (next) saveForUser(KEY, next, lifetime);
  }, [identity, lifetime, saved]);
  return {
    saved,
    update: (change: (form: Form) => Form) => setSaved((current) => ({ ...current, ...change(current) })),
    setSelection: (selection: string) => setSaved((current) => ({ ...current, selection })),
  };
}

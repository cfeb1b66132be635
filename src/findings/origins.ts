/** The formulas count rows from the top of a range. A host that knows its address tells their findings here. */
import { AmerboundError } from "./error";
import type { Finding, Origin } from "./finding";
import { WORDING } from "./wording";

/** By the argument that findings blame. */
export type Origins = Readonly<Partial<Record<string, Origin>>>;

const isFinding = (data: object): data is Finding =>
  "figures" in data && "code" in data && Object.hasOwn(WORDING, String(data.code));

/** A finding with no argument of its own is about its effect's, or else about a quote. */
function locate(found: Finding, origins: Origins, blamed = "market"): Finding {
  const { argument = blamed, cause } = found;
  const origin = origins[argument];
  return { ...found, ...(origin && { origin }), ...(cause && { cause: locate(cause, origins, argument) }) };
}

function walk(data: unknown, origins: Origins): unknown {
  if (typeof data !== "object" || data === null || ArrayBuffer.isView(data)) return data;
  if (isFinding(data)) return locate(data, origins);
  let copy: object | undefined;
  for (const key of Object.keys(data)) {
    const own = data[key as keyof typeof data];
    const changed = walk(own, origins);
    if (!Object.is(changed, own))
      Object.assign((copy ??= Array.isArray(data) ? [...data] : { ...data }), { [key]: changed });
  }
  return copy ?? data;
}

/** Plain data with an origin on each finding in it. It is copied where it changes, since callers share an answer. */
export function located<Data>(data: Data, origins: Origins): Data {
  return Object.values(origins).some(Boolean) ? (walk(data, origins) as Data) : data;
}

export function locatedError(error: unknown, origins: Origins): unknown {
  return error instanceof AmerboundError
    ? new AmerboundError(locate(error.finding, origins), error.kind)
    : error;
}

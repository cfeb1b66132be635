/** The entry of a Web Worker. */
import { performer } from "../src/pool/perform";
import type { Parcel } from "../src/pool/range-cache";

/** A browser sends no event when a worker is killed, but it does release the locks that the worker held. */
const lifeline = { kind: "lifeline", lock: `amerbound ${Math.random()}` } as const;
export type Lifeline = typeof lifeline;

/** A job never yields, so the lock is taken before the first. Where it is refused, the pool's watchdog finds a dead worker. */
const ready = new Promise<unknown>((resolve) => {
  const hold = () => new Promise(() => resolve(postMessage(lifeline)));
  if ("locks" in navigator) navigator.locks.request(lifeline.lock, hold).catch(resolve);
  else resolve(undefined);
});

const perform = performer((reply) => postMessage(reply));
addEventListener("message", ({ data }: MessageEvent<Parcel>) => void ready.then(() => perform(data)));

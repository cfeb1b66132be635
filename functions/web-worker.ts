/** The entry of a Web Worker. */
import { perform } from "../src/pool/perform";
import type { Task } from "../src/pool/protocol";
import type { Lifeline } from "./web-thread";

addEventListener("message", ({ data }: MessageEvent<Task>) => perform(data, (reply) => postMessage(reply)));

const lifeline: Lifeline = { kind: "lifeline", lock: `amerbound ${Math.random()}` };
navigator.locks?.request(lifeline.lock, () => new Promise(() => postMessage(lifeline))).catch(() => {}); // Where locks are refused, the pool's watchdog finds a dead worker.

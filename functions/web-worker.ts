/** The entry of a Web Worker. */
import { perform } from "../src/pool/perform";
import { Courier, type Lifeline, type Parcel } from "./web-messages";

const courier = new Courier();
addEventListener("message", ({ data }: MessageEvent<Parcel>) =>
  perform(courier.receive(data), (reply) => postMessage(reply)),
);

const lifeline: Lifeline = { kind: "lifeline", lock: `amerbound ${Math.random()}` };
// Where locks are refused, the pool's watchdog finds a dead worker.
navigator.locks?.request(lifeline.lock, () => new Promise(() => postMessage(lifeline))).catch(() => {});

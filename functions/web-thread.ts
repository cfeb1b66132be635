import type { Reply, Spawn } from "../src/pool/protocol";
import type { Lifeline } from "./web-worker";

export const spawnWebThread: Spawn = ({ onReply, onDeath }) => {
  const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./web-worker.ts", import.meta.url));
  worker.onmessage = ({ data }: MessageEvent<Reply | Lifeline>) => {
    if (data.kind === "lifeline") void navigator.locks.request(data.lock, () => onDeath("it was killed"));
    else onReply(data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || "its script did not load; check the connection, and reopen the workbook");
  };
  worker.onmessageerror = () => onDeath("its answer could not be read");
  return {
    send: (parcel) => worker.postMessage(parcel),
    stop: () => worker.terminate(),
  };
};

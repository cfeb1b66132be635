/** The entry of a worker thread in Node. */
import { parentPort } from "node:worker_threads";
import { performer } from "./perform";

const perform = performer((reply) => parentPort?.postMessage(reply));
parentPort?.on("message", perform);

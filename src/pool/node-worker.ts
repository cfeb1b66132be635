/** The entry of a worker thread in Node. */
import { parentPort } from "node:worker_threads";
import { perform } from "./perform";
import type { Task } from "./protocol";

parentPort?.on("message", (task: Task) => perform(task, (reply) => parentPort?.postMessage(reply)));

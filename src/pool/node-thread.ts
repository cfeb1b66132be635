import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Spawn } from "./protocol";

export const spawnNodeThread: Spawn = ({ onReply, onDeath }) => {
  const extension = extname(__filename);
  // The caller's own flags are left out: some, such as --input-type, stop a worker from starting.
  const execArgv = extension === ".ts" ? ["--require", createRequire(__filename).resolve("tsx/cjs")] : [];
  const worker = new Worker(join(__dirname, `node-worker${extension}`), { execArgv });
  worker.on("message", onReply);
  worker.on("error", (error) => onDeath(error.message));
  worker.on("exit", (code) => onDeath(`exit code ${code}`));
  worker.unref();
  return { send: (task) => worker.postMessage(task), stop: () => void worker.terminate() };
};

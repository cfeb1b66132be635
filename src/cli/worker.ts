/** `amerbound worker`: serves work from a Redis until it is stopped. */
import { availableParallelism } from "node:os";
import { refusal } from "../findings/error";
import { interruptible, writeLine, type Terminal } from "./terminal";

const MOST_CORES = 1024;

function readCores(word: string | undefined): number {
  if (word === undefined) return availableParallelism();
  if (/^[1-9]\d*$/.test(word) && Number(word) <= MOST_CORES) return Number(word);
  throw refusal("not-a-core-count", "--cores", { most: MOST_CORES });
}

export async function work(url: string, coresWord: string | undefined, terminal: Terminal): Promise<void> {
  const cores = readCores(coresWord);
  const log = (message: string) => writeLine(`${new Date().toISOString()} ${message}`, terminal);
  const onReady = (server: string, version: string) =>
    log(`amerbound ${version} serves ${server} on ${cores} core${cores === 1 ? "" : "s"}.`);
  await interruptible(terminal, ["SIGINT", "SIGTERM"], async (signal) => {
    // BullMQ and the Redis client are slow to load, and no other use of the command should wait for them.
    const { serve } = await import("../remote/worker");
    await serve(url, { cores, signal, onReady, onError: ({ message }) => log(message) });
  });
}

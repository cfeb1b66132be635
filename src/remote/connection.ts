/** A connection to Redis. The first attempt must succeed; after that it reconnects, and commands wait for it. */
import { isIP } from "node:net";
import { Redis } from "ioredis";
import { AmerboundError, failure, messageOf, refusal, toAmerboundError } from "../findings/error";
import { NOWHERE } from "../findings/finding";
import { cancellation } from "../pool/protocol";
import type { RedisAddress } from "./address";

const CONNECT_SECONDS = 10;
const RECONNECT_MS = 500;
/** A server that vanishes closes no socket. This is far longer than any blocking command waits. */
const SILENCE_MS = 60_000;
const FAREWELL_MS = 5000;

/** Rejects with the signal's reason as soon as it aborts. A command that waits for Redis cannot itself be stopped. */
export function until<Value>(signal: AbortSignal | undefined, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal?.reason instanceof AmerboundError ? signal.reason : cancellation());
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}

/** Tidying up is not worth waiting for a Redis that is away, since everything in it expires. */
export async function briefly(tidying: Promise<unknown>): Promise<void> {
  await until(AbortSignal.timeout(FAREWELL_MS), tidying).catch(() => {});
}

/** An error of the connection or of Redis, as one of ours. */
export function explained(error: unknown, { server, password }: RedisAddress): AmerboundError {
  if (error instanceof AmerboundError) return error;
  const { code, name } = error as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (/^(?:NOAUTH|WRONGPASS|ERR invalid password)/.test(message))
    return refusal("redis-password", NOWHERE, { server, isGiven: password !== undefined });
  if (/CERT|SIGNATURE/.test(String(code)))
    return refusal("redis-certificate", NOWHERE, { server, reason: String(code) });
  // BullMQ's own codes are numbers.
  if (typeof code === "string") return failure("internal", "no-redis", NOWHERE, { server, reason: code });
  // Redis quotes the arguments of a command that it does not know, and those of AUTH are secret.
  const reason = message.replace(/, with args.*/s, "");
  if (name === "ReplyError") return failure("internal", "redis-refused", NOWHERE, { server, reason });
  return toAmerboundError(error);
}

export async function connect(address: RedisAddress, signal?: AbortSignal): Promise<Redis> {
  const { host, port, db, username, password, isSecure, server } = address;
  const redis = new Redis({
    ...{ host, port, db, username, password },
    tls: isSecure ? { servername: isIP(host) ? undefined : host } : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: 100,
  });
  // The timer of ioredis's `socketTimeout` outlives its socket: it would end the next one, and delay the exit.
  redis.on("connect", () => {
    const { stream } = redis;
    stream.setTimeout(SILENCE_MS, () => stream.destroy());
  });
  let timer: NodeJS.Timeout | undefined;
  const ready = new Promise((resolve, reject) => {
    const absent = (reason: string) => reject(failure("internal", "no-redis", NOWHERE, { server, reason }));
    timer = setTimeout(absent, 1000 * CONNECT_SECONDS, `no reply in ${CONNECT_SECONDS} s`);
    redis.once("ready", resolve).once("close", () => absent("the connection was closed"));
    // This stays, since ioredis prints an error that has no listener.
    redis.on("error", (error) => {
      const known = explained(error, address);
      if (known.finding.code === "internal") absent("its reply is not Redis's");
      else reject(known);
    });
  });
  try {
    await until(signal, ready);
    return redis;
  } catch (error) {
    redis.disconnect();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** Where a Redis is. The URL may hold a password, so no message quotes it. */
import { refusal } from "../findings/error";

const DEFAULT_PORT = 6379;

export type RedisAddress = ReturnType<typeof readAddress>;

export function readAddress(url: string) {
  try {
    const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(url);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash)
      return {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || DEFAULT_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env.AMERBOUND_REDIS_PASSWORD || undefined,
        isSecure: protocol === "rediss:",
        /** The host and the port, for messages. */
        server: `${hostname}:${port || DEFAULT_PORT}`,
      };
  } catch {
    // Node's own error holds the URL.
  }
  throw refusal("not-a-redis-url", "redis");
}

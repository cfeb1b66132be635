/** Where a Redis is. The URL may hold a password, so no message quotes it. */
import { refusal } from "../findings/error";

const DEFAULT_PORT = 6379;

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly isSecure: boolean;
  /** The host and the port, for messages. */
  readonly server: string;
}

function parse(text: string): RedisAddress | undefined {
  const { protocol, hostname, port, pathname, username, password, search, hash } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || search || hash) return;
  return {
    host: hostname.replace(/^\[|\]$/g, ""),
    port: Number(port || DEFAULT_PORT),
    db: Number(pathname.slice(1)),
    username: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || process.env.AMERBOUND_REDIS_PASSWORD || undefined,
    isSecure: protocol === "rediss:",
    server: `${hostname}:${port || DEFAULT_PORT}`,
  };
}

export function readAddress(url: string): RedisAddress {
  try {
    const address = parse(url);
    if (address) return address;
  } catch {
    // Node's own error holds the URL.
  }
  throw refusal("not-a-redis-url", "redis");
}

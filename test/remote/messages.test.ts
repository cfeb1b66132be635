/** What needs no Redis: its address, and what is sent through it. */
import { failure } from "../../src/findings/error";
import { sealed } from "../../src/pool/digest";
import { readAddress } from "../../src/remote/address";
import { inputsOf, jobReader } from "../../src/remote/inputs";
import { encode, failureText, readFailure } from "../../src/remote/messages";

test("a URL gives its server, user, password and database", () => {
  expect(readAddress("rediss://desk:a%2Fb@[::1]/3")).toEqual({
    host: "::1",
    port: 6379,
    db: 3,
    username: "desk",
    password: "a/b",
    isSecure: true,
    server: "[::1]:6379",
  });
});

test.each(["secret", "http://:secret@localhost", "redis://:secret%@localhost", "redis://localhost/?secret"])(
  "%s is refused without being quoted",
  (url) => expect(() => readAddress(url)).toThrow(/^redis: expected redis:(?!.*secret)/),
);

describe("a stored call", () => {
  async function stored() {
    const job = { formula: "AMERLOWER", args: [await sealed([[0.2, NaN]]), 100, null, "put"] };
    const { run, values } = await inputsOf(job);
    const store = new Map();
    for (const [key, value] of values) store.set(key, await encode(value));
    const read = () =>
      jobReader({ getBuffer: (key) => store.get(key), del: (key) => store.delete(key) })(run);
    return { job, store, read, range: [...store.keys()][0] };
  }

  test("is read as it was sent, and as nothing once a range is gone", async () => {
    const { job, store, read, range } = await stored();
    expect(JSON.stringify(await read())).toBe(JSON.stringify(job));
    store.delete(range);
    expect(await read()).toBeUndefined();
  });

  test("is refused if a range has changed, and that range is deleted", async () => {
    const { store, read, range } = await stored();
    store.set(range, await encode([[0.2, null]]));
    await expect(read()).rejects.toThrow(/damaged range/);
    expect(store.has(range)).toBe(false);
  });
});

test("a failure keeps its kind and words as text", async () => {
  const error = failure("timeout", "no-workers", "redis", { server: "localhost:6379", seconds: 10 });
  expect(await readFailure(await failureText(error))).toMatchObject({
    kind: "timeout",
    message: error.message,
  });
  expect(await readFailure("job stalled")).toBeUndefined();
});

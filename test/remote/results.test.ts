import { readFileSync } from "node:fs";
import { progressLine } from "../../src/cli/terminal";
import { SAMPLE_MARKET } from "../../src/sample/chain";
import { column } from "../support/workloads";
import { book, CHAIN, clusterTest, eventually, LIBRARY, localStress, scenarios } from "./cluster";

const { spot } = SAMPLE_MARKET;
const TERMS = ["4.5%", "1.4%", "asof=2025-03-14"];

clusterTest(
  "a stress test, a risk sheet and a grid of ceilings are those of a local run",
  async (cluster) => {
    await cluster.start();
    await Promise.all([cluster.worker(1), cluster.worker(2)]);
    const chain = cluster.file("chain.csv", CHAIN);
    const markets = cluster.file("markets.csv", [
      ["underlying", "market", "spot"],
      ["IDX", "chain.csv", spot],
    ]);
    const named = book(3).map((row, at) => [...row, at ? "IDX" : "underlying"]);
    const strikes = cluster.file("strikes.csv", column(6, 4900, 40));
    for (const words of [
      cluster.stress(),
      // A small book is cut by its scenarios, and its market is a file that only the client can read.
      [
        "AMERSTRESS",
        markets,
        "",
        cluster.file("few.csv", named),
        cluster.file("many.csv", scenarios(600)),
        ...TERMS,
      ],
      ["AMERRISK", chain, spot, cluster.file("large.csv", book(400)), ...TERMS],
      ["AMERBOUND", chain, spot, strikes, 0.1, "4.5%", "1.4%", "put", "asof=2025-03-14"],
    ]) {
      const local = await cluster.command(words).ended;
      expect(local).toMatchObject({ status: 0 });
      const before = cluster.started().length;
      expect(await cluster.client(words).ended).toEqual(local);
      expect(cluster.started().length - before).toBeGreaterThan(2);
    }
  },
);

clusterTest("a market is stored once and fetched once, and everything expires", async (cluster) => {
  await cluster.start();
  const worker = await cluster.worker();
  const monitor = await cluster.redis.monitor();
  const commands = [];
  monitor.on("monitor", (_, [name, key]) => commands.push(`${name} ${key}`.toLowerCase()));
  try {
    const words = cluster.stress();
    await cluster.client([...words, "--out", cluster.path("out.csv")]).ended;
    expect(readFileSync(cluster.path("out.csv"), "utf8")).toBe((await localStress()).out);
    expect(await cluster.client(words.with(5, "4.4%")).ended).toMatchObject({ status: 0 });
  } finally {
    monitor.disconnect();
  }
  const ranges = await cluster.redis.keys("amerbound:range:*");
  expect(ranges).toHaveLength(3);
  for (const key of ranges)
    expect(commands.filter((each) => each.endsWith(`et ${key}`))).toEqual([`set ${key}`, `get ${key}`]);
  await worker.kill("SIGKILL");
  expect(await cluster.lastingKeys()).toEqual([]);
});

clusterTest(
  "the library sends a handle's market, and tells the workers and the time left",
  async (cluster) => {
    await cluster.start();
    await cluster.worker();
    cluster.file("hold-0");
    const script = `(async () => {
    const { AMERMARKET, AMERSTRESS } = require(${JSON.stringify(LIBRARY)});
    const [chain, book, scenarios] = ${JSON.stringify([CHAIN, book(400), scenarios(100)])};
    const args = [await AMERMARKET(chain, ${spot}, 0.045, 0.014, "asof=2025-03-14"), null, book, scenarios];
    const local = await AMERSTRESS(...args);
    const loaded = Object.keys(require.cache).filter((file) => /bullmq|ioredis/.test(file));
    const onProgress = (progress) => console.error(JSON.stringify(progress));
    const queued = await AMERSTRESS.with({ redis: "${cluster.url}", onProgress })(...args);
    console.log(JSON.stringify({ loaded, local, queued }));
  })()`;
    const client = cluster.node([cluster.file("script.js", [[script]])]);
    await eventually(() => /"done":[1-9].*"workers":1,"secondsLeft":\d*\.\d/.test(client.written.err));
    cluster.remove("hold-0");
    const { out, err } = await client.ended;
    const { loaded, local, queued } = JSON.parse(out);
    expect(loaded).toEqual([]);
    expect(queued).toEqual(local);
    const reports = err
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const counts = reports.map(({ done }) => done);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(reports.at(-1)).toMatchObject({ done: 400, total: 400 });
  },
);

clusterTest("two clients of one call share its parts", async (cluster) => {
  await cluster.start();
  await cluster.worker();
  const words = cluster.stress();
  const results = await Promise.all([cluster.client(words).ended, cluster.client(words).ended]);
  expect(results).toEqual([await localStress(), await localStress()]);
});

clusterTest("bad input gets a local run's message, and is not tried again", async (cluster) => {
  await cluster.start();
  await cluster.worker(1);
  const words = ["AMERBOUND", cluster.file("chain.csv", CHAIN), -1, 5000, 0.1, "4.5%"];
  const local = await cluster.command(words).ended;
  expect(local.status).toBe(2);
  expect(await cluster.client(words).ended).toEqual(local);
  expect(cluster.started()).toHaveLength(1);
});

test.each([
  [{ workers: 0 }, "25%, waiting for Redis or a worker"],
  [{ workers: 1 }, "25%, 1 worker"],
  [{ workers: 12, secondsLeft: 40.2 }, "25%, 12 workers, about 41 s left"],
  [{ workers: 2, secondsLeft: 7500 }, "25%, 2 workers, about 2 h 5 min left"],
])("a terminal shows %j as %s", (progress, text) => {
  const write = jest.fn();
  progressLine("AMERSTRESS", { write, isTTY: true }).show({ done: 1, total: 4, timeout: 1, ...progress });
  expect(write.mock.calls).toEqual([[`\r\x1b[KAMERSTRESS: ${text}`]]);
});

import { SharedRanges } from "../../functions/shared-ranges";
import { Courier } from "../../functions/web-messages";

const chain = (last = 1) => Array.from({ length: 200 }, (_, row) => [row, row === 199 ? last : "put"]);

test("equal ranges become one object, with a short key and the same cells", async () => {
  const ranges = new SharedRanges();
  const [[first, spot], [second]] = await Promise.all([
    ranges.share([chain(), [[5]]]),
    ranges.share([chain()]),
  ]);
  expect(second).toBe(first);
  expect(JSON.stringify([structuredClone(first), spot])).toBe(JSON.stringify([chain(), [[5]]]));
  expect(JSON.stringify(first).length).toBeLessThan(250);
});

test("ranges that differ in one cell have different keys, which outlast the memory of the range", async () => {
  const ranges = new SharedRanges();
  const lasts = [0, null, "", "0", false, 1, 2, 3, 4, 5];
  const keys = async () => (await ranges.share(lasts.map(chain))).map((range) => JSON.stringify(range));
  const first = await keys();
  expect(new Set(first).size).toBe(lasts.length);
  expect(await keys()).toEqual(first);
});

test("a worker gets every task whole, though a repeated range is sent once", () => {
  const [page, worker] = [new Courier(), new Courier()];
  const [one, other] = [chain(1), chain(2)];
  const formula = (...args) => ({ kind: "formula", job: { formula: "REPLICATE", args } });
  const insight = { kind: "insight", input: other };
  const tasks = [
    formula(one, 1),
    formula(one, 2),
    insight,
    formula(one),
    formula(other, one),
    formula(null, one),
  ];
  const parcels = [];
  for (const task of tasks) page.send(task, (parcel) => parcels.push(structuredClone(parcel)));
  expect(parcels.map((parcel) => worker.receive(parcel))).toEqual(tasks);
  expect(parcels.map((parcel) => JSON.stringify(parcel).length > 1000)).toEqual([
    true,
    false,
    true,
    false,
    true,
    false,
  ]);
});

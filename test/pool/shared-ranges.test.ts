import fc from "fast-check";
import { RangeReceiver, RangeSender } from "../../src/pool/range-cache";
import { SharedRanges } from "../../src/pool/shared-ranges";
import { digestOf, seal } from "../../src/reader/sealed";

const chain = (last = 1) => Array.from({ length: 200 }, (_, row) => [row, row === 199 ? last : "put"]);

test("equal ranges become one sealed range with the same cells", async () => {
  const ranges = new SharedRanges();
  const [[first, spot], [second]] = await Promise.all([
    ranges.share([chain(), [[5]]]),
    ranges.share([chain()]),
  ]);
  expect(second).toBe(first);
  expect([first, spot]).toEqual([chain(), [[5]]]);
  expect(digestOf(first)).toHaveLength(64);
});

test("ranges that differ in one cell have different digests, which outlast the memory of the range", async () => {
  const ranges = new SharedRanges();
  const lasts = [0, null, NaN, Infinity, "", "0", false, 1, 2, 3, 4, 5];
  const digests = async () => (await ranges.share(lasts.map(chain))).map(digestOf);
  const first = await digests();
  expect(new Set(first).size).toBe(lasts.length);
  expect(await digests()).toEqual(first);
});

test("a worker is sent each range once, wherever it stands and whatever came between", () => {
  const [page, worker] = [new RangeSender(), new RangeReceiver()];
  const [one, other] = [seal(chain(1), "one"), seal(chain(2), "other")];
  const jobs = [[one, 1], [one, 2], [0.2], [other, one], [null, one], [other]].map((args) => ({
    formula: "REPLICATE",
    args,
  }));
  const parcels = jobs.map((job) => structuredClone(page.pack(job)));
  expect(parcels.map((parcel) => worker.open(parcel))).toEqual(jobs);
  expect(parcels.map((parcel) => JSON.stringify(parcel).length > 1000)).toEqual([
    true,
    false,
    false,
    true,
    false,
    false,
  ]);
});

test("a worker always has the ranges of its job, and never many more", () => {
  const ranges = [4e5, 4e5, 4e5, 4e5, 9e5, 2e6].map((cells, place) =>
    seal([new Array(cells)], `range ${place}`),
  );
  const jobs = fc.array(fc.array(fc.nat(ranges.length - 1), { maxLength: 3 }), {
    maxLength: 30,
    size: "max",
  });
  const property = fc.property(jobs, (all) => {
    const [page, worker] = [new RangeSender(), new RangeReceiver()];
    for (const places of all) {
      const { args } = worker.open(
        page.pack({ formula: "REPLICATE", args: places.map((place) => ranges[place]) }),
      );
      expect(args.map(digestOf)).toEqual(places.map((place) => `range ${place}`));
      expect(worker.held.size).toBeLessThanOrEqual(3);
    }
  });
  fc.assert(property, { seed: 1 });
});

import fc from "fast-check";
import { book, shocks } from "../../docs/reference/ranges";
import { AMERLOWER, AMERMARKET } from "../../src/index";
import { Handles } from "../../src/pool/handles";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { call, named } from "../support/formulas";

const CHAIN = generateChain({ expiries: 4, quotes: 120 });
const { spot, rate, dividendYield } = SAMPLE_MARKET;
const PUT = [5000, "2025-12-19"];
const handleOf = (...options) => call("AMERMARKET", CHAIN, spot, rate, dividendYield, ...options);
const withQuote = (row, bid) => CHAIN.with(row, CHAIN[row].with(3, bid));

test("a handle is a label, a count and a digest", async () => {
  expect(await handleOf("name=My index")).toMatch(/^My index 120 quotes #[0-9a-f]{12}$/);
  expect(await call("AMERMARKET", 0.2, 100, 0.05)).toMatch(/^20.0% flat #[0-9a-f]{12}$/);
  const listed = CHAIN.map((row, place) =>
    place === 0 ? row : [...row, place === 1 ? "underlying" : "XYZ"],
  );
  expect(await call("AMERMARKET", listed, spot, rate)).toMatch(/^XYZ 120 quotes #/);
});

test("any change of an input gives another handle, and no change the same", async () => {
  const handles = await Promise.all([
    handleOf(),
    handleOf("repair=off"),
    call("AMERMARKET", CHAIN, spot, rate),
    call("AMERMARKET", CHAIN, spot + 0.01, rate, dividendYield),
    call("AMERMARKET", CHAIN, spot, rate + 1e-6, dividendYield),
    call("AMERMARKET", withQuote(30, CHAIN[30][3] - 0.05), spot, rate, dividendYield),
  ]);
  expect(new Set(handles).size).toBe(handles.length);
  expect(await call("AMERMARKET", structuredClone(CHAIN), [[spot]], [[rate]], dividendYield)).toBe(
    handles[0],
  );
});

test.each([
  ["AMERBOUND", PUT, ["put", "output=legs"]],
  ["AMERLOWER", PUT, ["put", "output=detail"]],
  ["REPLICATE", [[[4800], [5000]], PUT[1]], ["call"]],
  ["AMERQUOTES", [], []],
  ["AMERSTRESS", [book.rows.with(1, book.rows[1].with(3, 5000)), shocks.rows], []],
])("%s on a handle is exactly the call on its range", async (formula, before, after) => {
  const expected = await call(formula, CHAIN, spot, ...before, rate, dividendYield, ...after);
  for (const omitted of [null, 0, [[null]], [[0]], ""])
    expect(await call(formula, [[await handleOf()]], omitted, ...before, null, null, ...after)).toEqual(
      expected,
    );
});

test("what a call gives replaces the handle's, and 0 is a rate or a yield", async () => {
  const handle = await call("AMERMARKET", 0.2, 100, 0.05, 0.03, "slices=4; spacing=square; output=legs");
  const flat = (...terms) => call("REPLICATE", 0.2, terms[0], 100, 1, ...terms.slice(1));
  expect(await call("REPLICATE", handle, null, 100, 1)).toBe(
    await flat(100, 0.05, 0.03, null, "slices=4; spacing=square"),
  );
  expect(await call("REPLICATE", handle, 97, 100, 1, 0.02, 0, null, "slices=8")).toBe(
    await flat(97, 0.02, 0, null, "slices=8; spacing=square"),
  );
  const rebased = await call("AMERMARKET", handle, 97, 0);
  expect(await call("REPLICATE", rebased, null, 100, 1)).toBe(
    await flat(97, 0, 0.03, null, "slices=4; spacing=square"),
  );
});

test("a future may be a handle, which is read by its own options", async () => {
  const smile = [["strike", 0.5, 1], ...[80, 90, 100, 110, 120].map((strike) => [strike, 0.3, 0.3])];
  const future = await call("AMERMARKET", smile, 100, 0.05, 0, "quotes=vol");
  const priced = (...rest) => call("REPLICATE", 0.2, 100, 100, 1, 0.05, 0, "put", ...rest);
  expect(await priced(null, future)).toBe(await priced("quotes=vol", smile));
  expect(await priced(null, future)).not.toBe(await priced());
});

test("bad quotes fail in the handle's own cell, and its warnings reach every detail", async () => {
  await expect(call("AMERMARKET", CHAIN.slice(2), spot, rate)).rejects.toThrow(/^market\b/);
  const handle = await call("AMERMARKET", CHAIN, spot * 1.002, rate);
  const { warning } = named(await call("REPLICATE", handle, null, ...PUT, null, null, null, "output=detail"));
  expect(warning).toMatch(/^spot: .* differs from the range's own/);
});

test("the library's handle keeps its quotes whatever becomes of the caller's arrays", async () => {
  const mine = structuredClone(CHAIN);
  const made = AMERMARKET(mine, spot, rate, dividendYield);
  for (const row of mine.slice(2)) row.fill(1, 3);
  const expected = await call("AMERLOWER", CHAIN, spot, ...PUT, rate, dividendYield);
  expect(await AMERLOWER(await made, null, ...PUT)).toBe(expected);
});

test("an unknown handle says how to get one", () =>
  expect(AMERLOWER("SPY 7 quotes #0123456789ab", null, 100, 1)).rejects.toMatchObject({
    finding: { code: "unknown-handle", argument: "market" },
    message: expect.stringMatching(/Call AMERMARKET again/),
  }));

describe("the store", () => {
  const job = (tick, cells) => ({
    formula: "AMERMARKET",
    args: [[[tick], new Array(cells).fill(1)], 100, 0.05],
  });
  const quotesOf = async (handles, key, holder) =>
    (
      await handles.expand(
        { formula: "REPLICATE", args: [`#${key}`] },
        () => Promise.reject("unknown"),
        holder,
      )
    ).args[0];

  const cellsHeld = ({ current, replaced }) => current.calculatedSize + replaced.calculatedSize;

  test("stays small under a feed, and keeps the other cells' handles and the pane's", async () => {
    const handles = new Handles();
    const still = await handles.keep(job(-1, 10), "A1");
    const shown = await handles.keep(job(0, 200_000), "B1");
    await quotesOf(handles, shown, "pane");
    const ticks = [];
    for (let tick = 1; tick <= 40; tick++) ticks.push(await handles.keep(job(tick, 200_000), "B1"));
    expect(cellsHeld(handles)).toBeLessThan(1_500_000);
    expect([still, shown, ticks[0], ticks[38], ticks[39]].map((key) => handles.has(key))).toEqual([
      true,
      true,
      false,
      true,
      true,
    ]);
  });

  test("is bounded where no cell owns a handle", async () => {
    const handles = new Handles();
    for (let tick = 0; tick < 9; tick++) await handles.keep(job(tick, 1_000_000));
    expect(cellsHeld(handles)).toBeLessThanOrEqual(6_000_000);
  });

  test("gives a handle its own quotes or none, and always has each cell's latest", async () => {
    const steps = fc.array(fc.tuple(fc.constantFrom("A1", "B1", "C1"), fc.integer({ min: 1, max: 5 })), {
      maxLength: 20,
    });
    const property = fc.asyncProperty(steps, async (all) => {
      const [handles, latest] = [new Handles(), new Map()];
      for (const [cell, tick] of all) latest.set(cell, [await handles.keep(job(tick, 3), cell), tick]);
      for (const [key, tick] of latest.values()) expect((await quotesOf(handles, key))[0]).toEqual([tick]);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

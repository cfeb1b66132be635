import { start } from "../../functions/start";
import { AmerboundError } from "../../src/findings/error";
import { cancellation } from "../../src/pool/protocol";

const TERMS = [100, 100, 1, 0.05];

/** `solve` stands for the workers. */
function setUp(solve, loadSettings = async () => undefined) {
  const handlers = {};
  const host = {
    workbook: { loadSettings, onCellsChanged() {}, onCellsMoved() {} },
    associate: (id, handler) => (handlers[id] = handler),
    error: (code, message) => ({ code, message }),
    date: (serial) => serial,
    ready() {},
  };
  const started = start(host, {
    size: 1,
    perform: async (job, control) => ({ value: await solve(job, control), warnings: [] }),
  });
  const call = (name, args, invocation = { address: "Sheet1!A1" }) =>
    handlers[name](...args, invocation).catch((error) => error);
  return { started, call };
}

function refuse({ args }) {
  if (args[0] === "good") return [[1]];
  throw new AmerboundError(`market: ${args[0]}`, args[2]);
}

test("a call that comes before the settings have loaded waits for them", async () => {
  let deliver;
  const { call } = setUp(
    ({ defaults }) => [[defaults.steps]],
    () => new Promise((resolve) => (deliver = resolve)),
  );
  const result = call("AMERBOUND", [1, ...TERMS]);
  setTimeout(() => deliver('{"version":1,"defaults":{"steps":12}}'), 20);
  expect(await result).toEqual([[12]]);
});

test("the pane's calls use the workbook's defaults unless it previews its own", async () => {
  const { started } = setUp(
    ({ defaults }) => [[defaults.steps]],
    async () => '{"version":1,"defaults":{"steps":12}}',
  );
  const runtime = await started;
  const preview = { defaults: { steps: 5 } };
  const results = [
    runtime.compute("AMERBOUND", "value", [0.2, ...TERMS]),
    runtime.compute("AMERBOUND", "value", [0.2, ...TERMS], preview),
    runtime.inspect("any", { formula: "AMERBOUND", args: [] }, 0),
    runtime.inspect("any", { formula: "AMERBOUND", args: [] }, 0, preview),
  ];
  expect((await Promise.all(results)).flatMap(({ value }) => value[0])).toEqual([12, 5, 12, 5]);
});

test("error cells become their text, and omitted arguments stay omitted", async () => {
  const solve = jest.fn(() => [[1]]);
  const cells = [[{ code: "#N/A" }, { basicValue: 4.5 }, {}, null, false]];
  await setUp(solve).call("AMERBOUND", [cells, { code: "#REF!" }, 1, 1, 0, null, undefined]);
  expect(solve.mock.calls[0][0].args).toEqual([
    [["#N/A", 4.5, "#VALUE!", null, false]],
    "#REF!",
    1,
    1,
    0,
    null,
    null,
  ]);
});

test.each([
  ["input", "#VALUE!"],
  ["solver", "#VALUE!"],
  ["timeout", "#N/A"],
])("a failure of kind %s is %s", async (kind, code) => {
  expect(await setUp(refuse).call("AMERBOUND", ["bad", 100, kind, 1, 0])).toEqual({
    code,
    message: "market: bad",
  });
});

test("Excel gets a long message cut short, and the pane's log gets all of it", async () => {
  const { started, call } = setUp(refuse);
  const { failures } = await started;
  const noticed = new Promise(failures.subscribe);
  const { message } = await call("AMERBOUND", ["x".repeat(400), ...TERMS]);
  await noticed;
  expect([message.length, message.at(-1), failures.get()[0].message.length]).toEqual([254, "…", 408]);
});

test("the log has one failure a cell, newest first, until that formula is called again", async () => {
  const { started, call } = setUp(refuse);
  const { failures } = await started;
  const logged = () => failures.get().map(({ address, message }) => `${address} ${message}`);
  const noticed = new Promise(failures.subscribe);
  for (const [address, cause] of [
    ["A1", "old"],
    ["B1", "other"],
    ["A1", "new"],
  ])
    await call("AMERBOUND", [cause, ...TERMS], { address });
  await call("AMERLOWER", ["good", ...TERMS], { address: "A1" });
  await noticed;
  expect(logged()).toEqual(["A1 market: new", "B1 market: other"]);
  expect(failures.get()).toBe(failures.get());
  await call("AMERBOUND", ["good", ...TERMS], { address: "A1" });
  expect(logged()).toEqual(["B1 market: other"]);

  for (let row = 1; row <= 300; row++) await call("AMERBOUND", ["bad", ...TERMS], { address: `C${row}` });
  expect([logged().length, logged()[0]]).toEqual([200, "C300 market: bad"]);
});

test("a running call shows its progress; the user's cancellation is logged, and Excel's is not", async () => {
  const progress = { done: 1, total: 4, timeout: 30 };
  let announce;
  const reported = new Promise((resolve) => (announce = resolve));
  const { started, call } = setUp(async ({ args }, { signal, onProgress }) => {
    await new Promise((resolve) => setTimeout(resolve));
    onProgress(progress);
    if (args[0] === 2) announce();
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
    throw cancellation();
  });
  const { running, failures } = await started;
  const byExcel = { address: "A1" };
  const results = [
    call("AMERBOUND", [1, ...TERMS], byExcel),
    call("REPLICATE", [2, ...TERMS], { address: "A2" }),
  ];
  await reported;
  expect(running.get()).toMatchObject([
    { formula: "AMERBOUND", address: "A1", progress },
    { formula: "REPLICATE", address: "A2", progress },
  ]);
  running.get()[1].cancel();
  byExcel.onCanceled();
  expect((await Promise.all(results)).map(({ code }) => code)).toEqual(["#N/A", "#N/A"]);
  expect([running.get(), failures.get().map(({ address }) => address)]).toEqual([[], ["A2"]]);
});

describe("a result too large for Excel points to the command line", () => {
  const refusal = { code: "#VALUE!", message: expect.stringMatching(/too large for Excel.*command line/) };
  const table = (rows, columns, cell) => Array.from({ length: rows }, () => new Array(columns).fill(cell));

  test("before the work, where its size is known", async () => {
    const solve = jest.fn(() => ({
      underlyings: [],
      notes: [],
      value: 1,
      scenarios: Array(100).fill({ name: "move", profit: 1, isAdmissible: true }),
      positions: Array(1000).fill({
        name: "put",
        value: 1,
        profits: new Float64Array(100).fill(-1234.5678901234567),
      }),
    }));
    const stress = (positions) =>
      setUp(solve).call("AMERSTRESS", [0.2, 100, table(positions + 1, 4, 1), table(101, 2, 1), 0]);
    expect(await stress(10_000)).toEqual(refusal);
    expect(solve).not.toHaveBeenCalled();
    expect(await stress(1000)).toHaveLength(1002);
  });

  test.each([
    [30_000, 10],
    [1, 20_000],
  ])("after it, at %d by %d", async (rows, columns) => {
    expect(await setUp(() => table(rows, columns, Math.PI)).call("AMERLOWER", [1, ...TERMS])).toEqual(
      refusal,
    );
  });
});

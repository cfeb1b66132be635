import { parseAddress, parseBlock } from "../../src/text/address";
import { SheetReader } from "../../taskpane/model/sheet-reader";

const [SPOT, CHAIN] = ["S!B1", "Q!A:E"];
const pass = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds);
let cells, reads, readingTime, announce, moveSelection, reader, stop;

const spot = () => reader.get().readings.get(SPOT).values[0][0];
const freshness = () => reader.get().freshness;

function editSpot(value) {
  cells[SPOT] = value;
  announce({ sheetId: "S", blocks: [parseBlock("B1")] });
}

async function feed(...values) {
  for (const value of values) {
    editSpot(value);
    await pass(1000);
  }
}

beforeEach(async () => {
  jest.useFakeTimers();
  [cells, readingTime] = [{ [SPOT]: 100, [CHAIN]: 0.2 }, 10];
  reads = [];
  reader = new SheetReader({
    async read(address) {
      const value = cells[address];
      reads.push(address);
      await new Promise((resolve) => setTimeout(resolve, readingTime));
      if (value === undefined) throw new Error("No such sheet.");
      return { address, sheetId: parseAddress(address).sheet, values: [[value]] };
    },
    onCellsChanged: (listener) => ((announce = listener), () => (announce = () => {})),
    onSelectionChanged: (listener) => ((moveSelection = listener), () => {}),
  });
  reader.follow([SPOT, CHAIN]);
  stop = reader.watch();
  await pass(500);
  reads = [];
});
afterEach(() => jest.useRealTimers());

test("an edit is owned up to at once, and only its range is read again", async () => {
  const chain = reader.get().readings.get(CHAIN);
  editSpot(101);
  expect(freshness()).toBe("behind");
  await pass(200);
  expect([spot(), freshness(), reads]).toEqual([101, "current", [SPOT]]);
  expect(reader.get().readings.get(CHAIN)).toBe(chain);
});

test("a change elsewhere, or a move of the selection, reads nothing", async () => {
  announce({ sheetId: "Q", blocks: [parseBlock("F1")] });
  announce({ sheetId: "Other" });
  moveSelection();
  expect(freshness()).toBe("current");
  await pass(2000);
  expect(reads).toEqual([]);
});

test("an edit during a slow reading is not taken as read", async () => {
  readingTime = 1000;
  editSpot(101);
  await pass(500);
  editSpot(102);
  await pass(700);
  expect([spot(), freshness()]).toEqual([101, "behind"]);
  await pass(1200);
  expect([spot(), freshness()]).toEqual([102, "current"]);
});

test("a change that nobody announces is found by the next check, or before an insertion", async () => {
  cells[SPOT] = 101;
  await pass(10_000);
  expect(spot()).toBe(101);
  cells[SPOT] = undefined;
  const wasCurrent = reader.refresh();
  await pass(20);
  expect([await wasCurrent, reader.get().readings.get(SPOT).message]).toEqual([false, "No such sheet."]);
});

test("a feed is read only at each check, with the time of the reading, until it stops", async () => {
  await feed(101, 102);
  const before = Date.now();
  await feed(103, 104, 105);
  expect([spot(), freshness()]).toEqual([103, "ticking"]);
  expect(reader.get().readAt - before).toBe(120);
  await pass(5000);
  expect([spot(), freshness()]).toEqual([105, "ticking"]);
  await pass(20_000);
  expect(freshness()).toBe("current");
});

test("quick typing is not taken for a feed", async () => {
  for (const value of [101, 102, 103, 104, 105]) {
    moveSelection();
    await feed(value);
  }
  expect([spot(), freshness()]).toEqual([105, "current"]);
});

test("held readings stay as they are, but a new reference is read", async () => {
  const { readAt } = reader.get();
  reader.hold();
  editSpot(101);
  cells["S!B2"] = 7;
  reader.follow([SPOT, "S!B2"]);
  await pass(30_000);
  expect([spot(), reads, reader.get().readAt]).toEqual([100, ["S!B2"], readAt]);
  reader.resume();
  expect(freshness()).toBe("behind");
  await pass(200);
  expect(spot()).toBe(101);
});

test("a closed pane reads nothing, and catches up when it opens", async () => {
  stop();
  editSpot(101);
  await pass(60_000);
  expect(reads).toEqual([]);
  reader.watch();
  expect(freshness()).toBe("behind");
  await pass(200);
  expect(spot()).toBe(101);
});

test("a formula that is calculated again, to the same value, is no feed", async () => {
  await feed("#BUSY!", 100, "#BUSY!", 100, "#GETTING_DATA", 100);
  expect([spot(), freshness()]).toEqual([100, "current"]);
});

test("a feed's figures are not given up for a moment when its cell is busy", async () => {
  await feed("#BUSY!", 101, "#BUSY!", 102, "#BUSY!", 103, "#BUSY!");
  await pass(5000);
  expect([spot(), freshness()]).toEqual([103, "ticking"]);
});

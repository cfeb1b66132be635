import { OPENING } from "../../src/contracts/calendar";
import { ROOTS, US_MULTIPLIER } from "../../src/contracts/roots";
import { readPositions } from "../../src/reader/book/positions";
import { readCalendar } from "../../src/reader/cell-calendar";
import { readChain } from "../../src/reader/chain/chain";
import { table } from "../support/books";

const OPTIONS = { asof: "2025-09-12", stated: new Set(["asof"]) };

/** How a book and a chain read the root's put. */
function readingOf(root) {
  const symbol = `${root}260116P00100000`;
  const setting = { calendar: readCalendar(OPTIONS), spot: 100 };
  const [held] = readPositions(table("symbol|quantity|mark", `${symbol}|1|6.4`), "positions", setting);
  const [quote] = readChain(table("symbol|bid|ask", `${symbol}|6.3|6.5`), OPTIONS, "market").entries;
  return {
    underlying: held.underlying,
    style: held.position.option.style,
    multiplier: held.multiplier,
    settlement: quote.time.seconds === OPENING ? "morning" : undefined,
  };
}

const usual = (root) => ({ underlying: root, style: "american", multiplier: US_MULTIPLIER });

test.each([...ROOTS])("%s is read as its row says", (root, row) => {
  expect(readingOf(root)).toEqual({ ...usual(root), ...row });
});

test("one new row is all that a contract needs", () => {
  expect(readingOf("ZZZW")).toEqual(usual("ZZZW"));
  const row = { underlying: "ZZZ", style: "european", settlement: "morning" };
  ROOTS.set("ZZZW", row);
  expect(readingOf("ZZZW")).toEqual({ ...usual("ZZZW"), ...row });
  ROOTS.delete("ZZZW");
});

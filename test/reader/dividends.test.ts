import { isoDate } from "../../src/findings/serial";
import { readCalendar } from "../../src/reader/cell-calendar";
import { readDividends } from "../../src/reader/carry";
import { call, named, value } from "../support/formulas";
import { caseFile, codesOf, lines } from "./case-files";
import { transpose } from "./chain-fixture";

const put = (dividends, options = "", expiry = "2026-09-11") =>
  value("REPLICATE", 0.3, 100, 100, expiry, 0.04, dividends, "put", `asof=2025-09-12; ${options}`);
const table = (amount, ...dates) => [["ex-date", "amount"], ...dates.map((date) => [date, amount])];

/** The payments of the next year, each by the day before its ex-date, on whose evening it falls. */
function read(rows, rule = undefined) {
  const remarks = { notes: [], warnings: [] };
  const calendar = readCalendar({ asof: "2025-09-12", stated: new Set() });
  const { cash = [] } = readDividends(rows, { rule, spot: 100 }, { ...remarks, calendar });
  const year = cash
    .filter(({ years }) => years < 1)
    .map(({ years, amount }) => `${isoDate(Math.floor(45912.7 + 365 * years))} ${amount}`);
  return {
    year,
    notes: codesOf(remarks.notes),
    warnings: codesOf(remarks.warnings),
    refusal: calendar.horizon?.finding.code,
  };
}

describe("Yahoo's history", () => {
  const history = () => caseFile("dividends_history", "dividends");

  test("is refused past its next payment, and stands before it or with forecast=none", async () => {
    await expect(put(await history())).rejects.toThrow(/4 times a year.*2025-11-07.*forecast=repeat/);
    expect(await put(await history(), "", "2025-10-17")).toBe(await put(0, "", "2025-10-17"));
    expect(await put(await history(), "forecast=none")).toBe(await put(0));
  });

  test("repeats on last year's weekdays", async () => {
    const listed = table(1.25, "2025-11-07", "2026-02-09", "2026-05-11", "2026-08-10");
    expect(await put(await history(), "forecast=repeat")).toBe(await put(listed));
  });
});

test("Nasdaq's other columns settle the order of its dates", async () => {
  const rows = await caseFile("dividends_nasdaq", "dividends");
  expect(await put(rows)).toBe(await put(table(1.25, "2025-11-10")));
  expect(read(rows.with(0, rows[0].with(0, "Ex-date"))).year).toEqual(["2025-11-07 1.25"]);
});

const BLOOMBERG = lines(
  "Declared Date,Ex-Date,Record Date,Payable Date,Dividend Amount,Dividend Frequency,Dividend Type",
  "9/1/2025,10/22/2025,,,4,None,Stock Split",
  "9/1/2025,10/15/2025,,,3,Irreg,Special Cash",
  "9/1/2025,10/15/2025,,,1.1,Semi-Anl,Regular Cash",
  "3/1/2025,4/16/2025,,,1,Semi-Anl,Regular Cash",
  "9/1/2024,10/16/2024,,,1,Semi-Anl,Regular Cash",
  "3/1/2024,4/17/2024,,,1,Semi-Anl,Regular Cash",
);

test("Bloomberg's special dividend is paid once, and its split is no cash", () => {
  expect(read(BLOOMBERG, "repeat")).toMatchObject({
    year: ["2025-10-14 4.1", "2026-04-14 1.1"],
    warnings: ["not-cash"],
  });
  expect(read(BLOOMBERG).refusal).toBe("dividend-history");
});

test.each([
  ["monthly", table(0.2, "2025-07-01", "2025-08-01", "2025-09-02"), 12],
  ["yearly", table(3, "2023-05-04", "2024-05-09", "2025-05-08"), 1],
  ["interim and final", table(2, "2024-04-18", "2024-08-15", "2025-04-17", "2025-08-14"), 2],
  [
    "quarterly, with a special one unmarked",
    [...table(1, "2024-11-01", "2025-02-07", "2025-05-02", "2025-08-01"), ["2024-12-27", 15]],
    4,
  ],
  [
    "from Yahoo's page",
    lines(
      "Date,Dividends",
      "1 Feb 2025,1 Dividend",
      "1 May 2025,1 Dividend",
      "9 Jun 2025,4:1 Stock Splits",
      "1 Aug 2025,1 Dividend",
    ),
    4,
  ],
  [
    "beside its yields",
    lines("Ex-Dividend Date,Dividend,Yield", "2025-02-01,1,4%", "2025-05-01,1,4%", "2025-08-01,1,4%"),
    4,
  ],
  [
    "in German",
    [["Ex-Tag", "Dividende"], ...["04.05.2023", "09.05.2024", "08.05.2025"].map((date) => [date, "3,20 €"])],
    1,
  ],
])("a history is recognised: %s", (_, rows, count) => {
  expect(read(rows).refusal).toBe("dividend-history");
  expect(read(rows, "repeat")).toMatchObject({
    year: { length: count },
    notes: ["dividends-repeated"],
    warnings: [],
  });
});

test.each([
  ["two payments gone ex", table(1, "2025-05-12", "2025-08-11"), []],
  ["a schedule", table(1, "2025-08-11", "2025-11-10", "2026-02-09", "2026-05-11"), []],
  [
    "a discontinued one",
    lines(
      "ex date,amount,type",
      "2019-05-09,2,",
      "2019-08-08,2,",
      "2019-11-07,2,",
      "2020-03-20,0,Discontinued",
    ),
    [],
  ],
  ["no rhythm", table(1, "2019-01-10", "2019-02-20", "2024-06-03"), ["irregular-dividends"]],
])("no history is seen in %s", (_, rows, warnings) => {
  expect(read(rows)).toMatchObject({ refusal: undefined, warnings });
});

test("repeating an old history is a warning", () => {
  expect(read(table(1, "2024-02-09", "2024-05-10", "2024-08-09"), "repeat").warnings).toEqual([
    "stale-dividends",
  ]);
});

test.each([
  [1.6, "", /Enter 1.6% for a yield, or give cash in a table/],
  [table(1, "2025-08-11"), "forecast=repeat", /two or more payments/],
  [[...table(1, "2025-02-10", "2025-05-12"), ["2025-08-11", 9]], "forecast=repeat", /may be a special one/],
  [lines("years,dividend", "0.5,0.02"), "", /either yield or amount/],
  [table(25, "2025-05-12", "2025-08-11"), "forecast=repeat", /forecast=repeat stops at/],
])("%j is refused", async (dividends, options, message) => {
  await expect(put(dividends, options)).rejects.toThrow(message);
});

test("a chain that outlasts a history is refused, and with forecast=repeat says what was taken", async () => {
  const history = await caseFile("dividends_history", "dividends");
  const vols = lines("strike / vol,0.1,1", "90,0.3,0.3", "100,0.3,0.3", "110,0.3,0.3");
  const detail = (options) =>
    call(
      "AMERBOUND",
      vols,
      100,
      100,
      0.1,
      0.04,
      history,
      "put",
      `asof=2025-09-12; output=detail; ${options}`,
    );
  await expect(detail("")).rejects.toThrow(/forecast=repeat/);
  expect(named(await detail("forecast=repeat")).assumes).toMatch(
    /1.25 is repeated 4 times a year from 2025-11-07/,
  );
});

test("a payment without an ex-date is passed over only below those that have gone ex", () => {
  expect(read(table(1, "2025-11-10", "2025-08-11", "N/A")).year).toEqual(["2025-11-07 1"]);
  expect(() => read(table(1, "2025-08-11", "2025-11-10", "N/A"))).toThrow(
    /row 4 column 1: "N\/A" is not a date/,
  );
});

test("a table of yields may run across", async () => {
  const down = lines("years,yield", "0.5,0.01", "1,0.02", "2,0.03");
  expect(await put(transpose(down))).toBe(await put(down));
  await expect(put(transpose([...down, [3, "$0.04"]]))).rejects.toThrow(/is money/);
});

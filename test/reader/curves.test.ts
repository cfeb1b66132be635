import { describeFinding } from "../../src/findings/describe";
import { readCalendar } from "../../src/reader/cell-calendar";
import { readRates } from "../../src/reader/carry";
import { value } from "../support/formulas";
import { caseFile, codesOf, lines } from "./case-files";
import { transpose } from "./chain-fixture";

function read(rows, asof = "2025-09-12") {
  const remarks = { notes: [], warnings: [] };
  const curve = readRates(rows, { ...remarks, calendar: readCalendar({ asof, stated: new Set() }) });
  return { curve, notes: remarks.notes.map(describeFinding).join("; "), warnings: codesOf(remarks.warnings) };
}

const TREASURY = lines(
  "Date,3 Mo,6 Mo,1 Yr,2 Yr",
  "09/15/2025,5,5,5,5",
  "09/12/2025,4.10,4.05,4.00,3.90",
  "09/11/2025,3,3,3,3",
);
/** By hand: bills earn simple interest, and the one-year note pays 2 and 102. */
const HALF = 1 / (1 + 0.0405 / 2);
const ZEROS = [4 * Math.log(1 + 0.041 / 4), -2 * Math.log(HALF), -Math.log((1 - 0.02 * HALF) / 1.02)];

test.each([
  ["the Treasury's file", TREASURY],
  ["the same turned", transpose(TREASURY)],
  [
    "with its dates last, and an average",
    [...TREASURY, ["Average", 4, 4, 4, 4]].map((cells) => cells.toReversed()),
  ],
  ["one day, whose date only the headers settle", [TREASURY[0], TREASURY[2]]],
  ["one undated row", lines("3M,6M,1Y", "4.1,4.05,4")],
  [
    "Excel's percentages and serials",
    [
      ["Date", "3M", "6M", "1Y"],
      [45912, 0.041, 0.0405, 0.04],
    ],
  ],
  [
    "percent signs, a title and a gap",
    lines("Yields on 3 bills", "", "date,3-month,4-month,6-month,1-year", "2025-09-12,4.1%,N/A,4.05%,4%"),
  ],
  [
    "FRED's, with a holiday",
    lines("observation_date,DGS1,DGS3MO,DGS6MO", "2025-09-11,4,4.1,4.05", "2025-09-12,.,.,."),
  ],
  [
    "the Federal Reserve's",
    lines(
      "Series Description,at 3-month constant maturity,at 6-month constant maturity,at 1-year constant maturity",
      "Unit:,Percent:_Per_Year,Percent:_Per_Year,Percent:_Per_Year",
      "Multiplier:,1,1,1",
      "Time Period,RIFLGFCM03_N.B,RIFLGFCM06_N.B,RIFLGFCY01_N.B",
      "2025-09-12,4.1,4.05,4",
    ),
  ],
  ["a list of plain yields", lines("Maturity,Yield", "3 Mo,4.1", "6 Mo,4.05", "1 Yr,4")],
  ["Chinese tenors", lines("日期,3月,6月,1年", "2025-09-12,4.1,4.05,4")],
  ["a list", lines("Tenor,Par yield", "3M,4.1", "6M,4.05", "1Y,4")],
  [
    "a list of several days",
    lines(
      "date,months,par yield %",
      ...["2025-09-11,3,3", "2025-09-11,6,3", "2025-09-12,3,4.1", "2025-09-12,6,4.05", "2025-09-12,12,4"],
    ),
  ],
])("par yields become zero rates: %s", (_, rows) => {
  const { curve, notes } = read(rows);
  [0.25, 0.5, 1].forEach((years, index) => expect(curve.zeroRate(years)).toBeCloseTo(ZEROS[index], 12));
  expect(notes).toMatch(/par yields/);
});

test("a flat par curve is a flat zero curve, and a steep one reprices its longest bond", () => {
  expect(read(lines("6M,2Y,30Y", "6,6,6")).curve.zeroRate(17)).toBeCloseTo(2 * Math.log(1.03), 12);
  const { curve } = read(lines("1M,1Y,5Y,30Y", "-0.5,0.2,2,4.5"));
  const discounts = Array.from({ length: 60 }, (_, index) => Math.exp(-curve.integral((index + 1) / 2)));
  expect(0.0225 * discounts.reduce((a, b) => a + b) + discounts[59]).toBeCloseTo(1, 12);
});

test.each([
  ["a title", lines("Zero rates", "Date,6M,1Y", "2025-09-12,4.05,4"), 0.04],
  ["a vendor's names", lines("Date,SVENY01,SVENY02,SVENPY01", "2025-09-12,4,4.2,4.04"), 0.04],
  ["hundredths of a year", lines("Date,ZC050YR,ZC100YR", "2025-09-12,0.05,0.04"), 0.04],
  ["years along the top", lines("Spot curve", "years:,0.5,1", "12 Sep 25,4.05,4"), 0.04],
  ["a list of rates", lines("Tenor,Rate", "6M,4.05", "1Y,4"), 0.04],
  ["swaps", lines("Date,SOFR 6M,SOFR 1Y", "2025-09-12,4.05,4"), Math.log(1 + (0.04 * 365) / 360)],
])("labels give the compounding: %s", (_, rows, rate) => {
  expect(read(rows).curve.zeroRate(1)).toBeCloseTo(rate, 12);
});

test("a weekend takes Friday's curve, and an old one is a warning", () => {
  expect(read(TREASURY, "2025-09-14")).toMatchObject({
    notes: expect.stringMatching(/of 2025-09-12.*in percent/),
    warnings: [],
  });
  expect(read(TREASURY, "2025-10-14").warnings).toEqual(["stale-curve"]);
});

test.each([
  [TREASURY, null, /several days. Add the option asof/],
  [TREASURY, "2025-09-10", /earliest curve is of 2025-09-11/],
  [lines("Date,1M,3M", "2021-06-01,0.04,0.05"), undefined, /decimals or percent/],
  [lines("Date,1M,3M", "03/04/2025,4,4"), undefined, /ambiguous/],
  [lines("Date,1M,3M,1J", "2025-09-12,4,4,5"), undefined, /"1J" is not a tenor/],
  [
    transpose([
      ["years", 2, 20250919],
      ["UST", 2, 2],
    ]),
    undefined,
    /row 3 column 1: 20250919 is not a tenor/,
  ],
  [lines("Date,UK 1Y,US 1Y", "2025-09-12,4,5"), undefined, /appears twice/],
  [lines("Date,1M,3M", "2025-09-12,4,4", "2025-09-12,5,5"), undefined, /two different values/],
  [lines("Date,1M,3M", "2025-09-12,4,x"), undefined, /row 2 column 3: "x" is not a number/],
  [lines("Forward rates", "Date,1M,3M", "2025-09-12,4,4"), undefined, /another kind/],
  [lines("Date,1Y,30Y", "2025-09-12,1,405"), undefined, /no zero rate gives/],
])("%j is refused", (rows, asof, message) => {
  expect(() => read(rows, asof)).toThrow(message);
});

test("the Treasury's file prices a put as its zero rate does", async () => {
  const put = (rate) => value("AMERLOWER", 0.3, 100, 100, "2026-09-11", rate, null, "put", "asof=2025-09-12");
  expect(Math.abs((await put(await caseFile("rates_treasury", "rate"))) - (await put(0.0396)))).toBeLessThan(
    0.02,
  );
});

import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";
import { ASOF, bookPath, DOWN, stressFlat, table } from "../support/books";
import { call, records } from "../support/formulas";
import { readWithPeer } from "../support/xlsx";
import { amerbound, file, folder, joined } from "./terminal";

const SCENARIOS = bookPath("scenarios");
const stress = (book, ...flags) =>
  amerbound("AMERSTRESS", "30%", "100", book, SCENARIOS, "4%", "", ASOF, ...flags);

describe("--out", () => {
  const BOOK = file(
    "book.csv",
    "name,quantity,type,strike,expiry\n=1+1,-100,put,100,2026-01-16\n007,1,swap,,",
  );
  const target = (name) => path.join(folder, name);

  test.each([
    ["result.csv", []],
    ["result.JSON", ["--json"]],
  ])("writes %s as it would be printed, and prints nothing", async (name, flags) => {
    expect(await stress(BOOK, "--out", target(name))).toEqual({ status: 0, out: "", err: "" });
    expect(readFileSync(target(name), "utf8")).toBe((await stress(BOOK, ...flags)).out);
  });

  test("writes a workbook whose numbers are numbers, and whose text is text", async () => {
    await stress(BOOK, `--out=${target("result.xlsx")}`);
    const [{ sheet, data }] = readWithPeer(readFileSync(target("result.xlsx")));
    expect(sheet).toBe("AMERSTRESS");
    expect(data.map((row) => row.map((cell) => cell ?? ""))).toEqual(
      JSON.parse((await stress(BOOK, "--json")).out),
    );
  });

  test.each(["csv", "xlsx"])("writes one number, and a hedge that reads back, as %s", async (ending) => {
    const [one, legs] = [target(`one.${ending}`), target(`legs.${ending}`)];
    const option = ["30%", "100", "100", "2026-01-16", "4%", "", "put"];
    await amerbound("REPLICATE", ...option, ASOF, "--out", one);
    expect((await amerbound("AMERLOWER", "0", one, "100", "0", "0")).out).toMatch(/^93\.57/);
    await amerbound("REPLICATE", ...option, `${ASOF}; output=legs; slices=4`, "--out", legs);
    const rows = records(JSON.parse((await stress(legs, "--json")).out));
    expect(rows.at(-1)).toMatchObject({ status: "ok", value: expect.closeTo(6.42, 1) });
  });

  test.each([
    [[], /^--out: "" is of no known kind/],
    [[target("result.pdf")], /\.csv, \.json or \.xlsx/],
    [[target("result.csv"), "--json"], /does not end in \.json/],
    [[target("a.csv"), "--out", target("b.csv")], /given twice/],
    [[target("none/result.csv")], /cannot be written \(ENOENT\)/],
    [[BOOK], /one of the inputs/],
  ])("refuses %j", async (words, reason) =>
    expect(await stress(BOOK, "--out", ...words)).toEqual({
      status: 2,
      out: "",
      err: expect.stringMatching(reason),
    }),
  );

  test("leaves no file after an error", async () => {
    expect((await stress(bookPath("book_two_underlyings"), "--out", target("two.csv"))).err).toMatch(
      /2 underlyings/,
    );
    expect(existsSync(target("two.csv"))).toBe(false);
  });
});

test("a table of markets names files beside itself, and its 0 is a 0", async () => {
  const { spot, rate, dividendYield } = SAMPLE_MARKET;
  const chain = generateChain({ expiries: 4, quotes: 120 });
  const dividends = table("years|amount", "0.1|2");
  mkdirSync(path.join(folder, "desk"));
  copyFileSync(file("index.csv", joined(chain)), path.join(folder, "desk/index.csv"));
  file("desk/paid.csv", joined(dividends));
  const markets = file(
    "desk/markets_2025-03-14.csv",
    `underlying,market,spot,rate,dividends,beta\nIDX,index.csv,${spot},${rate},${dividendYield},\nAAA,30%,100,,paid.csv,\nBBB,30%,100,,,0`,
  );
  const book = table(
    "underlying|quantity|type|strike|expiry",
    "IDX|1|put|5000|0.5",
    "AAA|1|put|100|0.5",
    "BBB|1|stock||",
  );
  const { out, err } = await amerbound(
    "AMERSTRESS",
    markets,
    "",
    file("three.csv", joined(book)),
    SCENARIOS,
    "4%",
    "--json",
  );
  expect(err).toBe("");
  const [index, stock, unmoved] = records(JSON.parse(out));
  const alone = async (market, level, row, ...carry) =>
    records(await call("AMERSTRESS", market, level, [book[0], book[row]], DOWN, ...carry))[0];
  expect(index).toEqual(await alone(chain, spot, 1, rate, dividendYield));
  expect(stock).toEqual({ ...(await alone(0.3, 100, 2, 0.04, dividends)), name: "position 2" });
  expect(unmoved).toMatchObject({ value: 100, down: 0 });
});

test("a side is checked against a plus sign in a file", async () => {
  const [row] = records(
    JSON.parse((await stress(file("plus.csv", "side,quantity,type\nsell,+1,stock"), "--json")).out),
  );
  expect(row).toEqual((await stressFlat(table("side|quantity|type", "sell|+1|stock")))[0]);
  expect(row.status).toMatch(/contradicts/);
});

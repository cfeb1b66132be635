import { execFile, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { version } from "../../package.json";
import { command } from "../../src/cli/command";
import { resultWriter, toCsv } from "../../src/cli/output";
import { FORMULA_NAMES } from "../../src/formulas/catalog";
import { generateChain } from "../../src/sample/chain";
import { ASOF, cleanList, QUOTES } from "../reader/chain-fixture";
import { PUT_VALUE } from "../support/workloads";
import { workbook } from "../support/xlsx";
import { amerbound, file, folder, joined } from "./terminal";

const quotes = (market) => amerbound("AMERQUOTES", market, "100", "4%", "0", ASOF);
const CLEAN = joined(cleanList());
const TITLED = `Société Générale, options\n${CLEAN}`;

describe("files", () => {
  let clean;
  beforeAll(async () => (clean = await quotes(file("clean.csv", CLEAN))));

  test("the result is CSV with ISO dates", () => {
    const lines = clean.out.trimEnd().split("\n");
    expect([clean.status, clean.err, lines.length]).toEqual([0, "", 43]);
    expect(lines[0]).toBe("expiry,years,strike,type,bid,ask,forward,vol,status,symbol");
    expect(lines[1]).toMatch(`2025-05-16,${63 / 365},85,call,${QUOTES[0].bid},${QUOTES[0].ask},100.69`);
  });

  test.each([
    ["bom.csv", `\ufeff${CLEAN}`],
    ["utf16.csv", iconv.encode(joined(cleanList(), "\t", "\r\n"), "utf-16le", { addBOM: true })],
    ["utf16be-unmarked.csv", iconv.encode(TITLED, "utf-16be")],
    ["latin.csv", iconv.encode(TITLED, "windows-1252")],
    ["mac.CSV", joined(cleanList(), ",", "\r")],
    ["french.csv", `Société, options\n${joined(cleanList(), ";").replaceAll(".", ",")}`],
    ["hint.csv", `sep=|\n${joined(cleanList(), "|")}`],
    ["tabs.tsv", joined(cleanList(), "\t")],
    ["spaces.dat", joined(cleanList(), "   ")],
    [
      "quoted.csv",
      joined(cleanList().map((row) => row.map((cell) => `"${String(cell).replace(".", ",")}"`))),
    ],
    ["protected.csv", joined(cleanList().map((row) => row.map((cell) => `="${cell}"`)))],
  ])("%s reads as the clean file does", async (name, content) => {
    expect(await quotes(file(name, content))).toEqual(clean);
  });

  test("a workbook, its sheets and its cells", async () => {
    const dated = cleanList().map((row, index) => (index ? row.with(0, new Date(row[0])) : row));
    const offset = [[null], [null], ...dated.map((row) => [null, ...row]), [null, "junk", 1, 2, 3, 4]];
    const sheets = [
      { name: "Chain", rows: dated },
      { name: "Bob's Q1", rows: offset },
    ];
    const book = file("book.xlsx", await workbook({ sheets }));
    for (const part of ["", "#chain", "#Chain!A:E", "#A1:E43", "#'Bob''s Q1'!$B$3:$F$45", "#Bob's Q1!1:45"])
      expect(await quotes(book + part)).toEqual(clean);
    expect((await amerbound("AMERLOWER", "20%", `${book}#Chain!B8`, "100", "1", "5%")).out).toMatch(/^6\.0/);
    expect((await quotes(`${book}#Chian`)).err).toMatch(/no sheet "Chian". Did you mean "Chain"/);
    expect((await quotes(`${book}#Chain!A1:`)).err).toMatch(/not a range of cells/);
  });

  test("a column of decimal commas is one column", async () => {
    const price = (strikes) => amerbound("AMERLOWER", "20%", "100", strikes, "1", "5%");
    expect(await price(file("commas.csv", "100\n97,5\n"))).toEqual(
      await price(file("points.csv", "100\n97.5\n")),
    );
  });

  test("a column with three decimals is not taken for thousands", async () => {
    const price = (strikes) => amerbound("AMERLOWER", "20%", "100", strikes, "1", "5%");
    expect(await price(file("three.csv", "97.500\n102.500\n"))).toEqual({
      ...(await price(file("one.csv", "97.5\n102.5\n"))),
      status: 0,
    });
  });

  test.each([
    ["absent.csv", undefined, /market \(absent.csv\): the file does not exist/],
    ["empty.csv", "\n", /the file is empty/],
    ["binary.csv", Buffer.from([1, 2, 3, 0, 5, 6, 7, 8, 9]), /not text/],
    ["old.xls", "x", /Save it as .xlsx/],
    ["damaged.xlsx", "PK\x03\x04 and no more", /damaged/],
    ["open-quote.csv", `${CLEAN}\n"2025-05-16,1`, /row 44: a quotation mark is not closed/],
    ["shifted.csv", `${CLEAN}\n2025-05-16,1,000,call,0.01,0.02`, /row 44: 6 cells under 5 headers/],
    ["thousands.csv", "expiry;strike;price\n1;100;9,125", /"9,125" may mark decimals or thousands/],
    ["currencies.csv", "expiry,strike,price\n1,$100,€9", /amounts in USD and EUR/],
  ])("%s is refused", async (name, content, message) => {
    const { status, out, err } = await quotes(content ? file(name, content) : path.join(folder, name));
    expect([status, out]).toEqual([2, ""]);
    expect(err).toMatch(message);
  });
});

describe("words", () => {
  test("a number is printed alone, in either format", async () => {
    const { out } = await amerbound("amerlower", "0.2", "100", "100", "1", "5%", "", "put");
    expect(Number(out)).toBeCloseTo(PUT_VALUE, 2);
    expect((await amerbound("--json", "AMERLOWER", "0.2", "100", "100", "1", "5%")).out).toBe(out);
  });

  test("a negative number is an argument", async () => {
    const { out } = await amerbound("AMERLOWER", "0", "100", "110", "1", "-1%", "-0.01");
    expect(Number(out)).toBeCloseTo(10 * Math.exp(0.01), 6);
  });

  test("JSON is the library's rows, with ISO dates", async () => {
    const { out } = await amerbound("AMERQUOTES", file("json.csv", CLEAN), "100", "4%", "", ASOF, "--json");
    expect(JSON.parse(out)[1].slice(0, 4)).toEqual(["2025-05-16", 63 / 365, 85, "call"]);
  });

  test("a name that looks like a number stays as typed", async () => {
    const book = file("codes.csv", "name,quantity,type,strike,expiry\n00123,1,put,095,1\n123E4,1,put,95,1");
    const { out } = await amerbound("AMERSTRESS", "0.2", "100", book, file("flat.csv", "name\nflat"), "0");
    const [, first, second] = out.split("\n").map((line) => line.split(","));
    expect([first[0], second[0], first[1]]).toEqual(["00123", "123E4", second[1]]);
  });

  test("help and version", async () => {
    const { out } = await amerbound("--help");
    for (const name of FORMULA_NAMES) expect(out).toContain(name);
    expect((await amerbound("REPLICATE", "-h")).out).toMatch(/\[future\][^]*dynamics/);
    expect((await amerbound("REPLICATE", "-h")).out).toMatch(/slices .* a whole number from 1 to 1024/);
    expect((await amerbound("--version")).out).toBe(`${version}\n`);
  });

  test.each([
    [[], /Name a formula/],
    [["AMERBOND"], /Did you mean AMERBOUND/],
    [["AMERLOWER", "--asof=2025-03-14"], /is not a flag/],
    [["AMERLOWER", "0.2", "100"], /strike: missing/],
    [["AMERLOWER", "0.2", "100", "100", "1", "5"], /rate: 5 looks like a percentage/],
  ])("%j exits with 2", async (words, message) => {
    expect(await amerbound(...words)).toEqual({ status: 2, out: "", err: expect.stringMatching(message) });
  });
});

test("users' text stays text in CSV, and their numbers stay numbers", () => {
  const table = [
    ["name", "expiry"],
    ["=1+1\nx", -5],
    [" @cmd", 45_730],
    ["a,b", ""],
  ];
  expect([...toCsv(table)].join("")).toBe(`name,expiry\n"'=1+1\nx",-5\n"' @cmd",45730\n"a,b",\n`);
});

test("a large table is written in small pieces, which join to the whole", async () => {
  const table = Array.from({ length: 600 }, (_, row) => Array.from({ length: 500 }, (_, at) => row + at / 8));
  const whole = `${joined(table)}\n`;
  expect(Math.max(...Array.from(toCsv(table), ({ length }) => length))).toBeLessThan(whole.length / 4);
  async function written(name) {
    await (
      await resultWriter(file(name, ""), false, [])
    )(table, "AMERSTRESS");
    return readFileSync(path.join(folder, name), "utf8");
  }
  expect((await written("large.csv")) === whole).toBe(true);
  expect(joined(JSON.parse(await written("large.json"))) === joined(table)).toBe(true);
});

test("a table that is wider than a sheet is not written as a workbook", async () => {
  const write = await resultWriter(file("wide.xlsx", ""), false, []);
  await expect(write([Array(16_385).fill(1)], "AMERSTRESS")).rejects.toThrow(/16384 columns.*\.csv/);
});

describe("as a process", () => {
  const start = (...words) => [process.execPath, ["--import", "tsx", "src/cli/main.ts", ...words]];

  test("bad input exits with 2", async () => {
    const error = await new Promise((resolve) => execFile(...start("AMERLOWER"), resolve));
    expect(error.code).toBe(2);
  });

  test("a closed pipe is no failure", async () => {
    const chain = file("large.csv", joined(generateChain({ quotes: 6000 })));
    const child = spawn(...start("AMERQUOTES", chain, "5012.4", "4.5%"));
    let err = "";
    child.stderr.on("data", (text) => (err += text));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], err]).toEqual([0, ""]);
  });
});

test("a terminal shows progress, and Ctrl-C cancels", async () => {
  const strikes = file(
    "strikes.csv",
    Array.from({ length: 5000 }, (_, index) => 80 + index / 100).join("\n"),
  );
  let err = "";
  const terminal = Object.assign(new EventEmitter(), {
    stdout: { write: () => (err += "a result") },
    stderr: { isTTY: true, write: (text) => (err += text) && terminal.emit("SIGINT") },
  });
  const words = ["REPLICATE", "20%", "100", strikes, "1", "5%", "", "put", "slices=512"];
  expect(await command(words, terminal)).toBe(130);
  expect(err).toMatch(/REPLICATE: \d+ of 5000.*cancel/is);
});

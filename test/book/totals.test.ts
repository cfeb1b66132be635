import { createMarket, risk, stress } from "../../src/index";
import { DOWN, stressOn, table } from "../support/books";
import { byName, EXPIRY, MARKETS, riskOn } from "./book-fixture";

const HEADER = "name|underlying|quantity|type|strike|expiry|multiplier|mark|underlying price";
const SOUND = `sound|AAA|-1|put|100|${EXPIRY}|100|6|100`;
const OTHER = `other|BBB|3|call|19|${EXPIRY}|100|3|20`;
/** Its mark is its intrinsic value, so its volatility is a guess. */
const GUESSED = `guessed|AAA|1|put|150|${EXPIRY}|100|50|100`;
const UNREAD = `unread|AAA|1|put|x|${EXPIRY}|100|5|100`;

describe.each([
  ["AMERRISK", riskOn],
  ["AMERSTRESS", stressOn],
])("in %s", (_, run) => {
  const statuses = async (market, ...lines) => {
    const rows = byName(await run(market, table(...lines)));
    return [rows["total AAA"].status, rows["total BBB"].status, rows.total.status];
  };

  test("sound rows give sound totals", async () => {
    expect(await statuses("marks", HEADER, SOUND, OTHER)).toEqual(["ok", "ok", "ok"]);
  });

  test("a guess reaches its own totals, which name it, and no other", async () => {
    expect(await statuses("marks", HEADER, SOUND, OTHER, GUESSED)).toEqual([
      'assumed: something is taken for granted in 1 of 2 positions ("guessed")',
      "ok",
      'assumed: something is taken for granted in 1 of 3 positions ("guessed")',
    ]);
  });

  test("the worst comes first, and hides no other", async () => {
    const [own, other, whole] = await statuses("marks", HEADER, GUESSED, OTHER, UNREAD);
    expect(own).toMatch(/^incomplete: .* 1 of 2 positions; assumed: .*"guessed"/);
    expect(other).toBe("ok");
    expect(whole).toMatch(/^incomplete: .* 1 of 3 positions; assumed: .*"guessed"/);
  });

  test("a row on no known underlying may be missing from any total", async () => {
    const lines = [HEADER, SOUND, OTHER, `lost||1|put|100|${EXPIRY}|100|5|100`];
    for (const status of await statuses(MARKETS, ...lines)) expect(status).toMatch(/^incomplete/);
  });

  test("no total is ok over a row that is not, in any mixture of rows", async () => {
    const extras = [
      GUESSED,
      UNREAD,
      GUESSED.replace("guessed|AAA", "cheap|BBB").replace("|50|100", "|130|20"),
    ];
    for (let mixture = 0; mixture < 2 ** extras.length; mixture++) {
      const lines = [SOUND, OTHER, ...extras.filter((_, place) => (mixture >> place) & 1)];
      const rows = byName(await run("marks", table(HEADER, ...lines)));
      for (const underlying of ["AAA", "BBB", ""]) {
        const own = lines.filter((line) => line.includes(underlying)).map((line) => rows[line.split("|")[0]]);
        expect(rows[`total ${underlying}`.trim()].status === "ok").toBe(
          own.every(({ status }) => status === "ok"),
        );
      }
    }
  });
});

test("a scenario that fails for one underlying leaves the other's total sound", async () => {
  const scenarios = [...DOWN, ["crush", 0, -0.4]];
  const rows = byName(await stressOn(MARKETS, table(HEADER, SOUND, OTHER), scenarios));
  expect(rows["total AAA"].status).toMatch(/^incomplete/);
  expect(rows["total BBB"].status).toBe("ok");
});

describe("the typed totals", () => {
  const markets = [
    { underlying: "AAA", marks: { spot: 100, rate: 0.04 } },
    { underlying: "BBB", market: createMarket({ volatility: 0.1, spot: 20, rate: 0.04 }) },
  ];
  const put = { type: "put", quantity: 1, expiry: 0.5 };
  const guessed = { ...put, underlying: "AAA", strike: 150, mark: 50, volatility: 0.3 };
  const sound = { ...put, underlying: "BBB", strike: 20 };
  const statusOf = ({ status }) => status;

  test("of risk take the worst of their rows", () => {
    const book = risk(markets, [guessed, sound]);
    expect([book, ...book.underlyings, ...book.positions].map(statusOf)).toEqual([
      "assumed",
      "assumed",
      "ok",
      "assumed",
      "ok",
    ]);
    expect(risk(markets, [guessed, { ...sound, strike: -1 }]).status).toBe("incomplete");
    expect(risk(markets, [sound]).status).toBe("ok");
  });

  test("of stress do so scenario by scenario", async () => {
    const test = await stress(markets, [guessed, sound], [{ spot: 0.01 }, { volatility: -0.2 }]);
    expect(test.scenarios.map(statusOf)).toEqual(["assumed", "incomplete"]);
    expect([test, ...test.underlyings].map(statusOf)).toEqual(["incomplete", "assumed", "incomplete"]);
  });
});

import fc from "fast-check";
import { formatAddress } from "../../src/text/address";
import { buildCall } from "../../taskpane/model/call";
import { FIELD_NAMES } from "../../taskpane/model/fields";
import { findCall, parseString, writeCall, writeString } from "../../taskpane/model/formula-text";
import { loadFormula, withFuture } from "../../taskpane/model/load-formula";
import { bandOf, listMeasures, bandBreaches, valuationOf } from "../../taskpane/model/measures";
import { anchor, blockFrom } from "../../taskpane/model/references";

const EMPTY_FIELDS = Object.fromEntries(FIELD_NAMES.map((name) => [name, ""]));
const FLAT = { market: "20%", spot: "100", strike: "95", expiry: "0.5", rate: "4.1%" };

function source(fields, ranges = {}, defaults = {}) {
  const readings = new Map(Object.entries(ranges).map(([address, values]) => [address, { address, values }]));
  return { fields: { ...EMPTY_FIELDS, ...fields }, readings, defaults };
}

describe("addresses", () => {
  test.each([
    ["'Bob''s Q1'!A1:F40", "'Bob''s Q1'!$A$1:$F$40"],
    ["Q1!B$2", "'Q1'!$B$2"],
    ["Données!A:E", "Données!$A:$E"],
    ["Chain2025", "Chain2025"],
  ])("%s is anchored as %s", (address, anchored) => expect(anchor(address)).toBe(anchored));

  test("a block runs on past column Z", () => {
    expect(formatAddress(blockFrom("'a!b'!Y7:Z9", 3, 4, 1))).toBe("'a!b'!Z7:AC9");
  });
});

describe("writing a call", () => {
  test("prices the very numbers that it spells", () => {
    const call = buildCall("AMERBOUND", source(FLAT));
    expect(call.text).toBe("AMERBOUND(0.2,100,95,0.5,0.041)");
    expect(call.args).toEqual([0.2, 100, 95, 0.5, 0.041, null, null, null]);
  });

  test("keeps references, omissions, dates and large percentages", () => {
    const fields = {
      ...FLAT,
      market: "'My quotes'!A1:B2",
      expiry: "2025-06-20",
      rate: "120%",
      asof: "2025-03-14",
    };
    const call = buildCall("REPLICATE", source(fields, { "'My quotes'!A1:B2": [[1, 2]] }));
    expect(call.text).toBe(`REPLICATE('My quotes'!$A$1:$B$2,100,95,"2025-06-20","120%",,,"asof=2025-03-14")`);
  });

  test("tells the quotes' date only to a formula that cannot see them", () => {
    const inputs = { ...source({ ...FLAT, variation: "0.02" }), rangeDate: 45730.5 };
    expect(buildCall("AMERQVBOUND", inputs).text).toContain('"asof=2025-03-14 12:00"');
    expect(buildCall("AMERBOUND", inputs).text).not.toContain("asof");
  });

  test("keeps a range of options live until it has to change", () => {
    const inputs = source({ ...FLAT, options: "S!A1:B1" }, { "S!A1:B1": [["slices", 8]] });
    expect(buildCall("REPLICATE", inputs).text).toMatch(/,S!\$A\$1:\$B\$1\)$/);
    expect(buildCall("REPLICATE", inputs, { options: { spacing: "square" } }).text).toMatch(
      /"slices=8; spacing=square"\)$/,
    );
  });

  test.each([
    [{ market: "20%" }, "missing", "Fill in Spot, Strike, Expiry and Rate."],
    [{ ...FLAT, spot: "S!B2" }, "reading", "Reading the sheet…"],
    [{ ...FLAT, dividends: "=B2/2" }, "fault", expect.stringMatching(/^Dividends: .*expression/)],
    [{ ...FLAT, options: "stepz=3" }, "fault", expect.stringMatching(/Did you mean steps/)],
  ])("%j cannot be priced", (fields, obstacle, message) => {
    expect(buildCall("AMERBOUND", source(fields))).toEqual({ obstacle, message });
  });

  test("any text survives as one string argument", () => {
    const text = fc.string({ unit: fc.constantFrom(..."\"',()&{};=a \n"), maxLength: 600, size: "max" });
    fc.assert(
      fc.property(text, text, (first, second) => {
        const { args } = findCall(`=${writeCall("AMERBOUND", [first, second].map(writeString))}`);
        expect(args.map(parseString)).toEqual([first, second]);
      }),
      { seed: 6 },
    );
  });
});

describe("loading a formula", () => {
  test.each([
    ["DATE(2024,6,21)", "2024-06-21"],
    ["date( 2024, 13, 0 )", "2024-12-31"],
    ["DATE(A1,6,21)", "=DATE(A1,6,21)"],
  ])("an expiry of %s loads as %s", (source, field) => {
    expect(loadFormula(`=AMERBOUND(20%,100,100,${source},5%)`, "S!A1").fields.expiry).toBe(field);
  });

  test("puts bare references on the cell's sheet", () => {
    const text = `=ROUND(100*_xldudf_amerbound('a,(b'!$A$1:$E$9, $B$5, Strike, "2025-06-20", 5%, , "C"), 2)`;
    expect(loadFormula(text, "'My book'!D4")).toEqual({
      formula: "AMERBOUND",
      remarks: [],
      fields: {
        market: "'a,(b'!A1:E9",
        held: "",
        spot: "'My book'!B5",
        strike: "=Strike",
        expiry: "2025-06-20",
        rate: "5%",
        dividends: "",
        type: "C",
        options: "",
        asof: "",
      },
    });
  });

  test("takes the first of a range of strikes, and names an expression", () => {
    const { fields, remarks } = loadFormula("=AMERLOWER(0.2,MAX(B1,B2),A5:A9,1,0.05)", "S!C5");
    expect(fields).toMatchObject({ spot: "=MAX(B1,B2)", strike: "S!A5" });
    expect(remarks).toEqual([
      expect.stringMatching(/spot argument is an expression/),
      expect.stringMatching(/first cell/),
    ]);
  });

  test("keeps empty text for dividends apart from omitting them", () => {
    expect(loadFormula('=AMERBOUND(A1:E9,100,100,1,0.05,"")', "S!G1").fields.dividends).toBe("0");
  });

  test.each([
    [
      "=ROUND(REPLICATE(A:E, 1, 2, 3, MAX(4,5)), 2)",
      "=ROUND(REPLICATE(A:E, 1, 2, 3, MAX(4,5),,,,S!$A$1:$B$2), 2)",
    ],
    ['=REPLICATE(A:E,1,2,3,4,,"put","a,)", )', '=REPLICATE(A:E,1,2,3,4,,"put","a,)",S!$A$1:$B$2)'],
    ["=REPLICATE(A:E,1,2,3,4,,,,0.3)", undefined],
    ["=AMERBOUND(A:E,1,2,3,4)", undefined],
  ])("%s with a future smile is %s", (text, amended) => expect(withFuture(text, "S!A1:B2")).toBe(amended));

  test("reads an array constant", () => {
    const { fields } = loadFormula('=AMERSIMULATE({"v0",0.04;"rho",-0.5},100,100,1,0.05)', "S!A1");
    expect(buildCall("AMERSIMULATE", source(fields)).args[0]).toEqual([
      ["v0", 0.04],
      ["rho", -0.5],
    ]);
  });

  test.each(['="AMERBOUND(1)"', "=MYREPLICATE(1)", "='REPLICATE(2)'!A1", "=SUM(A1)"])(
    "%s is not ours",
    (text) => {
      expect(loadFormula(text, "S!A1")).toBeUndefined();
    },
  );
});

describe("the measures on the scale", () => {
  const formulas = (defaults) =>
    Object.fromEntries(listMeasures(source(FLAT, {}, defaults)).map(({ id, text }) => [id, text]));

  test("only the workbook's own rule goes unstated", () => {
    const listed = formulas({ dynamics: "sticky-delta" });
    expect(listed["relative-floating"]).toBe("REPLICATE(0.2,100,95,0.5,0.041)");
    expect(listed["sticky-strike"]).toContain('"dynamics=sticky-strike"');
  });

  test("the band's ceiling sheds the workbook's floor and lattice", () => {
    const listed = formulas({ method: "lattice", floor: "5%", exercise: "discrete" });
    expect(listed.ceiling).toContain('"method=listed; floor=0; exercise=continuous"');
    expect(listed.restricted).toBe("AMERBOUND(0.2,100,95,0.5,0.041)");
  });

  test.each([
    [0.5, 0.5, /^It includes 0.50* of spare cash[^.]*\.$/],
    [0.75, 0.5, /^The search stopped early: .* 0.250* lower\. It includes/],
    [1e-5, undefined, /^$/],
  ])("a ceiling's gap of %d with a reserve of %p is explained", (gap, reserve, words) => {
    const detail = { value: 10, gap, solver: "interior", listed: { hedge: "held to expiry", reserve } };
    expect(valuationOf("model-free", { value: detail, warnings: [] }).caveat).toMatch(words);
  });

  test("values beyond the band are named, and those on its edge are not", () => {
    const values = {
      ceiling: 5,
      modelfree: 4,
      "sticky-strike": 5.2,
      "absolute-sticky": 5,
      exponential: 4 - 1e-9,
    };
    const measures = listMeasures(source(FLAT)).map((measure) => ({ ...measure, value: values[measure.id] }));
    expect(bandBreaches(measures, bandOf(measures), 3.5)).toEqual([
      "REPLICATE (sticky-strike) is outside the model-free band, above the ceiling of 5.00.",
      "Your price is outside the model-free band, below the floor of 4.00.",
    ]);
  });
});

describe("with a handle as the quotes", () => {
  const fields = { market: "Sheet1!B1", strike: "95", expiry: "0.5", variation: "0.04" };
  const ranges = { "Sheet1!B1": [["XYZ 8 quotes #0123456789ab"]] };
  const handle = {
    spot: [[100]],
    rate: [["5%"]],
    dividends: [
      ["years", "amount"],
      [0.3, 1],
    ],
    options: { slices: "8" },
  };

  test("a call waits for what the handle holds, and then needs no spot or rate", () => {
    expect(buildCall("REPLICATE", source(fields, ranges))).toMatchObject({ obstacle: "reading" });
    expect(buildCall("REPLICATE", { ...source(fields, ranges), handle })).toMatchObject({
      text: "REPLICATE(Sheet1!$B$1,,95,0.5)",
      options: { slices: 8 },
    });
  });

  test("a formula that takes no market is told its terms", () => {
    expect(buildCall("AMERQVBOUND", { ...source({ ...fields, spot: "99" }, ranges), handle }).text).toBe(
      'AMERQVBOUND(0.04,99,95,0.5,"5%",{"years","amount";0.3,1})',
    );
  });
});

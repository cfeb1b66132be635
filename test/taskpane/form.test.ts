import { parseAddress } from "../../src/text/address";
import { deletion, insertion } from "../../src/text/moves";
import { earlierAfterLoad, edited, undone, withFormula, withMove } from "../../taskpane/model/form";
import { loadFormula } from "../../taskpane/model/load-formula";
import { buildLadder, ladderFieldsOf, ladderIn } from "../../taskpane/model/stress";

const typed = (fields) => ({ fields, isLoaded: false, earlier: [] });
const loading = (form, text) => withFormula(form, loadFormula(text, "S!Z1"));

const OPTION = "Q!A1:E9,100,95,0.5,0.04";
const POSITION = { held: "S!J1:S7", contracts: "100", multiplier: "100", legs: "4" };
const HEDGED = edited(loading(typed({}), `=AMERLOWER(${OPTION})`), {
  ...POSITION,
  own: "3",
  variation: "0.04",
});

test("a run of loads is one step for Undo, and typing between them makes another", () => {
  const first = ["=AMERLOWER(0.2,1,2,3,4)", "=REPLICATE(0.3,1,2,3,4)"].reduce(
    loading,
    typed({ strike: "77" }),
  );
  const second = loading(edited(first, { spot: "9" }), "=AMERBOUND(0.4,1,2,3,4)");
  expect(undone(second).fields).toMatchObject({ market: "0.3", spot: "9" });
  expect(undone(undone(second)).fields).toEqual({ strike: "77" });
});

test("Undo is offered for no more steps than are kept", () => {
  let form = typed({});
  for (let step = 0; step < 12; step++)
    form = edited(loading(form, "=AMERLOWER(0.2,1,2,3,4)"), { spot: `${step}` });
  expect(earlierAfterLoad(form).map(({ spot }) => spot)).toEqual([
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
    "8",
    "9",
    "10",
    "11",
  ]);
});

test.each([
  [`=REPLICATE(${OPTION})`, ["held", "contracts", "legs", "own", "variation"]],
  [`=AMERBOUND(${OPTION})`, ["own", "variation"]],
  [`=REPLICATE(${OPTION},,,"contracts=5")`, ["own", "variation"]],
  ["=REPLICATE(Q!A1:E9,100,90,0.5,0.04)", ["variation"]],
  ["=REPLICATE(Other!A1:E9,100,95,0.5,0.04)", []],
  ["=AMERMARKET(Other!A1:E9,100,0.04)", []],
])("loading %s keeps %j", (text, kept) => {
  const { fields } = loading(HEDGED, text);
  expect(["held", "contracts", "legs", "own", "variation"].filter((name) => fields[name])).toEqual(kept);
});

test("references follow their cells, in what Undo would bring back too, and the workbook's smile with them", () => {
  const form = loading(
    typed({ spot: "S!B5", strike: "=Strike", held: "S!J3#" }),
    "=AMERLOWER(0.2,B5,B6,1,T!B8)",
  );
  const moved = withMove(form, insertion(parseAddress("S!2:2"), "rows"), { future: "S!A9:C12" });
  expect(moved.fields).toMatchObject({ spot: "S!B6", strike: "S!B7", rate: "T!B8", future: "S!A10:C13" });
  expect(undone(moved).fields).toMatchObject({ spot: "S!B6", strike: "=Strike", held: "S!J4#" });
  expect(withMove(form, deletion(parseAddress("S!5:5"), "rows"), {}).fields).toMatchObject({
    spot: "#REF!",
    strike: "S!B5",
  });
});

test("an inserted ladder is known again, unless it was edited", () => {
  const fields = ladderFieldsOf({ spotMove: "7.5", spotSteps: "10", volSteps: "1" });
  const { scenarios } = buildLadder(fields);
  expect(ladderIn(scenarios)).toEqual(fields);
  expect([ladderIn(scenarios.with(5, ["mine", 0, 0])), ladderIn(undefined)]).toEqual([undefined, undefined]);
});

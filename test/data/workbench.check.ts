import { readdirSync, readFileSync } from "node:fs";
import { decodeText } from "../../src/text/decode";
import { parseRows } from "../../workbench/text/rows";
import { dataPath, dataRange } from "../support/shared-data";
import { startWorkbench } from "../support/workbench";

const textOf = (name) => decodeText(readFileSync(dataPath(`chains/${name}`)), name);
const plain = (rows) =>
  JSON.stringify(rows, (_, cell) => (typeof cell === "string" ? cell.trim() || null : cell));

test.each(readdirSync(dataPath("chains")))("%s is split into its cells", (name) => {
  expect(plain(parseRows(textOf(name), name)) === plain(dataRange(`chains/${name}`))).toBe(true);
});

test("the raw SPX board, pasted, prices the June 2024 4500 put", async () => {
  const workbench = await startWorkbench();
  try {
    const user = await workbench.open();
    await user.workbook("addSheets", [{ name: "SPX", rows: [] }]);
    await user.paste("SPX!A1", textOf("cboe_new_spx_2023-09-14.csv"));
    await user.type("X1", "=AMERBOUND(A:V, 4505.1, 4500, DATE(2024,6,21), 5.5%)");
    const ceiling = await user.value("X1");
    expect(ceiling).toBeGreaterThan(205);
    expect(ceiling).toBeLessThan(220);
  } finally {
    await workbench.close();
  }
});

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { TERMS, assertCeiling } = require("./price.cjs");

const amerbound = (...args) =>
  spawnSync("node_modules/.bin/amerbound", args.map(String), { encoding: "utf8" });

for (const solver of ["glpk", "highs"]) {
  const { status, stdout, stderr } = amerbound("AMERBOUND", "chain.csv", ...TERMS, `solver=${solver}`);
  assert.equal(status, 0, stderr);
  assertCeiling(Number(stdout));
}
assert.equal(amerbound("AMERBOUND", "chain.csv").status, 2);

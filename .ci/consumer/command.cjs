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

// The packages for workbooks and for Redis load only when they are used.
assert.equal(amerbound("AMERLOWER", 0, 90, 100, 0, 0, "--out", "ten.xlsx").status, 0);
assert.equal(amerbound("AMERLOWER", 0, "ten.xlsx", 100, 0, 0).stdout, "90\n");
for (const words of [["AMERLOWER", 0.2, ...TERMS], ["worker"]])
  assert.match(amerbound(...words, "--redis", "no URL").stderr, /^redis: expected redis:/);

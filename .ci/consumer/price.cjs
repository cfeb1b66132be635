const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");

/** chain.csv quotes Black-Scholes calls at 20% volatility. That model's American put is worth 6.0904. */
const MODEL_PRICE = 6.0904;
const TERMS = [100, 100, 1, 0.05, 0, "put"];
const chain = readFileSync("chain.csv", "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));

function assertCeiling(value) {
  assert.ok(value > MODEL_PRICE && value < 1.5 * MODEL_PRICE, `${value} is no ceiling for ${MODEL_PRICE}`);
}

/** AMERBOUND runs in a worker, and each solver is WebAssembly. The process must then exit by itself. */
async function checkLibrary({ AMERBOUND, AMERLOWER, AmerboundError }) {
  for (const solver of ["glpk", "highs"]) {
    const detail = Object.fromEntries(await AMERBOUND(chain, ...TERMS, `solver=${solver}; output=detail`));
    assert.equal(detail.solver, solver);
    assertCeiling(detail.value);
  }
  const lower = await AMERLOWER(0.2, ...TERMS);
  assert.ok(lower <= MODEL_PRICE && lower > MODEL_PRICE - 0.01, `AMERLOWER gave ${lower}`);
  await assert.rejects(AMERBOUND(chain, -1, 100, 1, 0.05), AmerboundError);
}

module.exports = { TERMS, assertCeiling, checkLibrary };

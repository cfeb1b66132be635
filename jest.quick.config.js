/** `npm run test:quick`: every test file but those below, in under a minute on two cores. A new file is in it by default. */
const { existsSync } = require("node:fs");
const { posix } = require("node:path");
const everything = require("./jest.config");

/** Patterns of the paths under test/ that need a build, a browser or Redis. */
const NOT_FROM_SOURCE = ["browser/", "cli/out\\.", "remote/(?!messages\\.)"];

/** These take more than about two seconds each. A few such files stay in, so that every layer has tests. */
const SLOW = {
  ".": ["index"],
  band: ["american", "order"],
  book: ["books", "read-back"],
  ceiling: ["hedge", "hedge-life", "order", "papers", "properties"],
  chain: ["arbitrage", "quoted-forwards", "style", "ticks"],
  cli: ["command"],
  docs: ["reference"],
  fit: ["american-formulas", "fitted-market", "surface"],
  formulas: ["amerlower", "amersimulate", "evaluate", "parts", "read-market", "replicate", "slips"],
  functions: ["arguments", "start"],
  implied: ["implied"],
  insights: ["insights"],
  lower: ["boundary", "exercise", "exponential", "greeks", "induction"],
  market: ["flat/drop"],
  numerics: ["mills"],
  pool: ["handles", "pool"],
  reader: ["damage", "downloads", "input-blocks", "list"],
  replication: ["decision", "greeks"],
  sample: ["workbook"],
};

const slowFiles = Object.entries(SLOW).flatMap(([folder, names]) =>
  names.map((name) => posix.join("test", folder, `${name}.test.ts`)),
);
const gone = slowFiles.filter((file) => !existsSync(`${__dirname}/${file}`));
if (gone.length > 0) throw new Error(`jest.quick.config.js names tests that are gone: ${gone.join(", ")}.`);

module.exports = {
  ...everything,
  testPathIgnorePatterns: [...NOT_FROM_SOURCE.map((pattern) => `/test/${pattern}`), ...slowFiles],
  // Jest would leave one core idle, which is half of two.
  maxWorkers: "100%",
  globalTeardown: undefined,
};

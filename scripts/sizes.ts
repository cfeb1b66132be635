/** `npm run sizes`: builds the add-in, and prints the table of what loads when, for docs/excel.md. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import webpack, { type ChunkGroup, type Compilation, type Configuration } from "webpack";

const configuration: Configuration = createRequire(__filename)("../webpack.config.js");

/** Each part is known by the name of its chunk, or else by the request that loads it. */
const PARTS = [
  ["functions", "The formulas' entry, `functions.js`", "At start-up"],
  ["pane", "The pane", "Once the formulas are registered"],
  ["worker", "A worker, with all the pricing", "At the first calculation"],
  ["charts", "The charts", "At the first chart"],
  ["sample", "The sample", "When it is inserted"],
  ["glpk.js/node", "GLPK", "When a solve needs it"],
  ["highs", "HiGHS", "When a solve needs it"],
];

function filesOf({ chunkGroups, outputOptions }: Compilation, key: string): Buffer[] {
  const isWanted = ({ name, origins }: ChunkGroup) =>
    name === key || origins.some(({ request }) => request === key);
  const chunks = chunkGroups.find(isWanted)?.chunks;
  if (!chunks) throw new Error(`Nothing in the build loads ${key}.`);
  return chunks
    .flatMap(({ files, auxiliaryFiles }) => [...files, ...auxiliaryFiles])
    .map((file) => readFileSync(join(outputOptions.path, file)));
}

function sizeOf(files: readonly Buffer[]): string {
  const kilobytes = files.reduce((sum, { length }) => sum + length, 0) / 1000;
  return `${Number(kilobytes.toPrecision(2)).toLocaleString("en-US")} kB`;
}

async function main(): Promise<void> {
  const compiler = webpack({ ...configuration, cache: false });
  const stats = await promisify(compiler.run.bind(compiler))();
  if (!stats || stats.hasErrors()) throw new Error(stats?.toString("errors-only"));
  console.log("| Files | Loaded | Size | With gzip |\n| - | - | - | - |");
  for (const [key, name, when] of PARTS) {
    const files = filesOf(stats.compilation, key);
    console.log(`| ${name} | ${when} | ${sizeOf(files)} | ${sizeOf(files.map((file) => gzipSync(file)))} |`);
  }
}

void main();

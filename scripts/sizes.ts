/** `npm run sizes`: builds the add-in, and prints the table of what loads when, for docs/excel.md. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import webpack, { type ChunkGroup, type Compilation, type Configuration } from "webpack";

const configuration: Configuration = createRequire(__filename)("../webpack.config.js");

/** Each part is known by the end of the request that loads it. */
const PARTS = [
  ["functions/main.ts", "The formulas' entry, `functions.js`", "At start-up"],
  ["taskpane/mount", "The pane", "Once the formulas are registered"],
  ["web-worker.ts", "A worker, with all the pricing", "At the first calculation"],
  ["./index", "The charts", "At the first chart"],
  ["src/sample", "The sample", "When it is inserted"],
  ["glpk.js/node", "GLPK", "When a solve needs it"],
  ["highs", "HiGHS", "When a solve needs it"],
];

function filesOf({ chunkGroups, outputOptions }: Compilation, ending: string): Buffer[] {
  const isWanted = ({ origins }: ChunkGroup) => origins.some(({ request }) => request?.endsWith(ending));
  const chunks = chunkGroups.find(isWanted)?.chunks;
  if (!chunks) throw new Error(`Nothing in the build loads ${ending}.`);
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
  for (const [ending, name, when] of PARTS) {
    const files = filesOf(stats.compilation, ending);
    console.log(`| ${name} | ${when} | ${sizeOf(files)} | ${sizeOf(files.map((file) => gzipSync(file)))} |`);
  }
}

void main();

/** `npm run bench [-- <suite> [arguments]]`: bundles each suite as the product is bundled, and runs it alone. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";

const [chosen, ...rest] = process.argv.slice(2);
const suites = readdirSync("bench/suites")
  .filter((file) => file.endsWith(".ts"))
  .map((file) => path.basename(file, ".ts"));
if (chosen !== undefined && !suites.includes(chosen)) {
  console.error(`There is no suite "${chosen}". Choose one of ${suites.join(", ")}.`);
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`);
for (const suite of chosen === undefined ? suites : [chosen]) {
  const outfile = `build/bench/${suite}.js`;
  buildSync({
    entryPoints: [`bench/suites/${suite}.ts`],
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
  });
  const { status } = spawnSync(process.execPath, ["--expose-gc", outfile, ...rest], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}

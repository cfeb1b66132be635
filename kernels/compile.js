/**
 * Compiles each AssemblyScript file at the top of this folder into a WebAssembly module of its own, in build/kernels.js.
 *
 * package.json resolves "#kernels" to that file for a bundler, whose script requires this one first, and to this one
 * for code that runs from source. So no step comes before a test, and no binary outlives its source.
 */
const { execFileSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { threadId } = require("node:worker_threads");

const root = path.dirname(__dirname);
const output = path.join(root, "build/kernels.js");
const compiler = path.join(path.dirname(require.resolve("assemblyscript/package.json")), "bin/asc.js");

// Relaxed SIMD stays off: it would make results depend on the processor.
const FLAGS = [
  "-O3",
  "--enable",
  "simd",
  "--runtime",
  "stub",
  "--noAssert",
  "--uncheckedBehavior",
  "always",
  "--use",
  "abort=",
  "--transform",
  "./kernels/inline-pairs.mjs",
  // This warning is of vectors that cross to JavaScript, and is also given for those that only cross between files.
  "--disableWarning",
  "112",
];

const sources = readdirSync(__dirname, { recursive: true })
  .filter((file) => /(?<!\.d)\.ts$/.test(file))
  .sort();

const digest = createHash("sha256").update(require("assemblyscript/package.json").version);
for (const file of ["compile.js", "inline-pairs.mjs", "../src/numerics/mills.ts", ...sources])
  digest.update(file).update(readFileSync(path.join(__dirname, file)));
const header = `// ${digest.digest("hex")}\nmodule.exports = `;

function compile() {
  mkdirSync(path.dirname(output), { recursive: true });
  // Tests that run at once may each compile, so the output appears whole or not at all.
  const scratch = `build/kernels-${process.pid}-${threadId}.wasm`;
  const binaries = sources
    .filter((file) => path.dirname(file) === ".")
    .map((file) => {
      const command = [compiler, `kernels/${file}`, "--outFile", scratch, ...FLAGS];
      execFileSync(process.execPath, command, { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
      return [path.basename(file, ".ts"), readFileSync(path.join(root, scratch), "base64")];
    });
  const text = header + JSON.stringify(Object.fromEntries(binaries));
  writeFileSync(path.join(root, scratch), text);
  renameSync(path.join(root, scratch), output);
  return text;
}

const kept = existsSync(output) ? readFileSync(output, "utf8") : "";
module.exports = JSON.parse((kept.startsWith(header) ? kept : compile()).slice(header.length));

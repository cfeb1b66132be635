/** Bundles the library of this checkout, or of any commit, as the package bundles it. */
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";

/** Returns the path of the bundle's entry. */
function bundleLibrary(root: string, outdir: string): string {
  const compiler = path.join(root, "kernels/compile.js");
  if (existsSync(compiler)) execFileSync(process.execPath, [compiler], { stdio: "inherit" });
  buildSync({
    absWorkingDir: root,
    entryPoints: { index: "src/index.ts", "node-worker": "src/pool/node-worker.ts" },
    outdir,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
  });
  return path.join(outdir, "index.js");
}

export function buildCheckout(): string {
  return bundleLibrary(process.cwd(), path.resolve("build/bench/library"));
}

export function buildCommit(revision: string): string {
  const git = (...words: string[]) => execFileSync("git", words, { maxBuffer: 2 ** 30 });
  const commit = String(git("rev-parse", "--verify", "--short", `${revision}^{commit}`)).trim();
  const root = path.resolve("build/commits", commit);
  mkdirSync(root, { recursive: true });
  execFileSync("tar", ["-x", "-f", "-"], { cwd: root, input: git("archive", commit) });
  // A commit runs on its own packages, which this checkout may have dropped. It is built with this checkout's tools.
  if (!existsSync(path.join(root, "node_modules")))
    execSync("npm ci --omit=dev --ignore-scripts --no-audit --no-fund", { cwd: root, stdio: "inherit" });
  return bundleLibrary(root, path.join(root, "dist"));
}

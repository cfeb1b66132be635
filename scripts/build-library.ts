/** Bundles the library and the command into dist/lib. */
import { buildSync } from "esbuild";

buildSync({
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts" },
  outdir: "dist/lib",
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
});

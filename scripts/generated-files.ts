import { Compilation, sources, type Compiler } from "webpack";

/** A webpack plugin that adds text files to the build. */
export function generatedFiles(files: Readonly<Record<string, (compilation: Compilation) => string>>) {
  const hook = { name: "generated-files", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL };
  return (compiler: Compiler) =>
    compiler.hooks.thisCompilation.tap(hook.name, (compilation) =>
      compilation.hooks.processAssets.tap(hook, () => {
        for (const [name, write] of Object.entries(files))
          compilation.emitAsset(name, new sources.RawSource(write(compilation)));
      }),
    );
}

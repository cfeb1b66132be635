/** The licence notices of a webpack build: ours, and those of every package in it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Compilation, NormalModule } from "webpack";

const PREAMBLE = `This build includes glpk.js, and so is distributed as a whole under the GNU General Public License,
version 3, whose text is under glpk.js below. It comes with no warranty. Whoever gave you this build must also
offer you its source: amerbound's, and that of the packages listed here. amerbound's own code is under the MIT licence.`;

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)(\.\w+)?$/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

export function notices(compilation: Compilation): string {
  const folders = [...compilation.modules].flatMap(
    (module) => PACKAGE_FOLDER.exec((module as NormalModule).resource ?? "")?.[0] ?? [],
  );
  const packages = [compilation.compiler.context, ...new Set(folders.sort())];
  return `${[PREAMBLE, ...packages.map(notice)].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

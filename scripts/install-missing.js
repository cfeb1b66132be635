/** Installs the locked packages unless they are all there. Plain JavaScript, since it runs before any is. */
const { execSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { packages } = require("../package-lock.json");

function installedVersion(folder) {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).version;
  } catch {
    return undefined;
  }
}

const isMissing = ([folder, { version, optional, devOptional }]) =>
  folder !== "" && !optional && !devOptional && installedVersion(folder) !== version;

if (Object.entries(packages).some(isMissing))
  execSync("npm install --include=dev --no-save --no-audit --no-fund", { stdio: "inherit" });

/** Finds a browser for the tests. Having none is a failure, never a skip. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";

const ROOT = resolve(__dirname, "../..");
const PACKAGE = join(ROOT, "node_modules/@sparticuz/chromium");
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];
/** No test may reach past this machine, whatever a page asks for. */
const LOOPBACK_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost";

function candidates() {
  const { env, platform } = process;
  if (platform === "win32") {
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
      "Chromium/Application/chrome.exe",
    ];
    const roots = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
    return programs.flatMap((program) => roots.map((root) => join(root, program)));
  }
  if (platform === "darwin") {
    return ["Google Chrome", "Microsoft Edge", "Chromium"].flatMap((name) =>
      ["/", env.HOME ?? "/"].map((root) => join(root, `Applications/${name}.app/Contents/MacOS/${name}`)),
    );
  }
  const names = ["google-chrome", "google-chrome-stable", "microsoft-edge", "chromium", "chromium-browser"];
  return names.flatMap((name) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
}

/** The package's own loader unpacks its libraries and fonts only on AWS Lambda, and a bare machine needs them too. */
function unpack(folder) {
  mkdirSync(join(ROOT, "build"), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  const inflated = (name) => brotliDecompressSync(readFileSync(join(PACKAGE, "bin", `${name}.br`)));
  writeFileSync(join(scratch, "chromium"), inflated("chromium"), { mode: 0o755 });
  for (const archive of ["al2023.tar", "fonts.tar", "swiftshader.tar"])
    execFileSync("tar", ["-x", "-C", scratch], { input: inflated(archive) });
  const fonts = `<dir>${folder}/fonts</dir><dir>/usr/share/fonts</dir><cachedir>${folder}/cache</cachedir>`;
  writeFileSync(join(scratch, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
  try {
    renameSync(scratch, folder);
  } catch {
    rmSync(scratch, { recursive: true }); // Another test file got there first.
  }
}

function packagedChromium() {
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error(
      "No browser found. Install Chrome, Edge or Chromium, or set AMERBOUND_BROWSER to its path.",
    );
  const { version } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  const folder = join(ROOT, "build", `chromium-${version}`);
  if (!existsSync(folder)) unpack(folder);
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder };
  return { executablePath: join(folder, "chromium"), env };
}

/** AMERBOUND_BROWSER overrides the search, with a path or with the word "packaged". */
export function launchBrowser() {
  const chosen = process.env.AMERBOUND_BROWSER || candidates().find((path) => existsSync(path)) || "packaged";
  const program = chosen === "packaged" ? packagedChromium() : { executablePath: chosen };
  return chromium.launch({ ...program, args: [...QUIET, LOOPBACK_ONLY] });
}

/** The built command, since a signal and a limit on files need a process of its own. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import path from "node:path";
import { amerbound, file, folder, joined } from "./terminal";

const CLI = path.join(__dirname, "../../dist/lib/cli.js");
const OLD = "yesterday's result\n";
const onPosix = process.platform === "win32" ? describe.skip : describe;

const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index));
const stress = (positions, scenarios) => [
  ...["AMERSTRESS", "30%", "100"],
  file("book.csv", joined([["quantity", "type"], ...rows(positions, (index) => [index + 1, "stock"])])),
  file("shocks.csv", joined([["name", "spot"], ...rows(scenarios, (index) => [`s${index}`, index / 7919])])),
  "4%",
];

function oldResult(name) {
  const target = path.join(fs.mkdtempSync(path.join(folder, "out-")), name);
  fs.writeFileSync(target, OLD);
  return target;
}

function expectUntouched(target) {
  expect(fs.readFileSync(target, "utf8")).toBe(OLD);
  expect(fs.readdirSync(path.dirname(target))).toEqual([path.basename(target)]);
}

onPosix("--out", () => {
  test.each(["csv", "json", "xlsx"])("leaves the old .%s file when there is no room", (ending) => {
    const target = oldResult(`result.${ending}`);
    const words = [process.execPath, CLI, ...stress(200, 20), "--out", target];
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 4; exec "$@"', "sh", ...words]);
    expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/EFBIG.*left as it was. Make room/)]);
    expectUntouched(target);
  });

  test.each(["SIGINT", "SIGTERM"])("leaves the old file when %s comes while it writes", async (signal) => {
    const target = oldResult("result.csv");
    const child = spawn(process.execPath, [CLI, ...stress(2000, 1000), "--out", target]);
    const watcher = fs.watch(path.dirname(target));
    watcher.once("change", () => child.kill(signal));
    const [status] = await once(child, "exit");
    watcher.close();
    expect(status).toBe(130);
    expectUntouched(target);
  });

  test("writes through a link, and keeps the file's permissions", async () => {
    const target = oldResult("result.csv");
    fs.chmodSync(target, 0o660);
    const link = path.join(folder, "latest.csv");
    fs.symlinkSync(target, link);
    await amerbound("AMERLOWER", "0", "90", "100", "0", "0", "--out", link);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect([fs.readFileSync(target, "utf8"), fs.statSync(target).mode & 0o777]).toEqual(["10\n", 0o660]);
  });
});

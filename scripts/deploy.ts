/** `npm run deploy -- <base URL>`: builds the add-in, and writes its site and manifest to dist/site. */
import { execSync } from "node:child_process";
import { messageOf } from "../src/errors";
import { readBaseUrl, writeSite } from "./site";

try {
  const base = readBaseUrl(process.argv[2]);
  execSync("npm run -s build:addin", { stdio: "inherit" });
  writeSite(base, process.env.AMERBOUND_OUT ?? "dist/addin", "dist/site");
  console.log(`Copy the contents of dist/site to ${base.href}
Have the host send "Access-Control-Allow-Origin: *" with functions.json, for Excel on the web.
Then upload dist/site/manifest.xml in the Microsoft 365 admin center, under Integrated apps.`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}

/** Serves the built workbench, with the built add-in under /addin/, to this machine alone. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import sirv from "sirv";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 4680;
const ADDIN_PATH = "/addin";
const DIST = path.resolve(__dirname, "../dist");

export function firstPort({ PORT }: NodeJS.ProcessEnv): number {
  if (!PORT) return DEFAULT_PORT;
  if (/^\d+$/.test(PORT) && Number(PORT) <= 65_535) return Number(PORT);
  throw new Error(`PORT: "${PORT}" is not a port. Give a number up to 65535.`);
}

function filesOf(folder: string, page: string) {
  if (!existsSync(path.join(folder, page))) throw new Error(`${folder} has no ${page}. Run npm run build.`);
  // `dev` looks for each file afresh, so that a rebuild needs no restart.
  return sirv(folder, { dev: true, etag: true });
}

/** Port 0 takes any free one. */
export async function serveWorkbench({
  port = 0,
  addinFolder = path.join(DIST, "addin"),
  workbenchFolder = path.join(DIST, "workbench"),
}) {
  const addin = filesOf(addinFolder, "hosted.html");
  const workbench = filesOf(workbenchFolder, "index.html");
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${ADDIN_PATH}/`)) return workbench(request, response);
    request.url = request.url.slice(ADDIN_PATH.length);
    return addin(request, response);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

/** Serves the workbench until it is interrupted. PORT sets the first port to try. */
import { serveWorkbench } from "./serve";

const DEFAULT_PORT = 4680;
const PORTS_TO_TRY = 20;

function firstPort(text = String(DEFAULT_PORT)): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`PORT: "${text}" is not a port. Give a number up to 65535.`);
}

async function start(): Promise<void> {
  const first = firstPort(process.env.PORT || undefined);
  for (let port = first; port < first + PORTS_TO_TRY; port++) {
    try {
      const { url } = await serveWorkbench({ port });
      if (port !== first)
        console.log(`Port ${first} is busy. The browser keeps a separate workbook for each port.`);
      console.log(`The amerbound workbench is at ${url} (Ctrl+C stops it).`);
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
  throw new Error(`Ports ${first} to ${first + PORTS_TO_TRY - 1} are busy. Set PORT to a free one.`);
}

start().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});

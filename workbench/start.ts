/** Serves the workbench until it is interrupted. PORT sets the first port to try. */
import { firstPort, serveWorkbench } from "./serve";

const PORTS_TO_TRY = 20;

async function start(): Promise<void> {
  const first = firstPort(process.env);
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

#!/usr/bin/env node
import { command } from "./command";

// `amerbound … | head` closes the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`amerbound: cannot write the result: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

void command(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});

/** Writes a file whole or not at all. The content comes in pieces, which the packages for this do not take. */
import { randomUUID } from "node:crypto";
import { chmod, chown, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";

type Content = Iterable<string> | Uint8Array;

/** The draft is written beside the file and then takes its name, so a full disk or `signal` leaves the old one as it was. */
export async function replaceFile(file: string, content: Content, signal: AbortSignal): Promise<void> {
  // A link goes on pointing at the result.
  const target = await realpath(file).catch(() => file);
  const old = await stat(target).catch(() => undefined);
  // A pipe or a device has nothing to lose, and must not be replaced.
  if (old && !old.isFile()) return writeFile(target, content, { signal });

  const draft = path.join(path.dirname(target), `.amerbound-${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { flag: "wx", mode: old?.mode, flush: true, signal });
    if (old) {
      // Not every user, nor every kind of disk, allows these.
      await chown(draft, old.uid, old.gid).catch(() => {});
      await chmod(draft, old.mode).catch(() => {});
    }
    signal.throwIfAborted();
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serveWorkbench } from "../../workbench/serve";

const root = mkdtempSync(join(tmpdir(), "workbench-"));
const folders = { addinFolder: join(root, "addin"), workbenchFolder: join(root, "workbench") };
let server;

beforeAll(async () => {
  Object.values(folders).forEach((folder) => mkdirSync(folder));
  writeFileSync(join(folders.addinFolder, "hosted.html"), "the add-in");
  writeFileSync(join(folders.workbenchFolder, "index.html"), "the grid");
  server = await serveWorkbench({ port: 0, ...folders });
});
afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true });
});

test("serves both builds on loopback", async () => {
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  expect(await (await fetch(server.url)).text()).toBe("the grid");
  expect(await (await fetch(`${server.url}addin/hosted.html?v=1`)).text()).toBe("the add-in");
  expect((await fetch(`${server.url}addin/index.html`)).status).toBe(404);
});

test("rejects a busy port", async () => {
  const port = Number(new URL(server.url).port);
  await expect(serveWorkbench({ port, ...folders })).rejects.toMatchObject({ code: "EADDRINUSE" });
});

test("says what to do about a missing build", async () => {
  await expect(serveWorkbench({ port: 0, ...folders, addinFolder: root })).rejects.toThrow("npm run build");
});

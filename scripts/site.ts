/** The built add-in as a site: the same files, under a manifest that points at where they will be served. */
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Where manifest.xml points, and where `npm run excel` serves. */
export const LOCAL_SITE = new URL("https://localhost:3000/");

export function readBaseUrl(text: string | undefined): URL {
  const example = "as in: npm run deploy -- https://addins.example.com/amerbound";
  if (!text || !URL.canParse(text)) throw new Error(`Give the URL that the site will have, ${example}`);
  const url = new URL(text);
  if (url.protocol !== "https:")
    throw new Error(`Excel loads add-ins only over HTTPS. Give an https URL, ${example}`);
  if (url.href !== url.origin + url.pathname || /\.(html|xml)$/i.test(url.pathname))
    throw new Error(`Give a folder's URL, with no file, query, fragment or password, ${example}`);
  return new URL(url.href.replace(/\/*$/, "/"));
}

export function writeSite(base: URL, addinFolder: string, siteFolder: string): void {
  rmSync(siteFolder, { recursive: true, force: true });
  cpSync(addinFolder, siteFolder, { recursive: true });
  const manifest = join(siteFolder, "manifest.xml");
  const local = readFileSync(manifest, "utf8");
  writeFileSync(manifest, local.split(LOCAL_SITE.href).join(base.href.replaceAll("&", "&amp;")));
}

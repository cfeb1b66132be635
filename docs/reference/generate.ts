/** `npm run docs` */
import { writeFile } from "node:fs/promises";
import { PAGE_FILE, referencePage } from "./page";

void referencePage().then((text) => writeFile(PAGE_FILE, text));

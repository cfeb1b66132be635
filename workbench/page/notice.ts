/** The banner for problems that belong to no cell. */
import { messageOf } from "../../src/errors";
import { elements } from "./elements";

function download(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "amerbound-workbook.json" }).click();
  URL.revokeObjectURL(href);
}

/** `savedData` is offered as a file, so that a workbook which cannot be opened is not lost. */
export function showNotice(problem: unknown, savedData?: string): void {
  elements.noticeText.textContent = messageOf(problem);
  elements.notice.hidden = false;
  elements.download.hidden = savedData === undefined;
  elements.download.onclick = () => download(savedData ?? "");
  elements.dismiss.onclick = () => (elements.notice.hidden = true);
}

/** The parts of index.html: its notice, its dialogs and the rest. */
import { messageOf } from "../../src/findings/error";

function byId<Element extends HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export const elements = {
  saving: byId("saving"),
  open: byId<HTMLButtonElement>("open"),
  save: byId<HTMLButtonElement>("save"),
  file: byId<HTMLInputElement>("file"),
  reset: byId("reset"),
  confirmReset: byId<HTMLDialogElement>("confirm-reset"),
  confirmOpen: byId<HTMLDialogElement>("confirm-open"),
  openText: byId("open-text"),
  notice: byId("notice"),
  noticeText: byId("notice-text"),
  download: byId("download"),
  dismiss: byId("dismiss"),
  grid: byId("grid"),
  status: byId("status"),
  splitter: byId("splitter"),
  pane: byId<HTMLIFrameElement>("pane"),
};

/** Resolves to the value of the button that closes the dialog, or to "" on Escape. */
export function ask(dialog: HTMLDialogElement): Promise<string> {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** For a problem that belongs to no cell. `savedData` is offered as a file, so that a damaged workbook is not lost. */
export function showNotice(problem: unknown, savedData?: string): void {
  elements.noticeText.textContent = messageOf(problem);
  elements.notice.hidden = false;
  elements.download.hidden = savedData === undefined;
  elements.download.onclick = () => download("amerbound-workbook.json", savedData ?? "");
  elements.dismiss.onclick = () => (elements.notice.hidden = true);
}

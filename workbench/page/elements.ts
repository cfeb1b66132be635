/** The parts of index.html. */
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

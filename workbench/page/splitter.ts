import { elements } from "./elements";

const NARROWEST_PANE = 280;
const NARROWEST_GRID = 320;
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: 20, ArrowRight: -20 };

/** Lets the pointer and the arrow keys resize the pane. */
export function enableSplitter(): void {
  const { splitter, pane } = elements;
  const resize = (wanted: number) => {
    const widest = Math.max(innerWidth - NARROWEST_GRID, NARROWEST_PANE);
    const width = Math.round(Math.min(Math.max(wanted, NARROWEST_PANE), widest));
    pane.style.width = `${width}px`;
    splitter.ariaValueMin = String(NARROWEST_PANE);
    splitter.ariaValueMax = String(widest);
    splitter.ariaValueNow = String(width);
  };
  resize(pane.offsetWidth);
  splitter.onpointerdown = (event) => splitter.setPointerCapture(event.pointerId);
  splitter.onpointermove = (event) => {
    if (splitter.hasPointerCapture(event.pointerId))
      resize(innerWidth - event.clientX - splitter.offsetWidth / 2);
  };
  splitter.onkeydown = (event) => resize(pane.offsetWidth + (KEY_STEPS[event.key] ?? 0));
}

/** The calls of kernels/lower.ts, which describes them. A valuation is synchronous, so one instance serves them all. */
import { instantiate } from "../numerics/kernel";
import { integrated, type Schedule } from "./put-problem";

export const MOST_SEGMENTS = 8;
export const MOST_NODES = 400;

interface Kernel {
  heightsOf(stage: number): number;
  weightsOf(stage: number): number;
  startAt(height: number): void;
  carryForward(stage: number, count: number, rise: number, span: number): void;
  beginSegment(stage: number, span: number, rise: number, room: number): void;
  beginLeg(sign: number, logSize: number, growth: number): void;
  addStretch(from: number, to: number, accrued: number, rate: number): void;
  addExpiry(accrued: number): void;
  carryBack(): void;
  byStart(): number;
  byEnd(): number;
  valueAtStart(): number;
}

let loaded: ReturnType<typeof load> | undefined;

function load() {
  const kernel = instantiate<Kernel>("lower");
  const view = (address: number) => new Float64Array(kernel.memory.buffer, address, MOST_NODES);
  const stages = Array.from({ length: MOST_SEGMENTS }, (_, stage) => ({
    heights: view(kernel.heightsOf(stage)),
    weights: view(kernel.weightsOf(stage)),
  }));
  return { kernel, stages };
}

export const ruleKernel = () => (loaded ??= load()).kernel;
/** A breakpoint's quadrature nodes, in the kernel's memory. */
export const nodesOf = (stage: number) => (loaded ??= load()).stages[stage];

/**
 * Adds one side of the exchange to the segment that was begun, which runs for `span` from `start`. A path at the
 * height y is paid sign·exp(logSize + growth·y). `rates` discount it, and end where the segment's room is paid.
 */
export function addLeg(
  start: number,
  span: number,
  sign: number,
  logSize: number,
  growth: number,
  rates: Schedule,
): void {
  const kernel = ruleKernel();
  const { times, integrals } = rates;
  kernel.beginLeg(sign, logSize, growth);
  for (let piece = 0; piece + 1 < times.length; piece++) {
    const from = Math.max(times[piece] - start, 0);
    const to = Math.min(times[piece + 1] - start, span);
    if (to <= from) continue;
    const rate = (integrals[piece + 1] - integrals[piece]) / (times[piece + 1] - times[piece]);
    kernel.addStretch(from, to, integrals[piece] + rate * (start + from - times[piece]), rate);
  }
  kernel.addExpiry(integrated(rates));
}

/** Hands legs to kernels/black.ts. Successive lists differ by a leg or two, so it keeps what it has written. */
import { instantiate } from "../numerics/kernel";
import type { EuropeanLeg, PortfolioValue } from "./portfolio";
import { LEAST_VOLATILITY, newPoint, type SmileMotion } from "./smile-motion";
import type { Slice } from "./timeline";

interface Exports {
  readonly header: WebAssembly.Global;
  readonly blocks: WebAssembly.Global;
  value(from: number, count: number): void;
}

/** The numbers in a block of two legs, and where those begin that change with the spot. */
const BLOCK = 26;
const MOVING = 18;
const PAGE = 2 ** 16;

/** The first block is for a leg that is valued alone, so that it does not displace a portfolio's. */
const FIRST_SLOT = 2;

const point = newPoint();

export class BlackKernel {
  private readonly kernel = instantiate<Exports>("black");
  private header = new Float64Array(0);
  private blocks = new Float64Array(0);
  /** By slot. */
  private written: (EuropeanLeg | undefined)[] = [];

  /** At the time and the spot to which `motion` has been moved. */
  value(legs: readonly EuropeanLeg[], motion: SmileMotion, into: PortfolioValue): void {
    if (FIRST_SLOT + legs.length > this.written.length) this.reserve(FIRST_SLOT + legs.length);
    const { header, blocks, written } = this;
    const { isFloating, isLifting, now, spot } = motion;
    const from = legs.length === 1 ? 0 : FIRST_SLOT;
    const atRisk = (spot - now.escrow) / now.growth;
    const logAtRisk = Math.log(atRisk);
    let last: Slice | undefined;
    let logForward = 0;
    let volatility = 0;
    let slope = 0;
    let curvature = 0;
    for (let index = 0; index < legs.length; index++) {
      const leg = legs[index];
      const slot = from + index;
      const at = (slot >> 1) * BLOCK + (slot & 1);
      if (written[slot] !== leg) this.write(leg, slot, at, isFloating);
      const { expiry } = leg;
      // A strip's legs stand together, and a sticky rule moves them alike.
      if ((expiry !== last || isFloating) && expiry.index > now.index) {
        const offset = expiry.escrow - leg.displacement;
        logForward = offset === 0 ? logAtRisk + expiry.logGrowth : Math.log(atRisk * expiry.growth + offset);
        if (isFloating) motion.volatility(leg, point);
        else if (isLifting) motion.lift(expiry, point);
        if (isFloating || isLifting) ({ volatility, slope, curvature } = point);
        last = expiry;
      }
      blocks[at + MOVING] = logForward;
      blocks[at + MOVING + 2] = volatility;
      blocks[at + MOVING + 4] = slope;
      blocks[at + MOVING + 6] = curvature;
    }
    header[0] = now.years;
    header[1] = atRisk;
    header[2] = 1 / now.growth;
    header[3] = LEAST_VOLATILITY;
    this.kernel.value(from >> 1, legs.length);
    into.value = header[4] / now.discount;
    into.delta = header[5] / now.discount;
    into.gamma = header[6] / now.discount;
  }

  private write(leg: EuropeanLeg, slot: number, at: number, isFloating: boolean): void {
    const { blocks } = this;
    const { expiry, displacement } = leg;
    blocks[at] = leg.sign;
    blocks[at + 2] = leg.quantity * expiry.discount;
    blocks[at + 4] = leg.strike - displacement;
    blocks[at + 6] = leg.logStrike;
    blocks[at + 8] = expiry.years;
    blocks[at + 10] = expiry.growth;
    // The forward is the growth times the price at risk, plus this.
    blocks[at + 12] = expiry.escrow - displacement;
    blocks[at + 14] = isFloating ? 0 : leg.volatilityToday;
    blocks[at + 16] = isFloating ? 0 : leg.volatilityLater;
    this.written[slot] = leg;
  }

  private reserve(slots: number): void {
    const { memory, header, blocks } = this.kernel;
    const missing = Number(blocks.value) + 8 * BLOCK * (slots + 1) - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
    this.header = new Float64Array(memory.buffer, Number(header.value), 8);
    this.blocks = new Float64Array(memory.buffer, Number(blocks.value));
    this.written = Array.from({ length: 2 * slots }, () => undefined);
  }
}

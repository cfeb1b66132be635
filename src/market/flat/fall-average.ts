/**
 * The average of a bounded function of a price that moves lognormally and then falls by a dividend, but not below 0.
 *
 * It is Gauss-Legendre quadrature in the logarithm of the fallen price, in which an option's value is smooth even where
 * the fall leaves next to nothing. A panel is sampled when an average first reaches it, and is kept for the next.
 */
import { normalCdf } from "../../numerics/normal";
import { gaussLegendre, isResolved } from "../../numerics/quadrature";
import { quickExp } from "../../numerics/quick-exp";

/** A value, and its slope by the price. */
interface Sloped {
  readonly value: number;
  readonly delta: number;
}

interface Integrand {
  at(price: number): Sloped;
  /** The prices that it bends among, from a strike to a strike with all the dividends. */
  readonly least: number;
  readonly most: number;
  /** The deviation that is still to come after the fall. */
  readonly deviation: number;
}

const NODES = 16;
/** The widest panel, in the logarithm of the fallen price, and in deviations of the move. */
const [WIDEST, WIDEST_DEVIATIONS] = [4, 7];
/** Beyond this many deviations the Gaussian has under 1e-14 of its weight. */
const REACH = 7.7;
/** The function is level to nine digits once the price is this far outside its range, in the logarithm. */
const MARGIN = 21;
/** A panel is halved until its last coefficients are under this share of the prices. Its error is far smaller. */
const TOLERANCE = 1e-7;

const { nodes, weights } = gaussLegendre(NODES);

interface Panel {
  /** The logarithms of the fallen price at its ends, and of the price before the fall. */
  readonly from: number;
  readonly to: number;
  readonly low: number;
  readonly high: number;
  /** Its width before the fall, if that grew everywhere as it does at the top. */
  readonly width: number;
  /** For each node in turn: the logarithm of the price before the fall, and the weighted value and slope. */
  samples?: number[];
  halves?: readonly Panel[];
}

export class FallAverage {
  private readonly whole: Panel;
  /** The function under and over the panels. */
  private readonly bottom: number;
  private readonly top: number;

  constructor(
    private readonly integrand: Integrand,
    private readonly fall: number,
  ) {
    const { least, most, deviation } = integrand;
    const above = Math.min(deviation * (REACH + deviation / 2), MARGIN);
    // Whole numbers, so that a small change of the inputs moves no node.
    const [from, to] = [Math.floor(Math.log(least) - MARGIN), Math.ceil(Math.log(most) + above)];
    this.whole = this.panel(from, to);
    [this.bottom, this.top] = [from, to].map((log) => integrand.at(Math.exp(log)).value);
  }

  /** With its derivatives by `forward`, the mean of the price before the fall. */
  from(forward: number, deviation: number): Sloped & { readonly gamma: number } {
    const centre = Math.log(forward) - deviation ** 2 / 2;
    const [low, high] = [centre - REACH * deviation, centre + (REACH + deviation) * deviation];
    const inverse = 1 / deviation;
    let value = 0;
    let slope = 0;
    let bend = 0;
    const pending = [this.whole];
    for (let panel = pending.pop(); panel; panel = pending.pop()) {
      if (!(panel.high > low && panel.low < high)) continue;
      const isNarrow = panel.to - panel.from <= WIDEST && panel.width <= WIDEST_DEVIATIONS * deviation;
      const samples = isNarrow ? (panel.samples ??= this.sample(panel)) : [];
      if (samples.length === 0) {
        const middle = (panel.from + panel.to) / 2;
        panel.halves ??= [this.panel(panel.from, middle), this.panel(middle, panel.to)];
        pending.push(panel.halves[0], panel.halves[1]);
      }
      for (let node = 0; node < samples.length; node += 3) {
        const move = (samples[node] - centre) * inverse;
        const density = quickExp(-0.5 * move * move);
        value += density * samples[node + 1];
        slope += density * samples[node + 2];
        bend += density * samples[node + 2] * move;
      }
    }
    const peak = inverse / Math.sqrt(2 * Math.PI);
    const ruined = normalCdf((this.whole.low - centre) * inverse);
    return {
      value: this.top + ruined * (this.bottom - this.top) + peak * value,
      delta: (peak * slope) / forward,
      gamma: (peak * (bend * inverse - slope)) / forward ** 2,
    };
  }

  private panel(from: number, to: number): Panel {
    const [low, high] = [from, to].map((log) => Math.log(Math.exp(log) + this.fall));
    return { from, to, low, high, width: (to - from) * Math.exp(to - high) };
  }

  /** Empty if the function bends too sharply for the nodes. */
  private sample({ from, to }: Panel): number[] {
    const half = (to - from) / 2;
    const [samples, values]: number[][] = [[], []];
    for (let node = 0; node < NODES; node++) {
      const price = Math.exp(from + half * (1 + nodes[node]));
      const { value, delta } = this.integrand.at(price);
      const [before, weight] = [price + this.fall, half * weights[node] * price];
      samples.push(Math.log(before), (weight * (value - this.top)) / before, weight * delta);
      values.push(value);
    }
    return isResolved(values, TOLERANCE * (this.integrand.least + Math.exp(to))) ? samples : [];
  }
}

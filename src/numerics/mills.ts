/**
 * Mills' ratio M(z) = Φ(−z)/φ(z), for Re z ≥ 0. It lets a huge exponential times a tiny normal tail be
 * written as a product of two moderate numbers.
 */
import erfcx from "@stdlib/math-base-special-erfcx";

const ROOT_HALF_PI = Math.sqrt(Math.PI / 2);

/** Φ(z)/φ(z), which is M(−z), to full precision for either sign. */
export function cdfOverDensity(z: number): number {
  return ROOT_HALF_PI * erfcx(-z * Math.SQRT1_2);
}

/** M is smooth in t = STRETCH/(STRETCH + z), which maps the half-line to (0, 1]. */
const STRETCH = 4;
const CELLS = 256;
const TERMS = 6;

/** The power series in the offset within each cell of t, interpolating M/t at Chebyshev's nodes. */
function tabulate(): Float64Array {
  const table = new Float64Array((CELLS + 1) * TERMS);
  const offsets = Array.from({ length: TERMS }, (_, n) => (1 - Math.cos((Math.PI * (n + 0.5)) / TERMS)) / 2);
  for (let cell = 0; cell <= CELLS; cell++) {
    const series = offsets.map((offset) => {
      const t = (cell + offset) / CELLS;
      return cdfOverDensity(STRETCH - STRETCH / t) / t;
    });
    // Björck and Pereyra: values to divided differences, then to powers.
    for (let order = 1; order < TERMS; order++) {
      for (let n = TERMS - 1; n >= order; n--)
        series[n] = (series[n] - series[n - 1]) / (offsets[n] - offsets[n - order]);
    }
    for (let order = TERMS - 2; order >= 0; order--) {
      for (let n = order; n < TERMS - 1; n++) series[n] -= offsets[order] * series[n + 1];
    }
    table.set(series, cell * TERMS);
  }
  return table;
}

const TABLE = tabulate();

/**
 * Replaces each of the first `count` numbers z by M(z), or by −M(−z) where z is negative, which is M(z) less
 * 1/φ(z). Good to 1e-14 in relative terms, and several times faster than calls of the library's erfcx.
 */
export function toSignedMillsRatios(numbers: Float64Array, count: number): void {
  const table = TABLE;
  for (let index = 0; index < count; index++) {
    const z = numbers[index];
    const t = STRETCH / (STRETCH + Math.abs(z));
    const cell = (t * CELLS) | 0;
    const x = t * CELLS - cell;
    const at = cell * TERMS;
    const square = x * x;
    const high = table[at + 2] + x * table[at + 3] + square * (table[at + 4] + x * table[at + 5]);
    numbers[index] = (z < 0 ? -t : t) * (table[at] + x * table[at + 1] + square * high);
  }
}

/** Weideman (1994), "Computation of the complex error function": 40 terms reach machine precision. */
const WEIDEMAN_TERMS = 40;
const WEIDEMAN_SCALE = Math.sqrt(WEIDEMAN_TERMS * Math.SQRT1_2);

const WEIDEMAN_SERIES = Float64Array.from({ length: WEIDEMAN_TERMS }, (_, index) => {
  const samples = 2 * WEIDEMAN_TERMS;
  let sum = 0;
  for (let sample = 1 - samples; sample < samples; sample++) {
    const angle = (Math.PI * sample) / samples;
    const t = WEIDEMAN_SCALE * Math.tan(angle / 2);
    sum += Math.exp(-t * t) * (WEIDEMAN_SCALE ** 2 + t * t) * Math.cos((index + 1) * angle);
  }
  return sum / (2 * samples);
});

export interface Complex {
  real: number;
  imaginary: number;
}

/** M(real + i·imaginary), written in place. */
export function complexMillsRatio(real: number, imaginary: number, into: Complex): void {
  const x = WEIDEMAN_SCALE + Math.SQRT1_2 * real;
  const y = Math.SQRT1_2 * imaginary;
  const inverseRe = x / (x * x + y * y);
  const inverseIm = -y / (x * x + y * y);
  const pointRe = 2 * WEIDEMAN_SCALE * inverseRe - 1;
  const pointIm = 2 * WEIDEMAN_SCALE * inverseIm;
  let sumRe = 0;
  let sumIm = 0;
  for (let index = WEIDEMAN_TERMS - 1; index >= 0; index--) {
    const next = sumRe * pointRe - sumIm * pointIm + WEIDEMAN_SERIES[index];
    sumIm = sumRe * pointIm + sumIm * pointRe;
    sumRe = next;
  }
  const factorRe = 2 * (sumRe * inverseRe - sumIm * inverseIm) + 1 / Math.sqrt(Math.PI);
  const factorIm = 2 * (sumRe * inverseIm + sumIm * inverseRe);
  into.real = ROOT_HALF_PI * (factorRe * inverseRe - factorIm * inverseIm);
  into.imaginary = ROOT_HALF_PI * (factorRe * inverseIm + factorIm * inverseRe);
}

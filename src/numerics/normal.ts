import erfc from "@stdlib/math-base-special-erfc";

const INVERSE_ROOT_TWO_PI = 1 / Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return INVERSE_ROOT_TWO_PI * Math.exp(-0.5 * z * z);
}

/** Accurate in relative terms far into the lower tail. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/**
 * Mills' ratio M(z) = Φ(−z)/φ(z). It lets a huge exponential times a tiny normal tail be written as a product of two
 * moderate numbers. The kernels tabulate it from this file, which must therefore also compile as AssemblyScript.
 */

// The rational function of least relative error on the half-line, in falling powers.
const NUMERATOR: number[] = [
  1, 25.370613179485048, 318.3861716038984, 2546.390605030191, 14168.07136623993, 56608.98322184092,
  162284.8436474007, 322878.218922767, 407977.2882879793, 254050.75805857696,
];
const DENOMINATOR: number[] = [
  1, 25.370613179484383, 319.3861716042288, 2571.7612181534128, 14484.457542640459, 59104.63235703278,
  175826.15082110243, 374647.9345180185, 545039.2162697896, 487252.5152482461, 202703.17751520275,
];
/** From here M(z) is 1/z to rounding, and further on the polynomials would overflow. */
const FAR: number = 1e8;

function polynomial(coefficients: number[], z: number): number {
  let sum: number = 0;
  for (let index = 0; index < coefficients.length; index++) sum = sum * z + coefficients[index];
  return sum;
}

/** Φ(z)/φ(z), which is M(−z), to rounding for either sign. */
export function cdfOverDensity(z: number): number {
  const size = Math.abs(z);
  const ratio = size < FAR ? polynomial(NUMERATOR, size) / polynomial(DENOMINATOR, size) : 1 / size;
  return z > 0 ? Math.sqrt(2 * Math.PI) * Math.exp(0.5 * z * z) - ratio : ratio;
}

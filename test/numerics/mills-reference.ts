/** Mills' ratio for z ≥ 0, by two classical expansions that share nothing with the product's rational function. */
export function referenceMillsRatio(z) {
  if (z < 0.5) {
    let [sum, term] = [0, z];
    for (let odd = 3; odd < 40; odd += 2) [sum, term] = [sum + term, (term * z * z) / odd];
    return Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2) - sum;
  }
  // Laplace's continued fraction, from the inside out. After n terms its error is about exp(−2z√n).
  let denominator = z;
  for (let n = Math.ceil(30 + (22 / z) ** 2); n > 0; n--) denominator = z + n / denominator;
  return 1 / denominator;
}

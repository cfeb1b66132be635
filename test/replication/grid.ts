/**
 * An independent value at every spot: explicit finite differences in the logarithm of the price (`drop`), or of the
 * price less its dividends (`escrowed`). Exercise is allowed from `firstExercise` on; at the expiry it is European.
 */
export function gridSolution(
  { carry: whole, volatility, dividendModel },
  { type, strike, years },
  settings = {},
) {
  const { firstExercise = 0, nodesADeviation = 60 } = settings;
  const carry = whole.until(years);
  const sign = type === "call" ? 1 : -1;
  const floor = (time) => (dividendModel === "drop" ? 0 : carry.escrow(time));
  const deviation = volatility * Math.sqrt(years);
  const width = deviation / nodesADeviation;
  const side = Math.ceil((6 * deviation + 1.5 * Math.log(carry.spot / carry.scale(0))) / width);
  // The strike is midway between two nodes at expiry, and the nodes grow with the forward.
  const middle = strike / carry.growth(years) / Math.exp(width / 2);
  const levels = Float64Array.from(
    { length: 2 * side + 1 },
    (_, node) => middle * Math.exp((node - side) * width),
  );
  const read = (values, level) => {
    if (level < levels[1])
      return values[0] + ((values[1] - values[0]) * (level - levels[0])) / (levels[1] - levels[0]);
    const first = Math.min(Math.floor(Math.log(level / levels[0]) / width) - 1, 2 * side - 3);
    const nodes = [0, 1, 2, 3].map((offset) => Math.max(first, 0) + offset);
    const share = (node) =>
      nodes.reduce(
        (all, other) =>
          other === node ? all : (all * (level - levels[other])) / (levels[node] - levels[other]),
        1,
      );
    return nodes.reduce((sum, node) => sum + values[node] * share(node), 0);
  };
  const exercise = (values, time, bonus = 0) => {
    const discount = sign * carry.discount(time);
    const [slope, constant] = [discount * carry.growth(time), discount * (floor(time) + bonus - strike)];
    for (let node = 0; node < values.length; node++) {
      const payoff = slope * levels[node] + constant;
      if (payoff > values[node]) values[node] = payoff;
    }
  };

  const up = Math.exp(width);
  const stops = [...new Set([0, firstExercise, ...carry.dividends.map((paid) => paid.years), years])].sort(
    (a, b) => b - a,
  );
  let values = new Float64Array(levels.length);
  exercise(values, years);
  for (let stop = 1; stop < stops.length; stop++) {
    const [from, to] = [stops[stop], stops[stop - 1]];
    const paid = carry.dividends.reduce((sum, each) => sum + (each.years === to ? each.amount : 0), 0);
    if (paid > 0 && dividendModel === "drop") {
      const after = values;
      values = levels.map((level) => read(after, Math.max(level - paid / carry.growth(to), 0)));
    }
    if (paid > 0 && to > firstExercise) exercise(values, to, dividendModel === "drop" ? 0 : paid);
    const steps = Math.ceil((3 * volatility ** 2 * (to - from)) / width ** 2);
    const rise = Math.expm1((volatility ** 2 * (to - from)) / steps) / ((up - 1) * (up - 1 / up));
    for (let step = steps - 1; step >= 0; step--) {
      for (let node = 1, below = values[0]; node < 2 * side; node++) {
        const here = values[node];
        values[node] = here + rise * (values[node + 1] - here + up * (below - here));
        below = here;
      }
      if (from >= firstExercise) exercise(values, from + ((to - from) * step) / steps);
    }
  }
  return (spot = carry.spot) => read(values, spot - floor(0));
}

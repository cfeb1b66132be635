/**
 * An independent Black-Scholes price for an American option: Crank-Nicolson in the log of the forward, with
 * exercise solved exactly at each step by policy iteration. It shares no code with the product.
 * `rate` and `dividend` are numbers, or functions that give the integrated rate to a time, with
 * kinks at `breaks`.
 */
function solve({ type, spot, strike, years, rate, dividend, volatility, breaks = [] }, nodes, steps) {
  const integral = (curve) => (typeof curve === "number" ? (time) => curve * time : curve);
  const [interest, income] = [integral(rate), integral(dividend)];
  const variance = volatility ** 2 * years;
  // A call is valued in shares and a put in cash, so that each stays bounded.
  const sign = type === "call" ? -1 : 1;
  const payoff = (time, x) => {
    const [cash, share] = [strike * Math.exp(-interest(time)), spot * Math.exp(-income(time))];
    const move = Math.exp(x - (volatility ** 2 * time) / 2);
    return Math.max(sign > 0 ? cash - share * move : share - cash * move, 0);
  };
  const half = nodes / 2;
  const dx = (6 * Math.sqrt(variance)) / half;
  // Averaging over each cell keeps the strike's kink from spoiling the order of convergence.
  let values = Float64Array.from({ length: nodes + 1 }, (_, node) => {
    let sum = 0;
    for (let part = -7.5; part < 8; part++) sum += payoff(years, (node - half + part / 16) * dx);
    return sum / 16;
  });
  const [floor, known, slope] = [0, 0, 0].map(() => new Float64Array(nodes + 1));
  const exercised = new Uint8Array(nodes + 1);
  const even = Array.from({ length: steps + 1 }, (_, step) => years * (1 - (step / steps) ** 2));
  const times = [...new Set([...even, ...breaks.filter((time) => time < years)])].sort((a, b) => b - a);
  for (let step = 1; step < times.length; step++) {
    const time = times[step];
    const diffusion = (volatility ** 2 * (times[step - 1] - time)) / (2 * dx * dx);
    // Implicit steps damp the oscillations that a kink leaves behind.
    const implicit = step <= 4 || step > times.length - 3 ? diffusion : diffusion / 2;
    for (let node = 0; node <= nodes; node++) {
      floor[node] = payoff(time, (node - half) * dx);
      const bend = node > 0 && node < nodes ? values[node - 1] - 2 * values[node] + values[node + 1] : 0;
      known[node] = values[node] + (diffusion - implicit) * bend;
    }
    const next = new Float64Array(nodes + 1);
    for (let changed = true, round = 0; changed && round < nodes; round++) {
      for (let node = 0; node <= nodes; node++) {
        const isEdge = node === 0 || node === nodes;
        if (isEdge || exercised[node]) {
          slope[node] = 0;
          next[node] = isEdge ? Math.max(known[node], floor[node]) : floor[node];
        } else {
          const pivot = 1 + 2 * implicit - implicit * slope[node - 1];
          slope[node] = implicit / pivot;
          next[node] = (known[node] + implicit * next[node - 1]) / pivot;
        }
      }
      for (let node = nodes - 1; node >= 0; node--) next[node] += slope[node] * next[node + 1];
      changed = false;
      for (let node = 1; node < nodes; node++) {
        const held = (known[node] + implicit * (next[node - 1] + next[node + 1])) / (1 + 2 * implicit);
        const now = floor[node] > held * (1 + 1e-14) ? 1 : 0;
        changed ||= now !== exercised[node];
        exercised[node] = now;
      }
    }
    values = next;
  }
  return values[half];
}

/** The price, and an estimate of its error from a grid half as fine. */
export function americanPrice(option, nodes = 1200) {
  const price = solve(option, nodes, nodes / 4);
  return { price, error: Math.abs(price - solve(option, nodes / 2, nodes / 8)) };
}

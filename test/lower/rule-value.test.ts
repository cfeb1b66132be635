import fc from "fast-check";
import { putProblem } from "../../src/lower/put-problem";
import { FINE, ruleValue, sensitivities } from "../../src/lower/rule-value";
import { normalCdf, normalDensity } from "../../src/numerics/normal";
import { flatOption } from "../support/flat-option";
import { integrate } from "../support/integrate";

const between = (min, max) =>
  fc.integer({ min: 0, max: 10_000 }).map((n) => min + ((max - min) * n) / 10_000);

/** Our value of the boundary through `prices` at `times`, which are shares of the option's life. */
function ours(option, times, prices) {
  const { carry, contract, volatility } = flatOption(option);
  const problem = putProblem({ carry, contract, volatility });
  const levels = prices.map(
    (price, index) => Math.log(price / carry.spot) / problem.deviation - problem.drift * times[index],
  );
  return problem.unit * ruleValue(problem, { times, levels }, FINE);
}

/** The twelve terms (a, b, c, d) of the paper's tables, for the boundary exp(β + αt). */
function printedTerms({ strike: K, rate: r, dividend: q, volatility }, alpha, beta, T) {
  const v = volatility ** 2;
  const rho = r - q - v / 2 - alpha;
  const [l1, l2] = [Math.sqrt(rho ** 2 + 2 * v * r), Math.sqrt((rho + v) ** 2 + 2 * v * q)];
  const [low, high] = [-v / 2, v / 2].map((half) => -Math.log(K) + (r - q + half) * T);
  const [cash, stock] = [K * Math.exp(-r * T), Math.exp(-q * T)];
  const [cashImage, stockImage] = [
    cash * Math.exp((2 * beta * rho) / v),
    stock * Math.exp((2 * beta * (rho + v)) / v),
  ];
  return [
    [K * Math.exp((beta * (rho + l1)) / v), -(rho + l1) / v, l1 * T + beta, -1],
    [K * Math.exp((beta * (rho - l1)) / v), (l1 - rho) / v, -l1 * T + beta, -1],
    [-cash, 0, low, 1],
    [cash, 0, rho * T - beta, 1],
    [cashImage, (-2 * rho) / v, low + 2 * beta, -1],
    [-cashImage, (-2 * rho) / v, rho * T + beta, -1],
    [-Math.exp((beta * (rho + v + l2)) / v), -(rho + l2) / v, l2 * T + beta, -1],
    [-Math.exp((beta * (rho + v - l2)) / v), (l2 - rho) / v, -l2 * T + beta, -1],
    [stock, 1, high, 1],
    [-stock, 1, (rho + v) * T - beta, 1],
    [-stockImage, (-2 * rho) / v - 1, high + 2 * beta, -1],
    [stockImage, (-2 * rho) / v - 1, (rho + v) * T + beta, -1],
  ].map(([a, b, c, d]) => ({ a, b, c: c / Math.sqrt(v * T), d: d / Math.sqrt(v * T) }));
}

/** Equation 24. */
const sumOfTerms = (terms, spot) =>
  terms.reduce((sum, { a, b, c, d }) => sum + a * spot ** b * normalCdf(c + d * Math.log(spot)), 0);

const bivariate = (x, y, gamma) =>
  integrate(
    (z) => normalDensity(z) * normalCdf((x - gamma * z) / Math.sqrt(1 - gamma ** 2)),
    Math.min(y, 0) - 10,
    Math.min(y, 10),
    150,
  );

/** Equation 26, for a boundary that is continuous at τ. */
function printedTwoPoint(option, [first, middle, last], tau) {
  const { spot, years: T, rate: r, dividend: q, volatility } = option;
  const v = volatility ** 2;
  const [alpha, beta] = [Math.log(middle / first) / tau, Math.log(first)];
  const [rho, l] = [r - q - v / 2 - alpha, Math.log(spot / first)];
  const early = printedTerms(option, alpha, beta, tau).filter((_, j) => j % 6 < 2);
  const later = printedTerms(option, Math.log(last / middle) / (T - tau), Math.log(middle), T - tau);
  const from = (shift) =>
    later.reduce((sum, { a, b, c, d }) => {
      const eta = Math.log(spot) + (rho + alpha) * tau;
      const x = Math.sqrt((T - tau) / T) * (c + d * (eta + b * v * tau - shift));
      const y = (l + (rho + b * v) * tau - shift) / Math.sqrt(v * tau);
      return (
        sum +
        a *
          Math.exp(b * (eta - shift) + (b * b * v * tau) / 2) *
          bivariate(x, y, Math.sign(d) * Math.sqrt(tau / T))
      );
    }, 0);
  return (
    sumOfTerms(early, spot) + Math.exp(-r * tau) * (from(0) - Math.exp((-2 * l * rho) / v) * from(2 * l))
  );
}

const options = fc.record({
  spot: between(90, 120),
  strike: fc.constant(100),
  years: between(0.5, 4),
  rate: between(0, 0.1),
  dividend: between(0, 0.1),
  volatility: between(0.25, 0.6),
});

test("one segment is the paper's equation 24", () => {
  fc.assert(
    fc.property(options, between(50, 88), between(60, 99), (option, first, last) => {
      const terms = printedTerms(
        option,
        Math.log(last / first) / option.years,
        Math.log(first),
        option.years,
      );
      expect(ours(option, [0, 1], [first, last])).toBeCloseTo(sumOfTerms(terms, option.spot), 10);
    }),
    { seed: 1 },
  );
});

test("two segments are the paper's equation 26", () => {
  fc.assert(
    fc.property(
      options,
      between(65, 75),
      between(75, 85),
      between(85, 95),
      between(0.3, 0.85),
      (option, a, b, c, share) => {
        const printed = printedTwoPoint(option, [a, b, c], share * option.years);
        expect(Math.abs(ours(option, [0, share, 1], [a, b, c]) / printed - 1)).toBeLessThan(1e-9);
      },
    ),
    { seed: 2, numRuns: 40 },
  );
});

/** Equation 2 with the payoff at expiry, by quadrature, for a straight barrier in the Brownian motion. */
function byQuadrature({ carry, contract: { strike, years }, volatility }, [first, last]) {
  const price = (u, w) =>
    carry.forward(u * years) *
    Math.exp(volatility * Math.sqrt(years) * w - (volatility ** 2 * years * u) / 2);
  const pays = (u, w) => carry.discount(u * years) * (strike - price(u, w));
  const early = (u) => {
    const level = first + u * (last - first);
    return (-first / u ** 1.5) * normalDensity(level / Math.sqrt(u)) * pays(u, level);
  };
  const atExpiry = (w) => normalDensity(w) * -Math.expm1(2 * first * (w - last)) * pays(1, w);
  const ends = [
    0,
    1,
    ...[...carry.rates.knots, ...carry.yields.knots].map((knot) => Math.min(knot / years, 1)),
  ].sort((a, b) => a - b);
  const exercised = ends
    .slice(1)
    .reduce((sum, end, index) => sum + integrate(early, ends[index], end, 200), 0);
  return (
    exercised +
    integrate(atExpiry, last, Math.log(strike / price(1, 0)) / (volatility * Math.sqrt(years)), 100)
  );
}

describe.each([
  ["an imaginary λ", { rate: -0.03, dividend: -0.06, years: 5 }, [-0.9, -0.8]],
  ["a λ of 0", { rate: 0, dividend: -0.02 }, [-0.7, -0.7]],
  ["a steep barrier at low volatility", { rate: 0.01, dividend: 0.3, volatility: 0.02, spot: 104 }, [-30, 8]],
  ["a barrier that falls fast", { rate: 0.2, volatility: 0.03 }, [-0.3, -7]],
  [
    "curves",
    {
      rate: [
        [0.2, 0.01],
        [0.6, 0.06],
        [2, 0.03],
      ],
      dividend: [
        [0.45, -0.02],
        [1, 0.02],
      ],
    },
    [-1.1, -0.4],
  ],
  [
    "a forward yield of ±1,000%",
    {
      dividend: [
        [0.9, 0],
        [0.902, 0.022],
        [0.904, 0],
        [1, 0.01],
      ],
    },
    [-1.1, -0.4],
  ],
])("with %s", (_, option, [first, last]) => {
  const model = flatOption(option);
  const problem = putProblem(model);
  const straight = (times) => ({ times, levels: times.map((time) => first + time * (last - first)) });

  test.each([[[0, 1]], [[0, 0.7, 1]], [[0, 0.3, 0.55, 0.75, 0.88, 0.95, 0.98, 0.995, 1]]])(
    "a line cut at %j has the value that quadrature gives",
    (times) => {
      const value = problem.unit * ruleValue(problem, straight(times), FINE);
      expect(Math.abs(value / byQuadrature(model, [first, last]) - 1)).toBeLessThan(1e-9);
    },
  );

  test("the derivatives are those of the value", () => {
    const { times, levels } = straight([0, 0.5, 0.85, 1]);
    levels[1] -= 0.1;
    ruleValue(problem, { times, levels }, FINE);
    const slopes = sensitivities.slice(0, 6);
    levels.forEach((level, index) => {
      const moved = (by) => ruleValue(problem, { times, levels: levels.with(index, level + by) }, FINE);
      expect((slopes[2 * index - 1] ?? 0) + (slopes[2 * index] ?? 0)).toBeCloseTo(
        (moved(1e-4) - moved(-1e-4)) / 2e-4,
        7,
      );
    });
  });
});

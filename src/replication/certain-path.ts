/** With no volatility the price follows its forward, and the holder picks the best time on that path. */
import type { Contract } from "../contracts/contract";
import type { Carry } from "../market/carry";

/**
 * Every time that can be best: today, the expiry, the ex-dates, the curves' knots, and between two of these the
 * time at which the interest on the strike equals the yield on the stock.
 */
export function turningTimes(carry: Carry, { strike, years }: Contract): number[] {
  const breaks = [...carry.rates.knots, ...carry.yields.knots, ...carry.dividends.map((paid) => paid.years)];
  const ends = [...new Set([...breaks.filter((time) => time < years), years])].sort((a, b) => a - b);
  const times = [0];
  for (const end of ends) {
    const start = times[times.length - 1];
    const interest = carry.rates.integral(end) - carry.rates.integral(start);
    const income = carry.yields.integral(end) - carry.yields.integral(start);
    const share = Math.log((interest * strike) / (income * carry.forward(start))) / (interest - income);
    if (share > 0 && share < 1) times.push(start + share * (end - start));
    times.push(end);
  }
  return times;
}

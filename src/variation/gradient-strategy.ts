/**
 * The trading strategy behind the ceiling (Du, Xue and Liu 2019, proof of Lemma 1): split the capital between
 * the stock and bonds in proportion to the regret at not having held each.
 */
import type { Carry } from "../market/carry";
import type { RegretCover } from "./ceiling";

export interface PathPoint {
  readonly years: number;
  readonly spot: number;
}

export interface Allocation extends PathPoint {
  /** The share of `value` to hold in the stock until the next point, with its dividends reinvested. */
  readonly weight: number;
  /** Of the stock and bonds, before the leg that is sold against them. */
  readonly value: number;
}

/** `path` starts now, at the spot. While its variation stays in the budget, `value` is at least each leg's. */
export function gradientStrategy(carry: Carry, cover: RegretCover, path: readonly PathPoint[]): Allocation[] {
  // The optimal head starts x₁ and x₂ of the paper reduce to these.
  const stockStart = Math.log(cover.capital / cover.bonds);
  const bondStart = Math.log(cover.capital / cover.stock);
  // Growth is measured against the bond.
  let stock = 1;
  let portfolio = 1;
  let weight = 0;
  return path.map(({ years, spot }) => {
    const reached = spot / carry.forward(years);
    portfolio *= 1 + weight * (reached / stock - 1);
    stock = reached;
    const stockRegret = Math.max(stockStart + Math.log(stock / portfolio), 0);
    const bondRegret = Math.max(bondStart - Math.log(portfolio), 0);
    // With no regret any weight will do.
    if (stockRegret + bondRegret > 0) weight = stockRegret / (stockRegret + bondRegret);
    return { years, spot, weight, value: (cover.capital * portfolio) / carry.discount(years) };
  });
}

/** AMERLOWER with cash dividends or a term structure: its error, and its time beside the same options without them. */
import { readFileSync } from "node:fs";
import type { OptionType } from "../../src/contracts/contract";
import { exponentialBound } from "../../src/lower/exponential";
import { withVolatilities, type BlackScholesModel } from "../../src/lower/model";
import { Carry } from "../../src/market/carry";
import { Curve } from "../../src/market/curve";
import { DIVIDEND_MODELS } from "../../src/market/flat/dividend-model";
import { Deadline } from "../../src/numerics/deadline";
import { measure, printTable } from "../harness";

const RUNS = 20;

interface Case {
  readonly model: BlackScholesModel;
  readonly price: number;
}

function rowsOf(name: string) {
  const lines = readFileSync(`test/lower/reference/${name}.csv`, "utf8").trim().split("\n").slice(1);
  return lines.map((line) => {
    const [type, spot, strike, years, rate, figure, list, ...prices] = line.split(",");
    return {
      contract: { type: type as OptionType, strike: Number(strike), years: Number(years) },
      spot: Number(spot),
      rates: Curve.flat(Number(rate)),
      /** The volatility beside dividends, and the yield beside a term structure. */
      figure: Number(figure),
      pairs: list.split("|").map((pair) => pair.split(":").map(Number)),
      prices: prices.map(Number),
    };
  });
}

function dividendCases(column: number): Case[] {
  return rowsOf("cash_dividends").map(({ contract, spot, rates, figure, pairs, prices }) => {
    const carry = new Carry(
      spot,
      rates,
      Curve.flat(0),
      pairs.map(([years, amount]) => ({ years, amount })),
    );
    return {
      model: { carry, contract, volatility: figure, dividendModel: DIVIDEND_MODELS[column] },
      price: prices[column],
    };
  });
}

function termStructureCases(): Case[] {
  return rowsOf("term_structure").map(({ contract, spot, rates, figure, pairs, prices: [price] }) => {
    let [variance, last] = [0, 0];
    const terms = pairs.map(([years, forward]) => {
      [variance, last] = [variance + forward ** 2 * (years - last), years];
      return { years, volatility: Math.sqrt(variance / years) };
    });
    return {
      model: withVolatilities({ carry: new Carry(spot, rates, Curve.flat(figure)), contract }, terms),
      price,
    };
  });
}

async function row(name: string, cases: readonly Case[], points: number) {
  const deadline = new Deadline();
  const timed = (models: readonly BlackScholesModel[]) =>
    measure(() => models.map((model) => exponentialBound(model, { points, deadline }).value), RUNS);
  const own = await timed(cases.map(({ model }) => model));
  const plain = await timed(
    cases.map(({ model: { carry, contract, volatility } }) => ({
      carry: carry.until(0),
      contract,
      volatility,
    })),
  );
  const shortfalls = cases.map(({ price }, index) => 1 - own.value[index] / price);
  return {
    options: name,
    points,
    "RMS shortfall": Math.hypot(...shortfalls) / Math.sqrt(cases.length),
    worst: Math.max(...shortfalls),
    "cpu µs": (1e6 * own.cpuSeconds) / cases.length,
    "times the plain option's": own.cpuSeconds / plain.cpuSeconds,
  };
}

async function main(): Promise<void> {
  const rows = [];
  for (const points of [2, 8]) {
    for (const [column, name] of DIVIDEND_MODELS.entries())
      rows.push(await row(name, dividendCases(column), points));
    rows.push(await row("term structure", termStructureCases(), points));
  }
  printTable("AMERLOWER against finite differences that are good to 5e-5", rows);
}

void main();

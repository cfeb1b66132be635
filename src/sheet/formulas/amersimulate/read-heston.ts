/** The `heston` range: names with their values beside them, or under them. Titles, headers and notes are passed over. */
import { AmerboundError, brief } from "../../../errors";
import type { Heston } from "../../../risk/simulation/heston";
import { isPercentText, parseNumber, readNumber, shown, toRange } from "../../cells";
import type { Argument, Cell, Range } from "../../job";
import { synonymIndex, wordsOf } from "../../reader/labels";
import { place, tidy, transposed } from "../../reader/tidy";
import { nearest } from "../../words";

type Name = keyof Heston;

const SPELLINGS: Readonly<Record<Name, readonly string[]>> = {
  v0: ["v0", "initial variance"],
  kappa: ["kappa", "κ", "mean reversion"],
  theta: ["theta", "θ", "long-run variance", "long-term variance"],
  xi: ["xi", "ξ", "sigma", "σ", "vol of vol", "volatility of variance"],
  rho: ["rho", "ρ", "correlation"],
};
const NAMES = Object.keys(SPELLINGS) as Name[];
const SYNONYMS = synonymIndex(SPELLINGS);
const LAYOUT = "Give two columns: the names v0, kappa, theta, xi and rho, and their values.";

/** From these on, a bare number is more likely a percentage. A variance of 4 is a volatility of 200%. */
const PROBABLE_PERCENTAGE: Readonly<Partial<Record<Name, number>>> = { v0: 4, theta: 4, xi: 10 };

function nameOf(cell: Cell | undefined): Name | undefined {
  return SYNONYMS.get(wordsOf(cell).join(""))?.key;
}

function readValue(name: Name, cell: Cell, where: string): number {
  const value = readNumber(cell, where);
  if (name === "rho") {
    if (Math.abs(value) <= 1) return value;
    throw new AmerboundError(`${where}: rho is ${brief(value)}. Enter a correlation from -1 to 1.`);
  }
  if (value < 0)
    throw new AmerboundError(`${where}: ${name} is ${brief(value)}. Enter a number of 0 or more.`);
  if (value < (PROBABLE_PERCENTAGE[name] ?? Infinity) || isPercentText(cell)) return value;
  const units = name === "xi" ? "" : " It is a variance: 0.04 for a volatility of 20%.";
  throw new AmerboundError(
    `${where}: ${name} of ${brief(value)} looks like a percentage.${units} Enter a fraction, or the text "${brief(100 * value)}%" if you mean it.`,
  );
}

function missing(names: readonly Name[], lines: Range): AmerboundError {
  const stranger = lines
    .flatMap((line) => line.filter((_, index) => parseNumber(line[index + 1]) !== undefined))
    .find((cell) => typeof cell === "string" && parseNumber(cell) === undefined && !nameOf(cell));
  const hint = stranger
    ? ` Is ${shown(stranger)} meant as ${nearest(String(stranger).toLowerCase(), names)}?`
    : "";
  return new AmerboundError(`heston: no value for ${names.join(", ")}.${hint} ${LAYOUT}`);
}

/** 1 where the values follow their names, and −1 where they all come before them. */
function valueSide(lines: Range): number {
  const side = [1, -1].find((step) =>
    lines.some((cells) =>
      cells.some((cell, at) => nameOf(cell) && parseNumber(cells[at + step]) !== undefined),
    ),
  );
  if (side) return side;
  throw new AmerboundError(`heston: no parameter's name has a number beside it. ${LAYOUT}`);
}

export function readHeston(argument: Argument): Heston {
  const { rows } = tidy(toRange(argument), "heston");
  const isAcross = rows.some((row) => new Set(row.flatMap((cell) => nameOf(cell) ?? [])).size > 2);
  const lines = isAcross ? transposed(rows) : rows;
  const side = valueSide(lines);
  const values: Partial<Record<Name, number>> = {};
  lines.forEach((cells, line) => {
    // Of a description and a symbol side by side, only one has the value beside it.
    const index = cells.findIndex((cell, at) => nameOf(cell) && nameOf(cell) !== nameOf(cells[at + side]));
    const name = nameOf(cells[index]);
    if (!name) return;
    const where = isAcross ? place("heston", index + side, line) : place("heston", line, index + side);
    const cell = cells[index + side] ?? null;
    if (cells.some((other, at) => (at - index) * side > 1 && parseNumber(other) !== undefined))
      throw new AmerboundError(
        `${where}: expected the one value of ${name} here, but it has another number beside it. ${LAYOUT}`,
      );
    const value = readValue(name, cell, where);
    if ((values[name] ?? value) !== value)
      throw new AmerboundError(`${where}: ${name} is given twice, with different values. Remove one.`);
    values[name] = value;
  });
  const absent = NAMES.filter((name) => values[name] === undefined);
  if (absent.length > 0) throw missing(absent, lines);
  const heston = values as Heston;
  if (heston.v0 > 0 || heston.kappa * heston.theta > 0) return heston;
  throw new AmerboundError(
    "heston: the variance starts at 0 and stays there, so there is nothing to hedge. Give v0 above 0, or both kappa and theta.",
  );
}

import { book, calls, chain, heston, payoffs, shocks } from "../../docs/reference/ranges";
import { around, carryOf, cellsOf, chainOf, europeanPrice, range, ssvi } from "../chain/chains";
import { americanStock } from "../fit/american-chains";
import { call } from "./formulas";
import { americanChain } from "./small-chains";

const closes = Array.from({ length: 30 }, (_, day) => [100 + Math.sin(day)]);
const american = chain.rows.map((row, place) => [...row, place === 0 ? "style" : "american"]);
const priced = (first, options = "", type = "put", years = 1) => [
  first,
  100,
  100,
  years,
  0.05,
  0,
  type,
  options,
];

const stock = cellsOf(americanStock({ expiries: [0.25, 0.5] }).quotes);
const index = cellsOf(
  chainOf([0.5, 1], range(50, 150, 10), ["call", "put"], (contract) =>
    around(europeanPrice(carryOf(0.06, 0.02), ssvi(), contract), 0.01),
  ),
);
const sparse = americanChain({
  spot: 100,
  rate: -0.03,
  volatility: 0.1,
  spread: 1e-4,
  expiries: [1],
  strikes: [0.7, 0.9, 1, 1.2],
});
const onWrongCarry = (yieldRate) => [index, 100, 90, 1, 0.057, yieldRate, "call", "borrow=0"];

/** For the rows of `detail` that only quotes at odds with the carry or with a model bring. */
const RARE_ROWS = {
  AMERBOUND: [
    onWrongCarry(0.03),
    [stock, 100, 82, 0.25, 0.05, 0, "call", ""],
    [sparse, 100, 75, 1, -0.03, 0, "call", ""],
  ],
  AMERLOWER: [onWrongCarry(0.03), [stock, 100, 120, 0.5, 0.05, 0, "call", "borrow=-1%"]],
  REPLICATE: [onWrongCarry(0.03)],
};

/** Quick calls, each ending in its options. With those above they show every row of `detail`. */
const SMALL_CALLS = {
  AMERBOUND: [priced(chain.rows), priced(chain.rows, "steps=4; floor=5%"), priced(american, "contracts=10")],
  AMERLOWER: [
    priced(0.2, "points=0"),
    priced(chain.rows, "bound=modelfree"),
    priced(american, "bound=modelfree"),
  ],
  REPLICATE: [
    priced(0.2, "slices=4"),
    [0.2, 50, 100, 1, 0.05, 0, "put", "slices=4"],
    priced(american, "contracts=10"),
  ],
  AMERQVBOUND: [priced(closes, "", "put", 0.05), priced(closes, "", "call", 0.05)],
  AMERSIMULATE: [priced(heston.rows, "steps=4; paths=100; floors=0")],
  AMERCLAIM: [[calls.rows, 100, payoffs.rows, ""]],
  AMERQUOTES: [[chain.rows, 100, 0.05, 0, ""]],
  AMERRISK: [[0.2, 100, book.rows, 0.05, 0, "slices=4"]],
  AMERSTRESS: [[0.2, 100, book.rows, shocks.rows, 0.05, 0, "slices=4"]],
};

/** A table's header, and the first cell of each row that any of the calls gives. */
export async function namesIn(formula, output) {
  const tables = [];
  const all = SMALL_CALLS[formula];
  for (const args of output === "detail"
    ? [...all, ...(RARE_ROWS[formula] ?? [])]
    : [all.at(output === "order" ? -1 : 0)])
    tables.push(await call(formula, ...args.with(-1, `${args.at(-1)}; output=${output}`)));
  return {
    columns: tables[0][0].filter((name) => !shocks.rows.slice(1).some(([scenario]) => scenario === name)),
    rows: [...new Set(tables.flatMap((table) => table.slice(1).map(([name]) => name)))],
  };
}

/** The speed suite's rows for REPLICATE and AMERLOWER. */
import { DAYS_A_YEAR } from "../../src/contracts/day-count";
import type { Range } from "../../src/reader/cells/range";
import { drawPuts } from "../peers/option";
import { deskOptions, stressBook, stressScenarios } from "../stress-inputs";
import type { Board, Case, Library } from "./case";

const LONGEST_YEARS = 2;

async function put({ REPLICATE }: Library, { chain, spot, strike, expiry, rate }: Board) {
  return Number(await REPLICATE(chain, spot, strike, expiry, rate, null, "put"));
}

/** The chain with a higher ask for one call: the last at the board's strike in the first half of the rows. */
function ticked({ chain, strike }: Board, rise: number): Range {
  const isAsk = (cell: unknown) => /ask/i.test(String(cell));
  const header = chain.find((cells) => cells.some((cell) => /^strike$/i.test(String(cell)))) ?? [];
  const [asks, strikes] = [
    header.findIndex(isAsk),
    header.findIndex((cell) => /^strike$/i.test(String(cell))),
  ];
  const row = chain.findLastIndex((cells, at) => 2 * at < chain.length && Number(cells[strikes]) === strike);
  return chain.with(row, chain[row].with(asks, Number(chain[row][asks]) + rise));
}

export const PRICING_CASES: readonly Case[] = [
  {
    name: "stress",
    target: "4 times as fast",
    runs: 2,
    prepare: ({ AMERSTRESS }, { chain, spot, rate, expiries }) => {
      const near = expiries.map(Number).filter((years) => years <= LONGEST_YEARS);
      const positions = stressBook(1000, spot, near);
      return async () => {
        const table = await AMERSTRESS(chain, spot, positions, stressScenarios(), rate);
        const totals = table[table.length - 1].filter((cell) => typeof cell === "number");
        return [totals[0], totals[1], totals[totals.length - 1]];
      };
    },
  },
  {
    name: "handle",
    target: "30 times as fast",
    runs: 3,
    prepare: async ({ AMERMARKET, REPLICATE }, { chain, spot, rate, expiries }) => {
      const near = expiries.map(Number).filter((years) => years <= LONGEST_YEARS);
      // A commit without handles takes the range in every call.
      const market = AMERMARKET ? await AMERMARKET(chain, spot, rate) : chain;
      const calls = deskOptions(500, spot, near);
      return async () => {
        const values = await Promise.all(
          calls.map(({ strike, expiry, type }) => REPLICATE(market, spot, strike, expiry, rate, null, type)),
        );
        return [values.reduce<number>((sum, value) => sum + Number(value), 0)];
      };
    },
  },
  {
    name: "new-spot",
    target: "3 times as fast",
    runs: 8,
    oneCore: true,
    prepare: (library, board) => (run) => put(library, { ...board, spot: board.spot + run / 4 }),
  },
  {
    name: "new-quote",
    target: "3 times as fast",
    runs: 8,
    oneCore: true,
    prepare: (library, board) => (run) => put(library, { ...board, chain: ticked(board, run / 20) }),
  },
  {
    name: "lower",
    target: "1.5 times as fast",
    runs: 12,
    oneCore: true,
    prepare: ({ AMERLOWER }) => {
      const puts = drawPuts(1000);
      const [strikes, expiries] = [
        puts.map(({ strike, spot }) => [(100 * strike) / spot]),
        puts.map(({ days }) => [days / DAYS_A_YEAR]),
      ];
      return async () => {
        const columns = [];
        for (const { volatility, rate, dividendYield } of puts.slice(0, 10))
          columns.push([await AMERLOWER(volatility, 100, strikes, expiries, rate, dividendYield)].flat(2));
        return [columns.flat().reduce<number>((sum, value) => sum + Number(value), 0)];
      };
    },
  },
];

import { generateChain, SAMPLE_MARKET } from "../../src/sample/chain";

const { spot, rate } = SAMPLE_MARKET;
const chain = generateChain({ expiries: 6, quotes: 400 });
const ask = chain[0].findIndex((cell) => /ask/i.test(cell));
const ticked = chain.with(200, chain[200].with(ask, chain[200][ask] + 0.5));

const TICKS = [
  [chain, spot, rate, null],
  [chain, spot + 3, rate, null],
  [ticked, spot + 3, rate, null],
  [ticked, spot + 3, rate + 0.001, null],
  [ticked, spot, rate, 0.013],
  [chain, spot + 1, rate, null],
];

/** In modules that have priced nothing before. */
async function fitsAfter(ticks) {
  jest.resetModules();
  const { call } = jest.requireActual("../support/formulas");
  const fits = [];
  for (const tick of ticks) fits.push(await call("AMERQUOTES", ...tick, "output=fit"));
  return fits;
}

test("what is kept from one tick to the next changes no digit", async () => {
  const inTurn = await fitsAfter(TICKS);
  expect(inTurn[2]).not.toEqual(inTurn[1]);
  for (const [index, tick] of TICKS.entries()) expect(await fitsAfter([tick])).toEqual([inTurn[index]]);
});

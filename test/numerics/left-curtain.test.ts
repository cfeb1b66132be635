import fc from "fast-check";
import { leftCurtain } from "../../src/numerics/left-curtain";

/** Each node's moves, as [where to, chance]. */
function movesOf(from, to) {
  const { ends, targets, chances } = leftCurtain(from, to);
  return from.nodes.map((_, node) =>
    [...targets.keys()]
      .slice(ends[node - 1] ?? 0, ends[node])
      .map((move) => [to.nodes[targets[move]], chances[move]]),
  );
}

function atomsOf(pairs) {
  const nodes = [...new Set(pairs.map(([node]) => node))].sort((a, b) => a - b);
  return {
    nodes,
    masses: nodes.map((node) => pairs.reduce((sum, [at, mass]) => sum + (at === node ? mass : 0), 0)),
  };
}

test("the left node stays where there is room, and the right one jumps over it", () => {
  const from = { nodes: [-1, 1], masses: [0.5, 0.5] };
  const to = { nodes: [-3, -1, 3], masses: [1 / 6, 0.5, 1 / 3] };
  expect(movesOf(from, to)).toEqual([
    [[-1, 1]],
    [
      [-3, expect.closeTo(1 / 3, 12)],
      [3, expect.closeTo(2 / 3, 12)],
    ],
  ]);
});

test("it is a martingale between the two distributions, and no node lands between the targets of one to its left", () => {
  const size = fc.integer({ min: 1, max: 9 });
  const spreads = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), size, size, size, fc.boolean()), {
    minLength: 1,
  });
  const property = fc.property(spreads, (parts) => {
    const from = atomsOf(parts.map(([node, mass]) => [node, mass]));
    // prettier-ignore
    const to = atomsOf(parts.flatMap(([node, mass, down, up, stays]) =>
      stays ? [[node, mass]] : [[node - down, (mass * up) / (up + down)], [node + up, (mass * down) / (up + down)]]));
    const moves = movesOf(from, to).map((own) => own.filter(([, chance]) => chance > 1e-12));
    const landed = atomsOf(
      moves.flatMap((own, node) => own.map(([at, chance]) => [at, chance * from.masses[node]])),
    );
    expect(landed).toEqual({ nodes: to.nodes, masses: to.masses.map((mass) => expect.closeTo(mass, 9)) });
    moves.forEach((own, node) => {
      expect(own.reduce((mean, [at, chance]) => mean + at * chance, 0)).toBeCloseTo(from.nodes[node], 9);
      const reached = own.map(([at]) => at);
      const later = moves.slice(node + 1).flat();
      expect(later.filter(([at]) => at > Math.min(...reached) && at < Math.max(...reached))).toEqual([]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

/**
 * The left-curtain coupling (Beiglböck and Juillet 2016): the martingale step between two distributions in which mass
 * takes its turn from the left, and moves no further than it must.
 */

/** A distribution on rising nodes. */
export interface Atoms {
  readonly nodes: readonly number[];
  readonly masses: readonly number[];
}

/** Node i's moves are those from `ends[i − 1]` up to `ends[i]`. */
export interface Moves {
  readonly ends: Int32Array;
  readonly targets: Int32Array;
  readonly chances: Float64Array;
}

/** `to` must be a spread of `from`. Mass for which rounding leaves no room is lost. */
export function leftCurtain(from: Atoms, to: Atoms): Moves {
  const room = [...to.masses];
  const [ends, targets, chances]: number[][] = [[], [], []];
  // The nodes with room left: a stack of those passed, and all from `above` on.
  const passed: number[] = [];
  let above = 0;
  from.nodes.forEach((x, node) => {
    const mass = from.masses[node];
    const move = (target: number, amount: number) => {
      room[target] -= amount;
      if (!(amount > 0)) return;
      targets.push(target);
      chances.push(amount / mass);
    };
    while (to.nodes[above] <= x) passed.push(above++);
    for (let left = mass; left > 0 && passed.length > 0;) {
      const below = passed[passed.length - 1];
      const stays = to.nodes[below] === x;
      if (!stays && above === room.length) break;
      const upShare = stays ? 0 : (x - to.nodes[below]) / (to.nodes[above] - to.nodes[below]);
      const [mostDown, mostUp] = [room[below] / (1 - upShare), stays ? Infinity : room[above] / upShare];
      const amount = Math.min(left, mostDown, mostUp);
      move(below, amount * (1 - upShare));
      if (!stays) move(above, amount * upShare);
      if (amount === mostDown) passed.pop();
      if (amount === mostUp) above++;
      left -= amount;
    }
    ends.push(targets.length);
  });
  return {
    ends: new Int32Array(ends),
    targets: new Int32Array(targets),
    chances: new Float64Array(chances),
  };
}

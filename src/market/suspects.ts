/**
 * Decides which asks to blame for arbitrage. A bid that is too high breaks one condition, its own, but an ask
 * that is too low drags the largest curve under many bids. So the asks most to blame are peeled off in rounds,
 * and each cluster of violations keeps the number of rounds that leaves the fewest quotes to change.
 */
import { findViolations, type Band, type Violation } from "./arbitrage";

/** It bounds the work. A longer run of low asks is repaired by lowering bids. */
const MOST_ROUNDS = 24;

/** Disjoint sets. */
class Clusters<Member> {
  private readonly parents = new Map<Member, Member>();

  root(member: Member): Member {
    let root = member;
    for (let parent = this.parents.get(root); parent; parent = this.parents.get(root)) {
      const above = this.parents.get(parent) ?? parent;
      this.parents.set(root, above);
      root = above;
    }
    return root;
  }

  join(a: Member, b: Member): void {
    const [first, second] = [this.root(a), this.root(b)];
    if (first !== second) this.parents.set(first, second);
  }
}

/** The asks that take the most blame for two or more of the violations. */
function mostBlamed<B extends Band>(violations: readonly Violation<B>[]): Set<B> {
  const blame = new Map<B, number>();
  for (const { excess, cover } of violations) {
    for (const { band, weight } of cover) blame.set(band, (blame.get(band) ?? 0) + weight * excess);
  }
  const once = new Set<B>();
  const twice = new Set<B>();
  for (const { cover } of violations) {
    if (cover.length === 0) continue;
    const [first, last] = [cover[0].band, cover[cover.length - 1].band];
    const worst = (blame.get(first) ?? 0) > (blame.get(last) ?? 0) ? first : last;
    (once.has(worst) ? twice : once).add(worst);
  }
  return twice;
}

/** The bands whose asks should give way. The asks are as they were on return. */
export function suspectAsks<B extends Band & { ask: number }>(bandsByExpiry: readonly (readonly B[])[]): B[] {
  const clusters = new Clusters<B>();
  const rounds: { violated: B[]; peeled: Set<B> }[] = [];
  const asks = new Map<B, number>();
  do {
    const violations = findViolations(bandsByExpiry);
    const peeled = rounds.length < MOST_ROUNDS ? mostBlamed(violations) : new Set<B>();
    for (const { band, cover } of violations) {
      for (const ask of cover) if (peeled.has(ask.band)) clusters.join(band, ask.band);
    }
    for (const band of peeled) {
      asks.set(band, band.ask);
      band.ask = Infinity;
    }
    rounds.push({ violated: violations.map(({ band }) => band), peeled });
  } while (rounds[rounds.length - 1].peeled.size > 0);
  for (const [band, ask] of asks) band.ask = ask;

  // For each cluster, the quotes to change if peeling stops before each round.
  const costs = new Map<B, number[]>();
  for (const band of asks.keys()) costs.set(clusters.root(band), Array<number>(rounds.length).fill(0));
  rounds.forEach(({ violated, peeled }, round) => {
    const charge = (band: B, from: number, to: number) => {
      const cost = costs.get(clusters.root(band));
      for (let stop = from; cost && stop < to; stop++) cost[stop]++;
    };
    for (const band of violated) charge(band, round, round + 1);
    for (const band of peeled) charge(band, round + 1, rounds.length);
  });
  return rounds.flatMap(({ peeled }, round) =>
    [...peeled].filter((band) => {
      const cost = costs.get(clusters.root(band)) ?? [];
      return round < cost.indexOf(Math.min(...cost));
    }),
  );
}

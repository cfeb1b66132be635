/**
 * Decides which asks to blame for arbitrage. A bid that is too high breaks one condition, its own, but an ask
 * that is too low drags the largest curve under many bids. So the asks most to blame are peeled off in rounds,
 * and each cluster of violations keeps the number of rounds that leaves the fewest quotes to change.
 */
import { groupBy } from "../../numerics/collections";
import { findViolations, type BidAsk, type Violation } from "./index";

/** It bounds the work. A longer run of low asks is repaired by lowering bids. */
const MOST_ROUNDS = 24;

/** A call's working copy, and a member of a cluster by union-find. */
class Suspect<B extends BidAsk> implements BidAsk {
  readonly level: number;
  bid: number;
  ask: number;
  /** This round's share of the violations' sizes, and the number of them in which it is the worse ask. */
  blame = 0;
  votes = 0;
  /** The rounds after which the bid is sound, and the ask is gone. */
  soundAfter = 0;
  peeledAfter = Infinity;
  private parent: Suspect<B> = this;

  constructor(readonly call: B) {
    this.level = call.level;
    this.bid = call.bid;
    this.ask = call.ask;
  }

  get cluster(): Suspect<B> {
    while (this.parent !== this.parent.parent) this.parent = this.parent.parent;
    return this.parent;
  }

  join(other: Suspect<B>): void {
    this.cluster.parent = other.cluster;
  }
}

/** Peels the asks that take the most blame for two or more of the violations. */
function peel<B extends BidAsk>(violations: readonly Violation<Suspect<B>>[], round: number): void {
  for (const { left, right } of violations) {
    if (left) left.blame = left.votes = 0;
    if (right) right.blame = right.votes = 0;
  }
  for (const { excess, left, right, share } of violations) {
    if (left) left.blame += (1 - share) * excess;
    if (right) right.blame += share * excess;
  }
  for (const { left, right } of violations) {
    const worse = left && right && right.blame >= left.blame ? right : (left ?? right);
    if (!worse || ++worse.votes < 2) continue;
    worse.ask = Infinity;
    worse.peeledAfter = round;
  }
}

/** The rounds to keep for one cluster. */
function bestRounds<B extends BidAsk>(members: readonly Suspect<B>[]): number {
  let best = { rounds: 0, changes: Infinity };
  for (let rounds = 0; rounds <= MOST_ROUNDS; rounds++) {
    const changes = members.filter((each) => each.soundAfter > rounds || each.peeledAfter <= rounds).length;
    if (changes < best.changes) best = { rounds, changes };
  }
  return best.rounds;
}

/** The calls whose asks should give way. */
export function suspectAsks<B extends BidAsk>(callsByExpiry: readonly (readonly B[])[]): B[] {
  const candidates = callsByExpiry.map((calls) => calls.map((call) => new Suspect(call)));
  for (let round = 1; round <= MOST_ROUNDS + 1; round++) {
    const violations = findViolations(candidates);
    if (violations.length === 0) break;
    if (round <= MOST_ROUNDS) peel(violations, round);
    for (const { call, left, right } of violations) {
      const [isLeftGone, isRightGone] = [left?.ask === Infinity, right?.ask === Infinity];
      if (left && isLeftGone) call.join(left);
      if (right && isRightGone) call.join(right);
      // A bid that no peeling helps stays violated, and need not be found again.
      call.soundAfter = isLeftGone || isRightGone ? round : Infinity;
      if (call.soundAfter === Infinity) call.bid = 0;
    }
  }

  const involved = candidates.flatMap((calls) =>
    calls.filter(({ soundAfter, peeledAfter }) => soundAfter > 0 || peeledAfter < Infinity),
  );
  const clusters = groupBy(involved, ({ cluster }) => cluster);
  return [...clusters.values()].flatMap((members) => {
    const rounds = bestRounds(members);
    return members.filter(({ peeledAfter }) => peeledAfter <= rounds).map(({ call }) => call);
  });
}

/**
 * The premium for early exercise along one expiry's puts or calls, as a share of the American price. It changes
 * slowly with the strike, so it is computed at a few of them: wherever interpolation is most in doubt against the spread.
 */
import type { RawQuote } from "../chain/quotes";
import { intrinsicValue } from "../contracts/contract";
import { largest } from "../numerics/collections";

interface Node {
  readonly at: number;
  readonly share: number;
}

const MOST_NODES = 9;
/** The error of interpolation that is accepted, as a share of a quote's tolerance. */
const ACCEPTED = 0.3;
/** No share is taken to stay the same along the strikes, even if it is 0 where it is known. */
const LEAST_TREND = 0.003;
/** Neighbouring nodes cannot show a hump between them. It is taken to be this share of theirs, over a unit of distance. */
const UNSEEN = 0.1;

/** The polynomial through the nodes. */
function interpolate(nodes: readonly Node[], at: number): number {
  let sum = 0;
  for (const node of nodes) {
    let term = node.share;
    for (const other of nodes) if (other !== node) term *= (at - other.at) / (node.at - other.at);
    sum += term;
  }
  return sum;
}

/** The mean of the parabolas through the nodes on either side. Their difference shows the error. */
function estimate(nodes: readonly Node[], at: number): { share: number; error: number } {
  const index = nodes.findIndex((node) => node.at >= at);
  if (index <= 0) {
    const end = nodes[index === 0 ? 0 : nodes.length - 1];
    return { share: end.share, error: Math.abs(at - end.at) * Math.max(end.share / 2, LEAST_TREND) };
  }
  const [left, right] = [nodes[index - 1], nodes[index]];
  const line = interpolate([left, right], at);
  const bends = [nodes[index - 2], nodes[index + 1]].flatMap((third) =>
    third ? [interpolate([left, right, third], at) - line] : [],
  );
  const [first = 0, second = first] = bends;
  const unseen =
    UNSEEN * Math.max(left.share, right.share) * (at - left.at) * (right.at - at) * (right.at - left.at);
  return {
    share: Math.min(Math.max(line + (first + second) / 2, 0), 1),
    error: unseen + (bends.length === 1 ? Math.abs(first) / 2 : Math.abs(first - second) / 4),
  };
}

interface CurveTerms {
  readonly spot: number;
  /** The volatility at the money times the root of the time. */
  readonly deviation: number;
  /** The error in a quote's price that would matter. */
  tolerance(quote: RawQuote): number;
  /** Undefined if the method has no value for it. */
  shareOf(quote: RawQuote): number | undefined;
}

/** The share by strike. Undefined if none of the quotes has one. */
export function premiumCurve(quotes: readonly RawQuote[], terms: CurveTerms) {
  /** In deviations near the spot, and ever more slowly in the wings. */
  const place = (strike: number) => Math.asinh(Math.log(strike / terms.spot) / terms.deviation);
  const nodes: Node[] = [];
  const left = new Set(quotes);
  // The nearest to the money comes first. The deepest in it follows, since exercise can set in abruptly.
  const depth = ({ type, strike }: RawQuote) => intrinsicValue(type, terms.spot, strike);
  const deepest = largest(quotes.map(depth));
  const urgency = (quote: RawQuote) => {
    if (nodes.length === 0) return ACCEPTED + 1 / (1 + Math.abs(place(quote.strike)));
    if (deepest > 0 && depth(quote) === deepest) return Infinity;
    return (estimate(nodes, place(quote.strike)).error * quote.ask) / terms.tolerance(quote);
  };
  for (let count = 0; count < MOST_NODES; count++) {
    let [next, most]: [RawQuote | undefined, number] = [undefined, ACCEPTED];
    for (const quote of left) {
      const its = urgency(quote);
      if (its > most) [next, most] = [quote, its];
    }
    if (!next) break;
    left.delete(next);
    const share = terms.shareOf(next);
    if (share === undefined) continue;
    nodes.push({ at: place(next.strike), share });
    nodes.sort((a, b) => a.at - b.at);
  }
  return nodes.length > 0 ? (strike: number) => estimate(nodes, place(strike)).share : undefined;
}

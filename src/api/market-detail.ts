/** What every method's detail says of the market itself. */
import { knownBand } from "../band";
import type { Contract } from "../contracts/contract";
import { statement } from "../findings/describe";
import type { Finding } from "../findings/finding";
import type { Market } from "../pricing/market";
import type { Detail } from "./valuation";

/** Ends a sentence of assumptions with how the inputs were taken. */
export function withNotes(assumes: string, notes: readonly Finding[] = []): string {
  return `${[assumes.slice(0, -1), ...notes.map(statement)].join("; ")}.`;
}

export function withMarket<Own extends Pick<Detail, "assumes">>(
  detail: Own,
  { traded: { model }, source }: Market,
  contract: Contract,
): Own & Pick<Detail, "listedBid" | "listedAsk"> {
  const listed = model.kind === "quoted" ? knownBand(model, contract).listed : undefined;
  return {
    ...detail,
    assumes: withNotes(detail.assumes, source.notes),
    ...(listed && { listedBid: listed.bid, listedAsk: listed.ask < Infinity ? listed.ask : undefined }),
  };
}

/**
 * The carry that the bounds trade on. Where the quotes contradict the one that was typed, it is the fitted model's.
 * Otherwise either may be the truth, since spreads and early exercise blur the quotes' forwards. A hedge then earns the
 * typed carry, and a bound must hold on both.
 */
import { isContradicted } from "../chain/checks/parity-rules";
import type { QuotedMarket } from "../chain/quoted-market";
import type { SettledChain } from "../chain/restate";
import { AmerboundError, attempt } from "../findings/error";
import { DYNAMICS } from "../market/dynamics";
import { once } from "../numerics/once";

/** Forwards that differ by less than this share are the same, but for the rounding of the prices. */
const SAME_FORWARD = 1e-4;

/** The bounds take only the fit's forwards, under the default rule. A failure of its surface is none of theirs. */
function onOwnForwards(typed: QuotedMarket): QuotedMarket | undefined {
  const fitted = attempt(() => typed.fitted(DYNAMICS[0]));
  if (fitted instanceof AmerboundError) return undefined;
  const warnings = fitted.warnings.filter(({ code }) => code !== "repricing-unsettled");
  return warnings.length < fitted.warnings.length ? { ...fitted, warnings } : fitted;
}

export function carryOfBounds(
  { impliesBorrow, gapped, carry }: SettledChain,
  typed: () => QuotedMarket,
): Pick<QuotedMarket, "traded" | "rival"> {
  const isOther = ({ expiries, carry: its }: QuotedMarket) =>
    expiries.some(({ years }) => Math.abs(its.forward(years) / carry.forward(years) - 1) > SAME_FORWARD);
  const other = once(() => {
    const own = impliesBorrow ? onOwnForwards(typed()) : undefined;
    return own && isOther(own) ? own : undefined;
  });
  return isContradicted(gapped, carry)
    ? { traded: () => other() ?? typed(), rival: () => undefined }
    : { traded: typed, rival: other };
}

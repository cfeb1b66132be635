import type { Smile } from "../market/surface";

/** `smile` with `level` + `skew`·ln(K/`forward`) added to the volatility at each strike K. */
export function shiftedSmile(smile: Smile, level: number, skew = 0, forward = 1): Smile {
  const shift = (strike: number) => (skew === 0 ? level : level + skew * Math.log(strike / forward));
  return {
    volatility: (strike) => smile.volatility(strike) + shift(strike),
    evaluate(strike, into) {
      smile.evaluate(strike, into);
      into.volatility += shift(strike);
      into.slope += skew / strike;
      into.curvature -= skew / (strike * strike);
    },
  };
}

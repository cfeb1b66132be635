/** The steps of fitting a model to a market's quotes. It has to give them back, so it takes their own forwards. */
import { heldTest, type Premiums } from "../chain/early-exercise";
import { tellingPairs } from "../chain/forwards/american-forward";
import { measureGaps } from "../chain/forwards/forward-gap";
import type { QuotedMarket } from "../chain/quoted-market";
import { isAloneAtStrike, isTwoSided, type QuotedExpiry, type RawQuote } from "../chain/quotes";
import { restate, type SettledChain } from "../chain/restate";
import { styleOfQuote } from "../chain/style";
import { intrinsicValue } from "../contracts/contract";
import { finding, type Finding } from "../findings/finding";
import type { Dynamics } from "../market/dynamics";
import { once } from "../numerics/once";
import { onOwnForwards } from "./own-forwards";
import { fitSurface } from "./smile/fit-surface";

/** A carry and a surface, with the premiums that were taken out of American quotes to fit them. */
export interface FittedModel extends Pick<QuotedMarket, "kind" | "carry" | "surface" | "premiums"> {
  /** On `carry`. */
  readonly chain: SettledChain;
}

/** A sketch has about this many quotes an expiry. */
const SKETCH_QUOTES = 40;
/** The first has only expiries that are this many times as far off as the one before. */
const SKETCH_SPACING = 1.4;

function spaced(expiries: readonly QuotedExpiry[]): QuotedExpiry[] {
  let next = Infinity;
  const isKept = ({ years }: QuotedExpiry) => {
    if (years * SKETCH_SPACING > next) return false;
    next = years;
    return true;
  };
  return expiries.toReversed().filter(isKept).reverse();
}

function thinned({ quotes, ...expiry }: QuotedExpiry): QuotedExpiry {
  const stride = Math.ceil(quotes.length / SKETCH_QUOTES);
  const strikes = [...new Set(quotes.map(({ strike }) => strike))].filter((_, index) => index % stride === 0);
  return { ...expiry, quotes: quotes.filter(({ strike }) => strikes.includes(strike)) };
}

function modelOf(
  chain: SettledChain,
  expiries: () => readonly QuotedExpiry[],
  premiums?: Premiums,
): FittedModel {
  const surface = once(() => fitSurface(chain, expiries(), premiums));
  return { kind: "quoted", carry: chain.carry, chain, surface, premiums };
}

export class Calibrator {
  /** The market on the quotes' own forwards, with the premiums of a tree. For European quotes it is final. */
  readonly first: QuotedMarket;
  /** `first`, fitted quickly to a few of its quotes. */
  readonly sketch: () => FittedModel;

  /** Both are on the carry as typed. */
  constructor(
    private readonly typed: QuotedMarket,
    private readonly chain: SettledChain,
  ) {
    const own = onOwnForwards(chain);
    this.first = own.carry === chain.carry ? typed : this.marketOf(modelOf(own, () => this.first.expiries));
    this.sketch = () => modelOf(own, () => spaced(this.first.expiries).map(thinned));
  }

  /** The American quotes whose premiums `refit` needs, by expiry and rising strike. */
  americanQuotes(): Map<number, RawQuote[]> {
    const { carry, paired } = this.chain;
    const pairs = new Map(paired.map((expiry) => [expiry.years, expiry.pairs]));
    const byExpiry = new Map<number, RawQuote[]>();
    for (const { years, quotes } of this.first.expiries) {
      const isHeld = heldTest(carry, years);
      const isFitted = (quote: RawQuote, index: number, all: RawQuote[]) =>
        intrinsicValue(quote.type, carry.spot, quote.strike) === 0 ||
        (isAloneAtStrike(all, index) && isHeld(quote));
      const priced = quotes.map(({ source }) => source).filter(isTwoSided);
      const telling = tellingPairs(pairs.get(years) ?? [], years, carry).flatMap(({ call, put }) => [
        call,
        put,
      ]);
      const needed = [...new Set([...telling, ...priced.filter(isFitted)])]
        .filter((quote) => styleOfQuote(this.chain, quote) === "american")
        .sort((a, b) => a.strike - b.strike);
      if (needed.length > 0) byExpiry.set(years, needed);
    }
    return byExpiry;
  }

  /** Fits the forwards and the surface to the quotes less `premiums`. A sketch's surface has only a few of them. */
  refit(premiums: Premiums, isSketch: boolean): FittedModel {
    const own = onOwnForwards({ ...this.chain, gapped: measureGaps(this.chain, premiums) }, premiums);
    const gaps = new Map(own.gapped.map(({ years, gap }) => [years, gap]));
    const expiries = this.first.expiries.map((expiry) => ({ ...expiry, gap: gaps.get(expiry.years) }));
    return modelOf(own, () => (isSketch ? expiries.map(thinned) : expiries), premiums);
  }

  /** `dynamics` is the rule that gave the model's premiums. */
  marketOf({ carry, chain, surface, premiums }: FittedModel, dynamics?: Dynamics): QuotedMarket {
    const { typed } = this;
    const last = typed.expiries[typed.expiries.length - 1].years;
    const source = { ...chain.source };
    if (carry !== typed.carry) {
      if (source.forwards === "none") source.forwards = "estimate";
      else source.borrow = carry.yields.zeroRate(last) - typed.carry.yields.zeroRate(last);
    }
    // `repair=off` has passed the quotes as they stand. The model's own carry is no reason to refuse them.
    const restated = restate({ ...chain, source, mayRepair: true, impliesBorrow: false });
    const overridden = typed.warnings.flatMap((warning): Finding[] =>
      warning.code === "another-forward" && source.borrow !== undefined
        ? [finding("borrow-implied", { argument: warning.argument }, warning.figures)]
        : [],
    );
    return {
      ...typed,
      ...restated,
      warnings: [...overridden, ...restated.warnings],
      surface,
      premiums,
      dynamics,
    };
  }
}

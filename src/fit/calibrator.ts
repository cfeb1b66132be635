/**
 * The steps of fitting a model to a market's quotes. The bounds keep the carry as typed, since a hedge earns the real
 * dividends whatever the quotes imply. A model has to give the quotes back, so it takes their own forwards.
 */
import { heldTest, type Premiums } from "../chain/early-exercise";
import { tellingPairs } from "../chain/forwards/american-forward";
import { withBorrow } from "../chain/forwards/borrow";
import { gapOf, type GappedExpiry } from "../chain/forwards/forward-gap";
import type { QuotedMarket } from "../chain/quoted-market";
import type { QuotedExpiry, RawQuote } from "../chain/quotes";
import { gapsOn, premiumsAt, restate, type CarrySource, type ScreenedChain } from "../chain/restate";
import { intrinsicValue } from "../contracts/contract";
import { finding, type Finding } from "../findings/finding";
import type { Carry } from "../market/carry";
import type { Dynamics } from "../market/dynamics";
import type { Surface } from "../market/surface";
import { once } from "../numerics/once";
import { ownForwards } from "./own-forwards";
import { fitSurface } from "./smile/fit-surface";
import { readSlice } from "./smile/read-slice";

/** A carry and a surface, with the premiums that were taken out of American quotes to fit them. */
export interface FittedModel {
  readonly kind: "quoted";
  readonly carry: Carry;
  surface(): Surface;
  /** With the gaps that `carry` leaves. */
  readonly gapped: readonly GappedExpiry[];
  readonly premiums?: Premiums;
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

export function surfaceOn(
  carry: Carry,
  { rounding, horizon }: ScreenedChain,
  expiries: readonly QuotedExpiry[],
  premiums?: Premiums,
): Surface {
  const slices = expiries.map((expiry) =>
    readSlice(expiry, {
      carry,
      rounding,
      gap: expiry.gap ?? 0,
      implied: expiry.forward,
      premiums: premiums?.get(expiry.years),
    }),
  );
  return fitSurface(slices, carry, horizon);
}

export class Calibrator {
  /** The market on the quotes' own forwards, with the premiums of a tree. For European quotes it is final. */
  readonly first: QuotedMarket;
  private readonly firstGaps: readonly GappedExpiry[];

  /** `gapped` has the gaps on the typed carry. */
  constructor(
    private readonly typed: QuotedMarket,
    private readonly chain: ScreenedChain,
    gapped: readonly GappedExpiry[],
    private readonly source: CarrySource,
    private readonly impliesBorrow: boolean,
  ) {
    const own = this.onOwnForwards(gapped);
    const surface = once(() => surfaceOn(own.carry, chain, this.first.expiries));
    this.firstGaps = own.gapped;
    this.first = own.carry === typed.carry ? typed : this.marketOf({ ...own, surface });
  }

  /** `first`, fitted quickly to a few of its quotes. */
  sketch(): FittedModel {
    const { kind, carry, expiries } = this.first;
    const surface = once(() => surfaceOn(carry, this.chain, spaced(expiries).map(thinned)));
    return { kind, carry, surface, gapped: this.firstGaps };
  }

  /** The American quotes whose premiums `refit` needs, by expiry and rising strike. */
  americanQuotes(): Map<number, RawQuote[]> {
    const { carry } = this.typed;
    const pairs = new Map(this.chain.paired.map((expiry) => [expiry.years, expiry.pairs]));
    const byExpiry = this.first.expiries.map(({ years, quotes }) => {
      const isHeld = heldTest(carry, years);
      const priced = quotes.map(({ source }) => source).filter(({ bid, ask }) => bid > 0 && ask < Infinity);
      const isAlone = (index: number) =>
        [-1, 1].every((step) => priced[index + step]?.strike !== priced[index].strike);
      const needed = new Set([
        ...tellingPairs(pairs.get(years) ?? [], years, carry).flatMap(({ call, put }) => [call, put]),
        ...priced.filter(
          (quote, index) =>
            intrinsicValue(quote.type, carry.spot, quote.strike) === 0 || (isAlone(index) && isHeld(quote)),
        ),
      ]);
      return [
        years,
        [...needed].filter(this.chain.exercise.isAmerican).sort((a, b) => a.strike - b.strike),
      ] as const;
    });
    return new Map(byExpiry.filter(([, quotes]) => quotes.length > 0));
  }

  /** Fits the forwards and the surface to the quotes less `premiums`. A sketch's surface has only a few of them. */
  refit(premiums: Premiums, isSketch: boolean): FittedModel {
    const own = this.onOwnForwards(gapsOn(this.typed.carry, this.chain, premiums), premiums);
    const gaps = new Map(own.gapped.map(({ years, gap }) => [years, gap]));
    const expiries = this.first.expiries.map((expiry) => ({ ...expiry, gap: gaps.get(expiry.years) }));
    return {
      ...own,
      premiums,
      surface: once(() =>
        surfaceOn(own.carry, this.chain, isSketch ? expiries.map(thinned) : expiries, premiums),
      ),
    };
  }

  /** `dynamics` is the rule that gave the model's premiums. */
  marketOf({ carry, gapped, surface, premiums }: FittedModel, dynamics?: Dynamics): QuotedMarket {
    const { typed, source } = this;
    const last = typed.expiries[typed.expiries.length - 1].years;
    const borrow =
      carry === typed.carry ? undefined : carry.yields.zeroRate(last) - typed.carry.yields.zeroRate(last);
    const own: CarrySource =
      source.forwards === "none" && borrow !== undefined
        ? { ...source, forwards: "estimate" }
        : { ...source, borrow };
    // `repair=off` has passed the quotes as they stand. The model's own carry is no reason to refuse them.
    const restated = restate({ ...this.chain, mayRepair: true }, gapped, carry, { ...own, dynamics });
    const overridden = typed.warnings.flatMap((warning): Finding[] =>
      warning.code === "another-forward" && own.borrow !== undefined
        ? [finding("borrow-implied", { argument: warning.argument }, warning.figures)]
        : [],
    );
    return { ...typed, ...restated, warnings: [...overridden, ...restated.warnings], surface, premiums };
  }

  private onOwnForwards(
    measured: readonly GappedExpiry[],
    premiums?: Premiums,
  ): Omit<FittedModel, "surface"> {
    const typed = this.typed.carry;
    const forwards = this.impliesBorrow
      ? ownForwards(measured, typed, (years) => premiumsAt(years, this.chain, premiums))
      : [];
    const carry = withBorrow(typed, forwards);
    const gapped = measured.map((expiry) => ({
      ...expiry,
      gap: gapOf(expiry.implied, carry.forward(expiry.years)),
    }));
    return { kind: "quoted", carry, gapped };
  }
}

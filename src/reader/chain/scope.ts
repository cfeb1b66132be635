/** One range is one underlying at one time. These checks refuse a mixture, or leave the strays out with their reason. */
import { VOLATILITY_LIMIT } from "../../findings/guards";
import { CLOSE, OPENING, type Instant } from "../../contracts/calendar";
import { settlesInMorning } from "../../contracts/roots";
import { refusal } from "../../findings/error";
import { finding, type Where } from "../../findings/finding";
import { groupBy } from "../../numerics/collections";
import { median } from "../../numerics/median";
import { currencyCode } from "../cells/labels";
import { fromPercent } from "../cells/numerals";
import { place } from "../cells/tidy";
import { isPriced, type Entry, type Listing } from "./entry";

const CLASS_SUFFIX = /(?:PM|W|P|Q|\d)$/;

const placeOf = (entry: Entry, where: Where) => place(where, entry.row, entry.column);
export const isLive = (entry: Entry) => entry.leftOut === undefined;

function distinct<Value>(
  entries: readonly Entry[],
  valueOf: (entry: Entry) => Value | undefined,
): Map<Value, Entry> {
  const firsts = new Map<Value, Entry>();
  for (const entry of entries) {
    const value = valueOf(entry);
    if (value !== undefined && !firsts.has(value)) firsts.set(value, entry);
  }
  return firsts;
}

function lacking({ strike, point, time, type }: Entry) {
  if (strike === undefined && !point) return "strike";
  if (time === undefined) return "expiry";
  return type === undefined ? "type" : undefined;
}

export function leaveOutIncomplete(entries: readonly Entry[], where: Where): void {
  for (const entry of entries) {
    const field = lacking(entry);
    if (field) entry.leftOut = finding(`quote-without-${field}`, placeOf(entry, where));
  }
  const priced = entries.filter(isPriced);
  const incomplete = priced.filter((entry) => !isLive(entry));
  if (2 * incomplete.length <= priced.length) return;
  const [first] = incomplete;
  throw refusal("incomplete-quotes", placeOf(first, where), { lacks: lacking(first) ?? "type" });
}

/** Refuses several underlyings, leaves adjusted contracts out, and moves morning contracts to 09:30. Returns the ticker. */
export function settleClasses(entries: readonly Entry[], where: Where): string | undefined {
  const classOf = (entry: Entry) => entry.root ?? entry.underlying;
  const classes = distinct(entries, classOf);
  const familyOf = (root: string) => {
    const base = root.replace(CLASS_SUFFIX, "");
    return classes.has(base) || settlesInMorning(base) ? base : root;
  };
  const underlyings = distinct(entries, (entry) => entry.underlying);
  const names = underlyings.size > 0 ? underlyings : classes;
  const [first, second] = groupBy(names, ([root]) => familyOf(root)).values();
  if (second) {
    throw refusal("mixed-underlyings", place(where, second[0][1].row), {
      first: first[0][0],
      second: second[0][0],
    });
  }
  const sizes = [...groupBy(entries, (entry) => entry.contractSize)].filter(([size]) => size !== undefined);
  const [usualSize] = sizes.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  // An underlying's ticker alone does not tell the monthly class from the weekly, unless both are there.
  const hasClasses = classes.size > 1 || entries.some((entry) => entry.root);
  const adjusted = new Set([...classes.keys()].filter((root) => /\d$/.test(root) && familyOf(root) !== root));
  for (const entry of entries) {
    const root = classOf(entry) ?? "";
    if (adjusted.has(root) || (entry.contractSize ?? usualSize) !== usualSize)
      entry.leftOut ??= finding("adjusted-contract", placeOf(entry, where));
    if (
      hasClasses &&
      settlesInMorning(root) &&
      typeof entry.time === "object" &&
      entry.time.seconds === undefined
    )
      entry.time = { day: entry.time.day, seconds: OPENING };
  }
  // A vendor's number for the underlying is no ticker.
  const tickers = [...names.keys(), ...classes.keys()].map(familyOf);
  return tickers.find((ticker) => /[A-Z]/.test(ticker))?.replace(/^[.^$]/, "");
}

/** The time of the quotes, by their own column. Of several days, `asof` must pick one. */
export function settleQuoteDate(
  entries: readonly Entry[],
  asof: Instant | undefined,
  where: Where,
): Instant | undefined {
  const days = distinct(entries, (entry) => entry.quotedAt?.day);
  const [first, second] = days;
  if (second && !(asof && days.has(asof.day))) {
    throw refusal("mixed-quote-days", place(where, second[1].row), { first: first[0], second: second[0] });
  }
  const day = second ? asof?.day : first?.[0];
  let latest: Instant | undefined;
  for (const entry of entries) {
    const { quotedAt } = entry;
    if (quotedAt && quotedAt.day !== day)
      entry.leftOut ??= finding("quoted-another-day", placeOf(entry, where), { day: quotedAt.day });
    else if (quotedAt && (!latest || (quotedAt.seconds ?? 0) > (latest.seconds ?? 0))) latest = quotedAt;
  }
  return latest;
}

export function checkCurrency({ entries, holds }: Listing, signs: ReadonlySet<string>, where: Where): void {
  if (holds === "vol") return;
  const named = [...distinct(entries, (entry) => entry.currency).keys()].map(currencyCode);
  const mixed = [named, [...signs].map(currencyCode)].find(
    (codes) => codes.length > 1 || codes.includes("btc") || codes.includes("eth"),
  );
  if (mixed) {
    throw refusal("mixed-currencies", where, { currencies: mixed.slice(0, 3) });
  }
}

export const timeKey = ({ time }: Entry) =>
  typeof time === "object" ? -(time.day + (time.seconds ?? CLOSE) / 1e5) : time;

/** A grid has one cell for each strike and expiry, so a second that disagrees is a fault of its layout. */
export function checkRepeatedEdges(entries: readonly Entry[], where: Where): void {
  const priced = entries.filter((entry) => isLive(entry) && isPriced(entry) && !entry.point);
  const clashes: [Entry, Entry][] = [];
  for (const expiry of groupBy(priced, timeKey).values()) {
    const seen = new Map<number, Entry>();
    for (const entry of expiry) {
      const key = (entry.strike ?? 0) * (entry.type === "call" ? 1 : -1);
      const twin = seen.get(key);
      if (!twin) seen.set(key, entry);
      else if (twin.bid > entry.ask || entry.bid > twin.ask || twin.volatility !== entry.volatility)
        clashes.push([twin, entry]);
    }
  }
  if (clashes.length === 0) return;
  const [twin, entry] = clashes[0];
  throw refusal("repeated-edge", placeOf(entry, where), {
    row: twin.row + 1,
    column: twin.column + 1,
    type: entry.type,
    count: clashes.length,
  });
}

/** Between this and the limit of a bare volatility, a typical one could be a decimal or in percent. */
const SURELY_DECIMAL = 3;
/** No smile is this many times above or below its typical volatility. */
const OUT_OF_SCALE = 20;

/** Makes every volatility a decimal. A header's % sign decides only where the size does not: Excel keeps 25% as 0.25. */
export function settleVolatilities({ entries, saysPercent }: Listing, where: Where): void {
  const quoted = entries.filter((entry) => isLive(entry) && entry.volatility !== undefined);
  const bare = quoted.filter((entry) => !entry.hasPercentSign);
  const typicalOf = (some: readonly Entry[]) => median(some.map((entry) => entry.volatility ?? 0));
  const typical = typicalOf(bare);
  if (typical >= (saysPercent ? 1 : VOLATILITY_LIMIT)) {
    for (const entry of bare) entry.volatility = fromPercent(entry.volatility ?? 0);
  } else if (typical > SURELY_DECIMAL) {
    throw refusal("volatility-without-unit", placeOf(bare[0], where), { typical });
  }
  const usual = typicalOf(quoted);
  const strays = quoted.filter(
    ({ volatility = 0 }) => volatility > usual * OUT_OF_SCALE || volatility < usual / OUT_OF_SCALE,
  );
  // Feeds write a tiny volatility where their solver failed, which is no sign of other units.
  const misfits = strays.filter(({ volatility = 0 }) => volatility > usual / (OUT_OF_SCALE * 25));
  if (misfits.length > quoted.length / 10) {
    throw refusal("mixed-volatility-units", placeOf(misfits[0], where));
  }
  for (const entry of strays) entry.leftOut = finding("volatility-out-of-scale", placeOf(entry, where));
}

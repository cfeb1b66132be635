/** One range is one underlying at one time. These checks refuse a mixture, or leave the strays out with their reason. */
import { AmerboundError, brief } from "../../errors";
import { median } from "../../numerics/median";
import { shown, VOLATILITY_LIMIT } from "../cells";
import { CLOSE, isoDate, OPENING, type Instant } from "./dates";
import { groupBy, isPriced, type Entry, type Listing } from "./entry";
import { currencyCode } from "./labels";
import { fromPercent } from "./numerals";
import { place } from "./tidy";

/** Index options that settle on the opening prices. Their weekly and quarterly classes settle at the close. */
const MORNING_ROOTS = new Set(["SPX", "NDX", "RUT", "DJX", "MNX", "VIX", "VIXW"]);
const CLASS_SUFFIX = /(?:PM|W|P|Q|\d)$/;

const placeOf = (entry: Entry, name: string) => place(name, entry.row, entry.column);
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

export function leaveOutIncomplete(entries: readonly Entry[], name: string): void {
  for (const entry of entries) {
    if (entry.strike === undefined) entry.leftOut = "no strike";
    else if (entry.time === undefined) entry.leftOut = "no expiry";
    else if (entry.type === undefined) entry.leftOut = "no type";
  }
  const priced = entries.filter(isPriced);
  const incomplete = priced.filter((entry) => !isLive(entry));
  if (2 * incomplete.length <= priced.length) return;
  const [first] = incomplete;
  throw new AmerboundError(
    `${placeOf(first, name)}: this quote has ${first.leftOut}, and most of the others are incomplete too. Give every row its expiry, strike and type.`,
  );
}

/** Refuses several underlyings, leaves adjusted contracts out, and moves morning contracts to 09:30. */
export function settleClasses(entries: readonly Entry[], name: string): void {
  const classOf = (entry: Entry) => entry.root ?? entry.underlying;
  const classes = distinct(entries, classOf);
  const familyOf = (root: string) => {
    const base = root.replace(CLASS_SUFFIX, "");
    return classes.has(base) || MORNING_ROOTS.has(base) ? base : root;
  };
  const underlyings = distinct(entries, (entry) => entry.underlying);
  const names = underlyings.size > 0 ? underlyings : classes;
  const [first, second] = groupBy(names, ([root]) => familyOf(root)).values();
  if (second) {
    throw new AmerboundError(
      `${name}, row ${second[0][1].row + 1}: the range mixes ${shown(first[0][0])} and ${shown(second[0][0])}. Keep the quotes of one underlying.`,
    );
  }
  const sizes = [...groupBy(entries, (entry) => entry.contractSize)].filter(([size]) => size !== undefined);
  const [usualSize] = sizes.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  // An underlying's ticker alone does not tell the monthly class from the weekly, unless both are there.
  const hasClasses = classes.size > 1 || entries.some((entry) => entry.root);
  const adjusted = new Set([...classes.keys()].filter((root) => /\d$/.test(root) && familyOf(root) !== root));
  for (const entry of entries) {
    const root = classOf(entry) ?? "";
    if (adjusted.has(root) || (entry.contractSize ?? usualSize) !== usualSize)
      entry.leftOut ??= "adjusted contract, with another deliverable";
    if (
      hasClasses &&
      MORNING_ROOTS.has(root) &&
      typeof entry.time === "object" &&
      entry.time.seconds === undefined
    )
      entry.time = { day: entry.time.day, seconds: OPENING };
  }
}

/** The time of the quotes, by their own column. Of several days, `asof` must pick one. */
export function settleQuoteDate(
  entries: readonly Entry[],
  asof: Instant | undefined,
  name: string,
): Instant | undefined {
  const days = distinct(entries, (entry) => entry.quotedAt?.day);
  const [first, second] = days;
  if (second && !(asof && days.has(asof.day))) {
    throw new AmerboundError(
      `${name}, row ${second[1].row + 1}: the range has quotes of ${isoDate(first[0])} and of ${isoDate(second[0])}. Keep one day's, or pick a day with the option asof.`,
    );
  }
  const day = second ? asof?.day : first?.[0];
  let latest: Instant | undefined;
  for (const entry of entries) {
    const { quotedAt } = entry;
    if (quotedAt && quotedAt.day !== day) entry.leftOut ??= `quoted on ${isoDate(quotedAt.day)}`;
    else if (quotedAt && (!latest || (quotedAt.seconds ?? 0) > (latest.seconds ?? 0))) latest = quotedAt;
  }
  return latest;
}

export function checkCurrency({ entries, holds }: Listing, signs: ReadonlySet<string>, name: string): void {
  if (holds === "vol") return;
  const named = [...distinct(entries, (entry) => entry.currency).keys()].map(currencyCode);
  const mixed = [named, [...signs].map(currencyCode)].find(
    (codes) => codes.length > 1 || codes.includes("btc") || codes.includes("eth"),
  );
  if (mixed) {
    throw new AmerboundError(
      `${name}: the range has amounts in ${mixed
        .slice(0, 3)
        .map((code) => code.slice(0, 8).toUpperCase())
        .join(
          " and ",
        )}. Convert the premiums to the currency of the strikes and the spot, or give volatilities with "quotes=vol".`,
    );
  }
}

export const timeKey = ({ time }: Entry) =>
  typeof time === "object" ? -(time.day + (time.seconds ?? CLOSE) / 1e5) : time;

/** A few doubles are for the arbitrage repair. Many mean that a column which tells the rows apart was not understood. */
export function checkDoubles({ entries, layout }: Listing, name: string): void {
  const priced = entries.filter((entry) => isLive(entry) && isPriced(entry));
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
  if (layout === "grid" ? clashes.length === 0 : clashes.length < Math.max(3, priced.length / 10)) return;
  const [twin, entry] = clashes[0];
  throw new AmerboundError(
    `${placeOf(entry, name)}: row ${twin.row + 1} column ${twin.column + 1} quotes the same ${entry.type} differently (${clashes.length} such). Keep one underlying at one time, and tell calls from puts with a type column.`,
  );
}

/** Between this and the limit of a bare volatility, a typical one could be a decimal or in percent. */
const SURELY_DECIMAL = 3;
/** No smile is this many times above or below its typical volatility. */
const OUT_OF_SCALE = 20;

/** Makes every volatility a decimal. A header's % sign decides only where the size does not: Excel keeps 25% as 0.25. */
export function settleVolatilities({ entries, saysPercent }: Listing, name: string): void {
  const quoted = entries.filter((entry) => isLive(entry) && entry.volatility !== undefined);
  const bare = quoted.filter((entry) => !entry.hasPercentSign);
  const typicalOf = (some: readonly Entry[]) => median(some.map((entry) => entry.volatility ?? 0));
  const typical = typicalOf(bare);
  if (typical >= (saysPercent ? 1 : VOLATILITY_LIMIT)) {
    for (const entry of bare) entry.volatility = fromPercent(entry.volatility ?? 0);
  } else if (typical > SURELY_DECIMAL) {
    throw new AmerboundError(
      `${placeOf(bare[0], name)}: volatilities near ${brief(typical)} may be decimals or percent. Put % in their header or the corner label, or write them as text such as "350%".`,
    );
  }
  const usual = typicalOf(quoted);
  const strays = quoted.filter(
    ({ volatility = 0 }) => volatility > usual * OUT_OF_SCALE || volatility < usual / OUT_OF_SCALE,
  );
  // Feeds write a tiny volatility where their solver failed, which is no sign of other units.
  const misfits = strays.filter(({ volatility = 0 }) => volatility > usual / (OUT_OF_SCALE * 25));
  if (misfits.length > quoted.length / 10) {
    throw new AmerboundError(
      `${placeOf(misfits[0], name)}: this is out of scale with the other volatilities. Write them all as decimals or all in percent; if they are prices, add "quotes=price".`,
    );
  }
  for (const entry of strays) entry.leftOut = "volatility out of scale with the others";
}

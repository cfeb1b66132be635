/** What a column of quotes means, from its header and a sample of its cells. */
import type { OptionType } from "../../market/contract";
import type { ExerciseStyle } from "../../market/quotes";
import { isMissing, isPercentText, parseNumber } from "../cells";
import type { Cell } from "../job";
import { parseDate } from "./dates";
import { currencyCode, isCurrencyWord, isPercentWord, withoutUnits, wordsOf } from "./labels";
import { parseSymbol } from "./symbols";
import { parseTime } from "./times";

/** Each role's headers in their `canonical` form, the preferred first. A header may serve several roles. */
const HEADERS = {
  strike:
    "strike strikeprice strikek strikelevel exerciseprice strk strkprice k x basispreis ausubungspreis prixdexercice exercise",
  expiry:
    "exp expdate dateexp expt contractexp exdate expdatetime exptime exptimestamp xprydate enddate expday expmonth contractmonth lasttradedateorcontractmonth " +
    "lasttradingday echeance verfall verfallstag falligkeit years yearsexp yearfraction yte " +
    "timeexp ttm tte t tau tenor term days dte dtm daysexp daysuntilexp calendardays " +
    "months monthsexp weeks time month",
  type: "type callput putcall cp pc cpflag putcallind callputflag putcallflag callorput putorcall right typ optntp contracttype kind flag side",
  bid: "bid bidprice bidpremium closebid closingbid lastbid geld achat",
  ask: "ask askprice askpremium closeask closingask lastask brief vente",
  price:
    "price prices premium mid midprice midpoint mark markprice settle settleprice settlement settlementprice " +
    "dailysettlementprice dailysettlemprice sttlmprice settl close closeprice closingprice clsprice last lastprice lastsale " +
    "lasttradeprice lasttradedprice ltp value quote",
  vol: "iv midiv ivmid markiv ivmark ivm blackvol bsvol bsiv smvvol midvol volmid sigma vol",
  bidVol: "bidiv ivbid ivb bidvol volbid",
  askVol: "askiv ivask iva askvol volask",
  forward:
    "forward forwardprice fwd fwdprice impliedforward impliedfwd impfwd ifwd forwards f future futures futureprice futuresprice",
  symbol:
    "symbol contractsymbol occsymbol osisymbol osi occ localsymbol ticker instrumentname instrument contractname contract security code description name series",
  root: "root rootsymbol tradingclass class",
  underlying:
    "underlyingsymbol underlyingticker underlying undsymbol actsymbol tckrsymb stock symbol ticker secid",
  spot: "spot spotprice underlyingprice underlyinglast underlyinglastprice underlyingclose underlyingvalue activeunderlyingprice stockprice stkprice undprice indexprice undrlygprice underlying s",
  quotedAt:
    "quotedatetime quotereadtime quotetimestamp quotetime quotedate asof asofdate valuationdate valuedate pricingdate pricedate " +
    "datadate tradedate traddate businessdate snapshotdate snapshottime date datetime timestamp",
  style: "style exercisestyle exercise exercisetype exertyp type",
  settlement: "amsettlement amsettled ampm settlement settlementtype settlementtime settle exptime",
  contractSize: "contractsize multiplier sharespercontract csize",
  currency: "premiumcurrency pricecurrency quotecurrency currency ccy crncy",
};

export type Role = keyof typeof HEADERS;

export interface Column {
  readonly index: number;
  readonly header: string;
  readonly role: Role;
  /** Among columns of one role, the lowest is taken. */
  readonly rank: number;
  readonly side?: OptionType;
  readonly isPercent: boolean;
  readonly currency?: string;
  readonly isEmpty: boolean;
}

export const VALUE_ROLES: readonly Role[] = ["bid", "ask", "price", "vol", "bidVol", "askVol"];

const ROLES_BY_HEADER = new Map<string, { role: Role; rank: number }[]>();
for (const [role, headers] of Object.entries(HEADERS) as [Role, string][]) {
  headers.split(" ").forEach((header, rank) => {
    ROLES_BY_HEADER.set(header, [...(ROLES_BY_HEADER.get(header) ?? []), { role, rank }]);
  });
}

const NOISE = /^(?:best|options?|opt|market|mkt|cf|the|of|to|in|eod|pts|points|dd|mm|yy|yyyy|yyyymmdd|\d+)$/;
const LAST_RANK = 1000;

function canonical(words: readonly string[]): string {
  return (
    words
      .join("")
      .replace(/^(?:option|best|market|px)(?=.)/, "")
      .replace(/(?:px|pric|prc|pr)$/, "price")
      .replace(/dt$/, "date")
      .replace(/^strikes$/, "strike")
      .replace("offer", "ask")
      .replace(/volatilit(?:y|ies|e|at)|vols|vola/, "vol")
      .replace(/imp(?:lied|l)?vol|ivol/, "iv")
      .replace(/expirations?|expiries|expiry|expires?|expir|maturity|maturities/, "exp")
      .replace(/toexp/, "exp")
      .replace(/yrs/, "years")
      // The unit is read from the header itself.
      .replace(/^(?:exp|timeexp|time|tenor|term|tt[em]|tau|t)(?:years?|months|weeks|days|[ymwd])$/, "ttm")
  );
}

export function typeIn(cell: Cell | undefined): OptionType | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^(?:c|ce|ca|calls?|call option)$/i.test(cell)) return "call";
  return /^(?:p|pe|pa|puts?|put option)$/i.test(cell) ? "put" : undefined;
}

export function styleIn(cell: Cell | undefined): ExerciseStyle | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^(?:e|eu|eur|euro|european)$/i.test(cell)) return "european";
  return /^(?:a|am|amer|american)$/i.test(cell) ? "american" : undefined;
}

export const isMorningMark = (cell: Cell | undefined) =>
  cell === 1 || /^(?:a\.?m\b.*|open|morning|true|y|yes)$/i.test(String(cell));

/** The roles that a header may have, and the side that it names. An empty list of roles with a side is a bare "Call". */
function meaningOf(words: readonly string[]): { roles: { role: Role; rank: number }[]; side?: OptionType } {
  const plain = withoutUnits(words).filter((word) => !NOISE.test(word));
  const whole = canonical(plain);
  const roles = ROLES_BY_HEADER.get(whole);
  if (roles) return { roles };
  const sideWord =
    plain.find((word) => typeIn(word)) ??
    /^(?:call|put)s?(?!ym|et)|(?:call|put)s?$|^[cp](?=bid|ask)/.exec(whole)?.[0];
  if (!sideWord) return { roles: [] };
  const rest = plain.includes(sideWord)
    ? canonical(plain.filter((word) => word !== sideWord))
    : canonical([whole.replace(sideWord, "")]);
  const bare = [{ role: "price", rank: 0 } as const, { role: "symbol", rank: 0 } as const];
  return { roles: rest === "" ? bare : (ROLES_BY_HEADER.get(rest) ?? []), side: typeIn(sideWord) };
}

export const rolesNamed = (header: Cell | undefined) =>
  meaningOf(wordsOf(header)).roles.map(({ role }) => role);
export const sideNamed = (header: Cell | undefined) => meaningOf(wordsOf(header)).side;
export const namesValue = (header: Cell | undefined) =>
  rolesNamed(header).some((role) => VALUE_ROLES.includes(role));
export const namesStrike = (header: Cell | undefined) => rolesNamed(header).includes("strike");

export const isWords = (cells: readonly Cell[]) =>
  !cells.some((cell) => typeof cell === "number" || isPercentText(cell));

/** Headers of the other tables that a sheet may hold: positions, scenarios, curves and dividends. */
const OTHER_HEADER = /^(?:quantity|qty|position|scenario|skew|(?:zero )?rate|yield|amount|dividends?)\W*$/i;

/** Whether a tidy row heads the columns of some table, of quotes or not. */
export function isHeaderRow(cells: readonly Cell[]): boolean {
  if (!isWords(cells)) return false;
  const filled = cells.filter((cell) => cell !== null);
  if (filled.length < 2) return false;
  const named = filled.filter((cell) => !typeIn(cell) && !isMissing(cell));
  const roles = named.flatMap(rolesNamed);
  const known = named.filter((cell) => rolesNamed(cell).length > 0 || OTHER_HEADER.test(String(cell)));
  // A line such as "Ticker, XYZ, Expiry, 2025-03-21" is a title.
  return (
    (roles.includes("strike") || roles.includes("ask") || 2 * known.length > filled.length) &&
    !filled.some((cell) => parseTime(cell))
  );
}

function most(sample: readonly Cell[], test: (cell: Cell) => unknown): boolean {
  return 2 * sample.filter(test).length > sample.length;
}

const isNumber = (cell: Cell) => parseNumber(cell) !== undefined;
const repeats = (sample: readonly Cell[]) => 2 * new Set(sample).size <= sample.length;

/** Whether the cells bear out a role that the header allows. Where a header has one meaning, bad cells are errors later. */
function fits(role: Role, header: string, sample: readonly Cell[]): boolean {
  switch (role) {
    case "strike":
      return header !== "exercise" || most(sample, isNumber);
    case "price":
      return (
        !/^(?:calls?|puts?|[cp]|settle(?:ment)?|quote|value)$/.test(header) ||
        sample.length === 0 ||
        most(sample, isNumber)
      );
    case "expiry":
      // A "Time" column of dates is the time of the last trade, and a "Month" of 6 may be June.
      if (header === "time") return most(sample, (cell) => typeof parseTime(cell) === "number");
      if (/month$|^exptime$/.test(header)) return most(sample, (cell) => parseDate(cell));
      return true;
    case "type":
      return most(sample, typeIn) || (header === "type" && !most(sample, styleIn) && sample.length > 0);
    case "symbol":
      return most(sample, (cell) => parseSymbol(cell)) || (!most(sample, isNumber) && !repeats(sample));
    case "underlying":
      return (
        (header === "secid" || !most(sample, isNumber)) &&
        repeats(sample) &&
        !most(sample, (cell) => parseSymbol(cell))
      );
    case "spot":
    case "forward":
      return most(sample, isNumber);
    case "quotedAt":
      return most(sample, (cell) => parseDate(cell));
    case "style":
      return most(sample, styleIn);
    case "settlement":
      return (
        header.startsWith("am") || most(sample, (cell) => /^(?:[ap]\.?m\b.*|open|close)$/i.test(String(cell)))
      );
    default:
      return true;
  }
}

/** Of several columns with one role, the cells may show a better one than the header's rank does. */
function handicap(role: Role, words: readonly string[], sample: readonly Cell[], rows: number): number {
  if (sample.length === 0) return LAST_RANK;
  if (role === "type") return most(sample, typeIn) ? 0 : 2 * LAST_RANK;
  if (role === "symbol") return most(sample, (cell) => parseSymbol(cell)) ? 0 : 2 * LAST_RANK;
  if (role === "expiry") return most(sample, (cell) => parseDate(cell)) ? 0 : LAST_RANK / 2;
  // A block of inputs beside the quotes may have a "Strike" too.
  if (role === "strike" && 4 * sample.length < rows) return LAST_RANK;
  // Cboe DataShop gives a snapshot at 15:45 beside the close.
  return words.some((word) => /^\d{4}$/.test(word)) ? 0.5 : 0;
}

/** Each meaning that a column has. `cells` are some from under the header. */
export function columnsAt(index: number, header: Cell, cells: readonly Cell[]): Column[] {
  const words = wordsOf(header);
  const sample = cells.filter((cell) => cell !== null && cell !== header && !isMissing(cell));
  const { roles, side } = meaningOf(words);
  const plain = canonical(words.filter((word) => !NOISE.test(word)));
  const meanings = roles.filter(({ role }) => fits(role, plain, sample));
  if (meanings.length === 0) {
    // Types and symbols show themselves under any header.
    if (sample.length > 0 && sample.every((cell) => typeIn(cell)))
      meanings.push({ role: "type", rank: LAST_RANK });
    else if (most(sample.slice(0, 9), (cell) => parseSymbol(cell)))
      meanings.push({ role: "symbol", rank: LAST_RANK });
  }
  const currency = words.find(isCurrencyWord);
  return meanings.map(({ role, rank }) => ({
    index,
    header: String(header ?? ""),
    role,
    rank: rank + handicap(role, words, sample, cells.length),
    side,
    isPercent: words.some(isPercentWord),
    currency: currency && currencyCode(currency),
    isEmpty: sample.length === 0,
  }));
}

/** What brokers' exports of positions do differently. */

/** The reader never asks whose file it has, so each entry must be safe in any. Patterns but `symbols` are of folded text. */
interface Broker {
  /** Patterns of its option symbols in capitals, with the groups root, year, month or letter, day, type and strike. */
  readonly symbols?: readonly string[];
  /** A title or a footer, in a file whose dates put the month first. */
  readonly monthFirst?: RegExp;
  /** The labels of the account's balances, which stand among the positions. */
  readonly balances?: RegExp;
}

/** The futures markets' letters for January to December. */
export const MONTH_LETTERS = "FGHJKMNQUVXZ";

const ROOT = "(?<root>[A-Z.]+)";
const STRIKE = "(?<strike>\\d+(?:\\.\\d+)?)";
const CP = "(?<type>[CP])";
const CALL_PUT = "(?<type>CALL|PUT)";
const YYMMDD = "(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)";
const MM_DD_YY = "(?<month>\\d\\d)[-/](?<day>\\d\\d)[-/](?<year>\\d\\d(?:\\d\\d)?)";
const M_D_YYYY = "(?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>\\d{4})";

export const BROKERS = Object.values<Broker>({
  fidelity: { monthFirst: /^date downloaded/, balances: /^\w+\*\*$/ },
  clearingStatements: {
    // PUT AAPL 01/16/26 100 APPLE INC, and PUT AAPL 00100.00 APPLE INC EXP 01-16-26
    symbols: [
      `^${CALL_PUT} (?<root>[A-Z.]+\\d?) +${MM_DD_YY} +${STRIKE}(?: |$)`,
      `^${CALL_PUT} (?<root>[A-Z.]+\\d?) ${STRIKE} .*EXP ${MM_DD_YY}$`,
    ],
  },
  // AAPL 260116 100.00P
  moomoo: { symbols: [`^${ROOT} ${YYMMDD} ${STRIKE}${CP}$`] },
  // AAPL16Jan26P100.00
  questrade: { symbols: [`^${ROOT}(?<day>\\d\\d?)(?<month>[A-Z]{3})(?<year>\\d\\d)${CP}${STRIKE}$`] },
  robinhood: {
    // AAPL 1/16/2026 Put $100.00, and AAPL $100 Put 1/16/2026
    symbols: [
      `^${ROOT} ${M_D_YYYY} ${CALL_PUT} \\$${STRIKE}$`,
      `^${ROOT} \\$${STRIKE} ${CALL_PUT} ${M_D_YYYY}$`,
    ],
  },
  saxo: {
    // AAPL/16F26P100:xcbf
    symbols: [
      `^(?<root>[A-Z]+\\d?)/(?<day>\\d\\d)(?<letter>[${MONTH_LETTERS}])(?<year>\\d\\d)${CP}${STRIKE}:[A-Z]{4}$`,
    ],
  },
  schwab: {
    // AAPL 01/16/2026 100.00 P
    symbols: [
      `^\\$?(?<root>[A-Z][A-Z\\d./]*) (?<month>\\d\\d)/(?<day>\\d\\d)/(?<year>\\d{4}) (?<strike>\\d+\\.\\d+) ${CP}$`,
    ],
    monthFirst: /^positions for /,
  },
  // ./ESZ5 EW4U5 250926P6400
  tastytrade: {
    symbols: [`^\\.(?<root>/[A-Z\\d]+?[${MONTH_LETTERS}]\\d) ?[A-Z\\d]+ +${YYMMDD}${CP}${STRIKE}$`],
  },
  thinkorswim: {
    monthFirst: /^(?:position|account) statement for /,
    balances: /^(?:overall p\/l|bp adjustment|overnight futures bp|available dollars|net liquidating)/,
  },
  // AAPL 260116 P 100.00, as Vanguard writes it too
  tradeStation: { symbols: [`^(?<root>[A-Z][A-Z.]*) ${YYMMDD} ${CP} ${STRIKE}$`] },
});

/** A symbol that is plainly of another market: a coin's, India's, or Bloomberg's or Saxo's with another place. */
export const NOT_US_SYMBOL =
  /^[A-Z_]+-\d|[\d ][CP]E$|^\S+ (?!US)[A-Z]{2} \d|^[A-Z]+\d[A-Z]+ |\d:(?!XCBF)[A-Z]{4}$/;

/** What brokers' exports of positions do differently. */

/** The reader never asks whose file it has, so each entry must be safe in any. Patterns but `symbols` are of folded text. */
interface Broker {
  /** Its option symbols in capitals, with the groups root, year, month or letter, day, type and strike. */
  readonly symbols?: readonly RegExp[];
  /** A title or a footer, in a file whose dates put the month first. */
  readonly monthFirst?: RegExp;
  /** The labels of the account's balances, which stand among the positions. */
  readonly balances?: RegExp;
}

const STRIKE = "(?<strike>\\d+(?:\\.\\d+)?)";
const MONTH_FIRST = "(?<month>\\d\\d)[-/](?<day>\\d\\d)[-/](?<year>\\d\\d(?:\\d\\d)?)";
/** The futures markets' letters for January to December. */
export const MONTH_LETTERS = "FGHJKMNQUVXZ";

const BY_NAME: Readonly<Record<string, Broker>> = {
  fidelity: { monthFirst: /^date downloaded/, balances: /^\w+\*\*$/ },
  clearingStatements: {
    // PUT AAPL 01/16/26 100 APPLE INC, and PUT AAPL 00100.00 APPLE INC EXP 01-16-26
    symbols: [
      `^(?<type>CALL|PUT) (?<root>[A-Z.]+\\d?) +${MONTH_FIRST} +${STRIKE}(?: |$)`,
      `^(?<type>CALL|PUT) (?<root>[A-Z.]+\\d?) ${STRIKE} .*EXP ${MONTH_FIRST}$`,
    ].map((pattern) => new RegExp(pattern)),
  },
  moomoo: {
    // AAPL 260116 100.00P
    symbols: [
      new RegExp(`^(?<root>[A-Z.]+) (?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d) ${STRIKE}(?<type>[CP])$`),
    ],
  },
  questrade: {
    // AAPL16Jan26P100.00
    symbols: [
      new RegExp(`^(?<root>[A-Z.]+)(?<day>\\d\\d?)(?<month>[A-Z]{3})(?<year>\\d\\d)(?<type>[CP])${STRIKE}$`),
    ],
  },
  robinhood: {
    // AAPL 1/16/2026 Put $100.00, and AAPL $100 Put 1/16/2026
    symbols: [
      `^(?<root>[A-Z.]+) (?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>\\d{4}) (?<type>CALL|PUT) \\$${STRIKE}$`,
      `^(?<root>[A-Z.]+) \\$${STRIKE} (?<type>CALL|PUT) (?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>\\d{4})$`,
    ].map((pattern) => new RegExp(pattern)),
  },
  saxo: {
    // AAPL/16F26P100:xcbf
    symbols: [
      new RegExp(
        `^(?<root>[A-Z]+\\d?)/(?<day>\\d\\d)(?<letter>[${MONTH_LETTERS}])(?<year>\\d\\d)(?<type>[CP])${STRIKE}:[A-Z]{4}$`,
      ),
    ],
  },
  schwab: {
    // AAPL 01/16/2026 100.00 P
    symbols: [
      new RegExp(
        `^\\$?(?<root>[A-Z][A-Z\\d./]*) (?<month>\\d\\d)/(?<day>\\d\\d)/(?<year>\\d{4}) (?<strike>\\d+\\.\\d+) (?<type>[CP])$`,
      ),
    ],
    monthFirst: /^positions for /,
  },
  tastytrade: {
    // ./ESZ5 EW4U5 250926P6400
    symbols: [
      new RegExp(
        `^\\.(?<root>/[A-Z\\d]+?[${MONTH_LETTERS}]\\d) ?[A-Z\\d]+ +(?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?<type>[CP])${STRIKE}$`,
      ),
    ],
  },
  thinkorswim: {
    monthFirst: /^(?:position|account) statement for /,
    balances: /^(?:overall p\/l|bp adjustment|overnight futures bp|available dollars|net liquidating)/,
  },
  tradeStation: {
    // AAPL 260116 P 100.00, as Vanguard writes it too
    symbols: [
      new RegExp(
        `^(?<root>[A-Z][A-Z.]*) (?<year>\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d) (?<type>[CP]) ${STRIKE}$`,
      ),
    ],
  },
};

export const BROKERS = Object.values(BY_NAME);

/** A symbol that is plainly of another market: a coin's, India's, or Bloomberg's or Saxo's with another place. */
export const NOT_US_SYMBOL =
  /^[A-Z_]+-\d|[\d ][CP]E$|^\S+ (?!US)[A-Z]{2} \d|^[A-Z]+\d[A-Z]+ |\d:(?!XCBF)[A-Z]{4}$/;

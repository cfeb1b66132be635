/** The tables of positions in a range. A statement has several, among its trades, balances and other tables. */
import { refusal } from "../../findings/error";
import { finding, type Where } from "../../findings/finding";
import { parseDate } from "../cells/dates";
import { folded } from "../cells/labels";
import type { Cell, Range } from "../cells/range";
import { isMissing, isNumber } from "../cells/values";
import { isHeaderRow } from "../tables/columns";
import { EVENTS_TITLE, POSITIONS_TITLE } from "../vocabulary/books";
import { columnsOf, rolesOf, type BookRole } from "./columns";
import { Row } from "./row";
import { parseKind } from "./words";

interface Table {
  readonly headerRow: number;
  readonly title: string;
  readonly roles: ReadonlySet<BookRole>;
  /** Whether each of its rows says that it is a header, data or a total. */
  readonly isTagged: boolean;
  readonly body: number[];
}

/** A Flex statement's records that open and close a file, an account and a section. */
const ENVELOPE = /^[BE]O[FAS]$/;
const FLEX_POSITIONS = "post";

const filled = (cells: readonly Cell[] = []) => cells.filter((cell) => cell !== null);
const isTitle = (cells: readonly Cell[] | undefined) =>
  filled(cells).length === 1 && !filled(cells).some(isNumber);
const hasTag = (cells: readonly Cell[], tag: RegExp) =>
  cells.slice(0, 2).some((cell) => tag.test(String(cell)));

const hasQuantity = (roles: ReadonlySet<BookRole>) =>
  roles.has("quantity") || (roles.has("long") && roles.has("short"));
const hasInstrument = (roles: ReadonlySet<BookRole>) =>
  (["type", "symbol", "name", "strike", "underlying"] as const).some((role) => roles.has(role));
const isBook = ({ roles }: Pick<Table, "roles">) => hasQuantity(roles) && hasInstrument(roles);
const isBookByAmount = ({ roles }: Table) =>
  roles.has("amount") && hasInstrument(roles) && (roles.has("mark") || roles.has("strike"));

/** The roles that a row names, if it heads a table of any kind. */
function headerRoles(rows: Range, row: number): Set<BookRole> | undefined {
  const cells = rows[row];
  if (cells.some(isNumber) || filled(cells).length < 2) return undefined;
  const named = cells.map(rolesOf).filter(({ length }) => length > 0);
  const roles = new Set(named.flat().map(({ key }) => key));
  if (named.length > 1 && isBook({ roles })) return roles;
  if (hasTag(cells, /^header$/i)) return roles;
  const isData = (cell: Cell) =>
    isMissing(cell) || parseDate(cell) || (parseKind(cell) && rolesOf(cell).length === 0);
  if (cells.some(isData)) return undefined;
  const followsBreak = row === 0 || rows[row - 1].length === 0 || isTitle(rows[row - 1]);
  return named.length > 1 || (followsBreak && (isHeaderRow(cells) || named.length > 0)) ? roles : undefined;
}

function tablesIn(rows: Range): Table[] {
  const tables: Table[] = [];
  let opened = "";
  rows.forEach((cells, row) => {
    const last = tables.at(-1);
    const mayBeFlex = last?.isTagged !== false || opened !== "" || cells[0] === "BOF";
    if (mayBeFlex && ENVELOPE.test(String(cells[0]))) {
      opened = String(cells[1]);
      return;
    }
    const roles = last?.isTagged && hasTag(cells, /^data$/i) ? undefined : headerRoles(rows, row);
    if (!roles) {
      if (cells.length > 0 && (!last?.isTagged || hasTag(cells, /^data$/i))) last?.body.push(row);
      return;
    }
    const isTagged = hasTag(cells, /^header$/i);
    const above = isTitle(rows[row - 1]) ? filled(rows[row - 1])[0] : opened;
    const title = isTagged ? cells.find((cell) => !/^header$/i.test(String(cell))) : above;
    if (isTitle(rows[row - 1]) && last?.body.at(-1) === row - 1) last.body.pop();
    tables.push({ headerRow: row, title: folded(String(title)), roles, isTagged, body: [] });
  });
  return tables;
}

function refuseHeaders(tables: readonly Table[], where: Where): never {
  const nearest = tables.toSorted((a, b) => b.roles.size - a.roles.size).at(0)?.roles ?? new Set<BookRole>();
  const headers = [
    ...(hasQuantity(nearest) ? [] : [["quantity"]]),
    ...(hasInstrument(nearest) ? [] : [["type", "symbol"]]),
  ];
  throw refusal("missing-headers", where, { headers });
}

/** The rows of each table of positions. `typed` is the range before it was tidied. */
export function sectionsOf(rows: Range, typed: Range, where: Where) {
  const tables = tablesIn(rows);
  const books = tables.filter(tables.some(isBook) ? isBook : isBookByAmount);
  if (books.length === 0) refuseHeaders(tables, where);
  const titled = books.filter(({ title }) => POSITIONS_TITLE.test(title) || title === FLEX_POSITIONS);
  const headers = new Set(books.map(({ headerRow }) => rows[headerRow].join()));
  const isEvents = ({ title, roles, headerRow }: Table) =>
    EVENTS_TITLE.test(title) ||
    (roles.has("event") &&
      !(roles.has("value") && rows[headerRow].some((cell) => /mark/i.test(String(cell)))));
  // One table alone is the book, even if it lists the trades that made it.
  const isAlone = headers.size === 1 && !books[0].isTagged;
  const held = isAlone
    ? books
    : books.some(({ isTagged }) => isTagged) && titled.length > 0
      ? titled
      : books.filter((table) => titled.includes(table) || !isEvents(table));
  if (held.length === 0) throw refusal("no-open-positions", where);
  const sections = held.map(({ headerRow, body }) => {
    const columns = columnsOf(rows, headerRow, body, where);
    return body.map((index) => new Row(columns, index, rows[index], typed[index], where));
  });
  // Where no title says which table holds the positions, the choice is a guess.
  const passedOver = books
    .filter((table) => titled.length === 0 && !held.includes(table) && !EVENTS_TITLE.test(table.title))
    .map(({ headerRow }) => headerRow + 1);
  const warnings = passedOver.length > 0 ? [finding("events-passed-over", where, { rows: passedOver })] : [];
  return { sections, warnings };
}

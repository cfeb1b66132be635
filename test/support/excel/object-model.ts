/** As much of Excel's object model as the add-in uses, under the names that Office.js sends. It computes nothing. */

const SHEET_ROWS = 1_048_576;
const USUAL_WIDTH = 48;
const BLANK = { value: "", format: "General" };

export const excelError = (code) => Object.assign(new Error(code), { code });

const columnName = (index) =>
  (index < 26 ? "" : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
const columnIndex = (name) => [...name].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;

/** What Excel makes of something typed into a cell. */
function enter(entry, format) {
  if (typeof entry !== "string" || entry === "") return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (format === "@") return { value: entry };
  if (/^[=+@]|^-\D/.test(entry)) return { value: 0, formula: entry };
  return { value: Number.isNaN(Number(entry)) ? entry : Number(entry) };
}

class Range {
  constructor(sheet, row, column, rows = 1, columns = 1) {
    Object.assign(this, {
      Worksheet: sheet,
      RowIndex: row,
      ColumnIndex: column,
      RowCount: rows,
      ColumnCount: columns,
    });
  }

  get Address() {
    const {
      Worksheet: sheet,
      RowIndex: row,
      ColumnIndex: column,
      RowCount: rows,
      ColumnCount: columns,
    } = this;
    const name = /^\w+$/.test(sheet.Name) ? sheet.Name : `'${sheet.Name.replaceAll("'", "''")}'`;
    const [left, right] = [columnName(column), columnName(column + columns - 1)];
    if (rows === SHEET_ROWS) return `${name}!${left}:${right}`;
    return `${name}!${left}${row + 1}${rows * columns > 1 ? `:${right}${row + rows}` : ""}`;
  }

  map(read) {
    return Array.from({ length: this.RowCount }, (_, row) =>
      Array.from({ length: this.ColumnCount }, (_, column) =>
        read(this.Worksheet.cell(this.RowIndex + row, this.ColumnIndex + column)),
      ),
    );
  }

  update(matrix, change) {
    for (const row of matrix) this._ValidateArraySize(matrix.length, row.length);
    matrix.forEach((entries, row) =>
      entries.forEach((entry, column) => {
        const place = [this.RowIndex + row, this.ColumnIndex + column];
        const cell = this.Worksheet.cell(...place);
        if (entry !== null) this.Worksheet.cells.set(String(place), { ...cell, ...change(entry, cell) });
      }),
    );
  }

  get Values() {
    return this.map((cell) => cell.value);
  }
  get Formulas() {
    return this.map((cell) => cell.formula ?? cell.value);
  }
  set Formulas(matrix) {
    this.update(matrix, (entry, cell) => ({ formula: undefined, ...enter(entry, cell.format) }));
  }
  get NumberFormat() {
    return this.map((cell) => cell.format);
  }
  set NumberFormat(matrix) {
    this.update(matrix, (format) => ({ format }));
  }

  get Format() {
    const setBold = (bold) =>
      this.update(
        this.map(() => bold),
        () => ({ bold }),
      );
    const setWidth = (points) => (this.Worksheet.columnWidths[this.ColumnIndex] = points);
    const width = this.Worksheet.columnWidths[this.ColumnIndex] ?? USUAL_WIDTH;
    return {
      get ColumnWidth() {
        return width;
      },
      Font: {
        set Bold(bold) {
          setBold(bold);
        },
      },
      set ColumnWidth(points) {
        setWidth(points);
      },
    };
  }

  GetCell(row, column) {
    return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex + column);
  }
  GetAbsoluteResizedRange(rows, columns) {
    return new Range(this.Worksheet, this.RowIndex, this.ColumnIndex, rows, columns);
  }
  GetRow(row) {
    return this.GetCell(row, 0).GetAbsoluteResizedRange(1, this.ColumnCount);
  }
  GetBoundingRect(other) {
    const span = (index, count) => {
      const first = Math.min(this[index], other[index]);
      return [first, Math.max(this[index] + this[count], other[index] + other[count]) - first];
    };
    const [[row, rows], [column, columns]] = [
      span("RowIndex", "RowCount"),
      span("ColumnIndex", "ColumnCount"),
    ];
    return new Range(this.Worksheet, row, column, rows, columns);
  }
  GetSpillingToRangeOrNullObject() {
    return this.Worksheet.workbook.spills[this.Address] ?? null;
  }
  _ValidateArraySize(rows, columns) {
    if (rows !== this.RowCount || columns !== this.ColumnCount) throw excelError("InvalidArgument");
  }
  Select() {
    this.Worksheet.workbook.selection = this;
  }

  GetUsedRangeOrNullObject() {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const isWithin = (index, first, count) => index >= first && index < first + count;
    for (const [place, cell] of this.Worksheet.cells) {
      const [row, column] = place.split(",").map(Number);
      if (cell.value === "" && !cell.formula) continue;
      if (
        !isWithin(row, this.RowIndex, this.RowCount) ||
        !isWithin(column, this.ColumnIndex, this.ColumnCount)
      )
        continue;
      [top, left, bottom, right] = [
        Math.min(top, row),
        Math.min(left, column),
        Math.max(bottom, row),
        Math.max(right, column),
      ];
    }
    return bottom < 0 ? null : new Range(this.Worksheet, top, left, bottom - top + 1, right - left + 1);
  }
}

/** A table, or one of its columns. Its range starts with the headers, and it has no totals. */
function tableOf(Name, range) {
  const column = (name) => {
    const index = range.Values[0].indexOf(name);
    if (index < 0) throw excelError("ItemNotFound");
    return tableOf(name, range.GetCell(0, index).GetAbsoluteResizedRange(range.RowCount, 1));
  };
  return {
    Name,
    Id: Name,
    Columns: { GetItem: column },
    GetRange: () => range,
    GetHeaderRowRange: () => range.GetRow(0),
    GetDataBodyRange: () =>
      range.GetCell(1, 0).GetAbsoluteResizedRange(range.RowCount - 1, range.ColumnCount),
  };
}

class Worksheet {
  cells = new Map();
  columnWidths = [];

  constructor(workbook, name) {
    Object.assign(this, { workbook, Name: name, Id: name });
  }

  cell(row, column) {
    return this.cells.get(`${row},${column}`) ?? BLANK;
  }
  GetCell(row, column) {
    return new Range(this, row, column);
  }
  Activate() {
    this.workbook.active = this;
  }

  GetRange(address) {
    const match = /^([A-Z]{1,3})(\d*)(?::([A-Z]{1,3})(\d*))?$/.exec(address.replaceAll("$", ""));
    if (!match) throw excelError("InvalidArgument");
    const [, left, top, right = left, bottom = top] = match;
    const rows = top ? bottom - top + 1 : SHEET_ROWS;
    return new Range(
      this,
      top ? top - 1 : 0,
      columnIndex(left),
      rows,
      columnIndex(right) - columnIndex(left) + 1,
    );
  }
}

export class Workbook {
  sheets = [];
  names = {};
  tables = {};
  /** By the address of the cell that spills. */
  spills = {};
  is1904 = false;
  calculations = [];
  /** How often the add-in has registered for each event of the sheets. */
  registrations = { changed: 0, calculated: 0, deleted: 0 };
  Application = { Calculate: (type) => void this.calculations.push(type) };
  Names = {
    GetItem: (Name) => ({ Name, Id: Name, GetRange: () => this.names[Name] }),
    GetItemOrNullObject: (name) => (this.names[name] ? this.Names.GetItem(name) : null),
  };
  Tables = {
    GetItem: (name) => {
      if (!this.tables[name]) throw excelError("ItemNotFound");
      return tableOf(name, this.tables[name]);
    },
    GetItemOrNullObject: (name) => (this.tables[name] ? this.Tables.GetItem(name) : null),
  };
  Settings = {};
  Functions = {
    Date: (year, month, day) => {
      const origin = this.is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
      return { Value: (Date.UTC(year, month - 1, day) - origin) / 86_400_000 };
    },
  };
  Worksheets = {
    items: this.sheets,
    _RegisterDataChangedEvent: () => this.registrations.changed++,
    _RegisterCalculatedEvent: () => this.registrations.calculated++,
    _RegisterDeletedEvent: () => this.registrations.deleted++,
    GetActiveWorksheet: () => this.active,
    GetItem: (name) => this.sheet(name),
    Add: (name) => this.sheets[this.sheets.push(new Worksheet(this, name)) - 1],
  };

  /** `contents` gives each sheet's values from A1. */
  constructor(contents) {
    for (const [name, rows] of Object.entries(contents)) {
      const { cells } = this.Worksheets.Add(name);
      rows.forEach((values, row) =>
        values.forEach((value, column) => cells.set(`${row},${column}`, { ...BLANK, value: value ?? "" })),
      );
    }
    this.active = this.sheets[0];
    this.selection = this.active.GetCell(0, 0);
  }

  sheet(name) {
    const sheet = this.sheets.find(({ Name }) => Name.toLowerCase() === name.toLowerCase());
    if (!sheet) throw excelError("ItemNotFound");
    return sheet;
  }

  GetSelectedRange() {
    return this.selection;
  }
}

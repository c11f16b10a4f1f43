import type { Source } from "../sources/source.js";
import { cellName, columnOfName, holdsCell, parseRange, type CellRange, SHEET_COLUMNS } from "./address.js";
import { cellValue } from "./cell-value.js";
import { OwnHeader } from "./own-header.js";
import { Style } from "./own-styles.js";
import type { Workbook } from "./workbook.js";
import { type XmlAttributes, parsePart, RichText } from "./xml.js";
import type { Part } from "./zip.js";

/** The cells of a sheet. Rows and columns without any are left out, so a stray cell far away costs nothing. */
export interface Sheet {
  /** The row in the sheet of each row here. */
  readonly rows: number[];
  readonly columns: Map<number, unknown[]>;
  readonly merges: CellRange[];
  /** The number of rows that stay in view, which in our own workbooks are the header. */
  frozen: number;
  /** Laid out as typeframe wrote it. Then nothing needs guessing, and text and empty rows are meant as they stand. */
  ours: boolean;
  hasFormulas: boolean;
  /** What to tell the user if this sheet is the one that is read. */
  readonly notices: string[];
}

export async function readSheet(source: Source, book: Workbook, part: Part, area: CellRange): Promise<Sheet> {
  const sheet = await parseSheet(source, book, part, area, book.ours);
  return sheet.ours === book.ours ? sheet : parseSheet(source, book, part, area, false);
}

async function parseSheet(
  source: Source,
  book: Workbook,
  part: Part,
  area: CellRange,
  ours: boolean,
): Promise<Sheet> {
  const sheet: Sheet = {
    rows: [],
    columns: new Map(),
    merges: [],
    frozen: 0,
    ours,
    hasFormulas: false,
    notices: [],
  };
  const own = new OwnHeader();
  /** The cells that hold the results of uncalculated array formulas. Only the first of each has the formula. */
  let arrays: CellRange[] = [];
  const { rows, columns } = sheet;
  const rich = new RichText();
  const errors = new Tally();
  const uncalculated = new Tally();
  let [row, column] = [-1, -1];
  let cell: XmlAttributes = {};
  let stored: string | undefined;
  let hasFormula = false;

  // Each cell of the frame takes a slot, even an empty one.
  const requireRoom = (): void => source.requireUnpacked(8 * rows.length * columns.size);
  const enter = (): void => {
    if (rows.at(-1) === row) return;
    if (!(row > (rows.at(-1) ?? -1))) throw new Error(`its row ${row + 1} is out of order`);
    rows.push(row);
  };
  const put = (): void => {
    if (stored === undefined && !hasFormula) return;
    if (ours) own.add(row, column, Number(cell.s) === Style.Header, sheet.frozen);
    if (!holdsCell(area, row, column)) return;
    const isPlaceholder =
      book.uncalculated &&
      stored === "0" &&
      (cell.t ?? "n") === "n" &&
      (hasFormula || arrays.some((range) => holdsCell(range, row, column)));
    let value: unknown = null;
    if (cell.t === "e") errors.add(`${stored} in`, row, column);
    else if (isPlaceholder) uncalculated.add("in", row, column);
    else if (stored !== undefined && (stored !== "" || /str/i.test(cell.t ?? "")))
      value = cellValue(book, cell, stored);
    else if (hasFormula) uncalculated.add("in", row, column);
    else return;
    // A formula that gives "" is how a sheet leaves a cell empty.
    if (value === "" && !ours) return;
    enter();
    let cells = columns.get(column);
    if (!cells) columns.set(column, (cells = []));
    if (cells.length < rows.length - 1) requireRoom();
    cells[rows.length - 1] = value;
  };

  await parsePart(source, part, {
    open(tag, attributes) {
      if (tag === "c") {
        cell = attributes;
        column = cell.r === undefined ? column + 1 : columnOfName(cell.r);
        if (!(column >= 0 && column < SHEET_COLUMNS)) throw new Error(`it has a cell named ${cell.r}`);
        [stored, hasFormula] = [undefined, false];
      } else if (tag === "row") {
        [row, column] = [attributes.r === undefined ? row + 1 : +attributes.r - 1, -1];
        if (arrays.length > 0) arrays = arrays.filter(({ bottom }) => bottom >= row);
        if (ours && row >= area.top && row <= area.bottom) enter();
      } else if (tag === "f") {
        hasFormula = sheet.hasFormulas = true;
        const range = book.uncalculated && attributes.t === "array" && parseRange(attributes.ref ?? "");
        if (range) arrays.push(range);
      } else if (tag === "pane") sheet.frozen = Number(attributes.ySplit ?? 0);
      else if (tag === "mergeCell") sheet.merges.push(...[parseRange(attributes.ref ?? "") ?? []].flat());
      else rich.open(tag);
    },
    close(tag, text) {
      if (tag === "v") stored = text;
      else if (tag === "c") put();
      else if (tag === "is") [stored, cell] = [rich.take(), { ...cell, t: "inlineStr" }];
      else rich.close(tag, text);
    },
  });
  requireRoom();
  sheet.ours &&= own.isIntact(sheet.frozen, sheet.merges);
  if (errors.count > 0) sheet.notices.push(`cells that hold an error are null: ${String(errors)}.`);
  if (uncalculated.count > 0) {
    sheet.notices.push(
      `formulas that were never calculated are null: ${String(uncalculated)}. Open the file in Excel and save it.`,
    );
  }
  return sheet;
}

class Tally {
  count: number = 0;
  #first: string = "";

  add(what: string, row: number, column: number): void {
    if (this.count++ === 0) this.#first = `${what} ${cellName(row, column)}`;
  }

  toString(): string {
    return this.count > 1 ? `${this.#first} and ${this.count - 1} more` : this.#first;
  }
}

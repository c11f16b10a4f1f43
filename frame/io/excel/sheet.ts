import type { Source } from "../sources/source.js";
import { cellName, columnOfName, parseRange, type Range, SHEET_COLUMNS } from "./address.js";
import { numberCell } from "./number-formats.js";
import { REVIVERS } from "./own-styles.js";
import type { Workbook } from "./workbook.js";
import { type Attributes, parsePart, RichText, unescapeText } from "./xml.js";
import type { Part } from "./zip.js";

/** The cells of a sheet. Rows and columns without any are left out, so a stray cell far away costs nothing. */
export interface Sheet {
  /** The row in the sheet of each row here. */
  readonly rows: number[];
  readonly columns: Map<number, unknown[]>;
  readonly merges: Range[];
  /** The number of rows that stay in view, which in our own workbooks are the header. */
  frozen: number;
}

export async function readSheet(source: Source, book: Workbook, part: Part, area: Range): Promise<Sheet> {
  const sheet: Sheet = { rows: [], columns: new Map(), merges: [], frozen: 0 };
  const { rows, columns } = sheet;
  const rich = new RichText();
  const errors = new Tally();
  const uncalculated = new Tally();
  let [row, column] = [-1, -1];
  let cell: Attributes = {};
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
    if (row < area.top || row > area.bottom || column < area.left || column > area.right) return;
    if (stored === undefined && !hasFormula) return;
    let value: unknown = null;
    if (cell.t === "e") errors.add(`${stored} in`, row, column);
    else if (stored !== undefined && (stored !== "" || /str/i.test(cell.t ?? "")))
      value = valueOf(book, cell, stored);
    else if (hasFormula) uncalculated.add("in", row, column);
    else return;
    // A formula that gives "" is how a sheet leaves a cell empty.
    if (value === "" && !book.ours) return;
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
        if (book.ours && row >= area.top && row <= area.bottom) enter();
      } else if (tag === "f") hasFormula = true;
      else if (tag === "pane") sheet.frozen = Number(attributes.ySplit ?? 0);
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
  if (errors.count > 0) source.task.notify(`cells that hold an error are null: ${String(errors)}.`);
  if (uncalculated.count > 0) {
    source.task.notify(
      `formulas that were never calculated are null: ${String(uncalculated)}. Open the file in Excel and save it.`,
    );
  }
  return sheet;
}

function valueOf(
  book: Workbook,
  { t: type = "n", s: style = "0", r: name }: Attributes,
  stored: string,
): unknown {
  const revive = book.ours && REVIVERS[+style];
  if (revive) return revive(stored);
  if (type === "inlineStr") return stored;
  if (type === "str") return unescapeText(stored);
  if (type === "b") return stored === "1" || stored === "true";
  if (type === "d" && /^T?\d\d:/.test(stored)) return stored.replace("T", "");
  const value =
    type === "s"
      ? book.strings[+stored]
      : type === "d"
        ? Date.parse(/T[^Z+-]*$/.test(stored) ? `${stored}Z` : stored)
        : +stored;
  if (typeof value === "string") return value;
  if (value === undefined || Number.isNaN(value))
    throw new Error(`its cell ${name} holds ${JSON.stringify(stored)}`);
  if (type === "d") return new Date(value);
  // Other programs write long ids with all their digits.
  if (!book.ours && /^-?\d{16,}$/.test(stored) && String(value) !== stored) return BigInt(stored);
  return numberCell(value, book.styles[+style] ?? "number", book.from1904);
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

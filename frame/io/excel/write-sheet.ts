import { cellReader, prepareToReadAll } from "../../engine/values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import type { Place } from "../stored/place.js";
import { taggedJson } from "../stored/tagged-json.js";
import { cellName, columnLetters, SHEET_COLUMNS, SHEET_ROWS } from "./address.js";
import { serialOf } from "./number-formats.js";
import { Style } from "./own-styles.js";

const MAX_TEXT = 32_767;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

interface Heading {
  readonly place: Place;
  readonly data: Data;
  readonly left: number;
  /** The number of columns under a group, or 0 for a column itself. */
  readonly span: number;
}

/** The content of a worksheet, a row at a time. A group is a header merged over its columns. */
export function* sheetXml(root: Place, frame: GroupData): Generator<string> {
  const headings = headingsOf(root, frame, 0);
  const leaves = headings.filter(({ span }) => span === 0);
  const depth = headings.reduce((most, { place }) => Math.max(most, place.path.length), 0);
  requireRoom(root.verb, "rows", frame.length + depth, SHEET_ROWS);
  requireRoom(root.verb, "columns", leaves.length, SHEET_COLUMNS);
  if (depth > 0) {
    const pane = `<pane ySplit="${depth}" topLeftCell="A${depth + 1}" activePane="bottomLeft" state="frozen"/>`;
    const widths = leaves.map(
      (leaf, k) => `<col min="${k + 1}" max="${k + 1}" width="${widthOf(leaf)}" customWidth="1"/>`,
    );
    yield `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews><cols>${widths.join("")}</cols>`;
  }
  yield "<sheetData>";
  for (let row = 0; row < depth; row++) {
    const cells = headings.filter(({ place }) => place.path.length === row + 1);
    yield `<row r="${row + 1}">${cells.map(({ place, left }) => `<c r="${cellName(row, left)}"${textCell(place, place.path[row], Style.Header)}`).join("")}</row>`;
  }
  prepareToReadAll(frame);
  const columns = leaves.map(({ place, data, left }) => ({
    place,
    data,
    read: cellReader(data),
    letters: columnLetters(left),
  }));
  for (let i = 0; i < frame.length; i++) {
    const row = depth + i + 1;
    let xml = `<row r="${row}">`;
    for (const { place, data, read, letters } of columns) {
      const value = read(i);
      if (value !== null) xml += `<c r="${letters}${row}"${cellXml(place, data, value)}`;
    }
    yield `${xml}</row>`;
  }
  yield "</sheetData>";
  const merges = headings.flatMap(({ place: { path }, left, span }) => {
    const [first, last] = [
      cellName(path.length - 1, left),
      span > 0 ? cellName(path.length - 1, left + span - 1) : cellName(depth - 1, left),
    ];
    return first === last ? [] : [`<mergeCell ref="${first}:${last}"/>`];
  });
  if (merges.length > 0) yield `<mergeCells count="${merges.length}">${merges.join("")}</mergeCells>`;
}

function headingsOf(parent: Place, group: GroupData, left: number): Heading[] {
  return group.columns.flatMap((data, k) => {
    const place = parent.child(group.names[k]);
    const inner = data.type === "group" ? headingsOf(place, data, left) : [];
    const heading = { place, data, left, span: inner.filter(({ span }) => span === 0).length };
    left += Math.max(1, heading.span);
    return [heading, ...inner];
  });
}

function requireRoom(verb: string, what: string, count: number, limit: number): void {
  if (count <= limit) return;
  const problem = `the sheet would have ${count.toLocaleString("en")} ${what}, and Excel holds ${limit.toLocaleString("en")}`;
  throw new TypeframeError(verb, problem, { hint: "Write a part of the frame, or write Parquet or CSV." });
}

/** Excel shows #### in place of a date that its column is too narrow for. */
function widthOf({ place, data }: Heading): number {
  const content =
    data.type === "int" || data.type === "float" || data.type === "boolean" || data.type === "date" ? 12 : 20;
  return Math.min(50, Math.max(content, place.path.at(-1)!.length + 3));
}

/** What follows a cell's name in its tag. */
function cellXml(place: Place, column: Data, value: unknown): string {
  if (typeof value === "string") return textCell(place, value, Style.Plain);
  if (typeof value === "boolean") return ` t="b"><v>${+value}</v></c>`;
  if (typeof value === "number") {
    return Number.isFinite(value)
      ? `><v>${Object.is(value, -0) ? "-0" : value}</v></c>`
      : textCell(place, String(value), Style.NumberText);
  }
  if (typeof value === "bigint") {
    // Excel keeps 15 digits of a number.
    return Math.abs(Number(value)) < 1e15
      ? ` s="${Style.BigInt}"><v>${value}</v></c>`
      : textCell(place, String(value), Style.BigInt);
  }
  if (!(value instanceof Date)) return textCell(place, taggedJson(place, value), Style.Json);
  const serial = serialOf(value.getTime());
  if (serial === undefined) return textCell(place, value.toISOString(), Style.DateText);
  const dayOnly = column.type !== "timestamp" && value.getTime() % MS_PER_DAY === 0;
  return ` s="${dayOnly ? Style.Date : Style.Timestamp}"><v>${serial}</v></c>`;
}

/** A cell of this type is never a formula, whatever its text starts with. */
function textCell(place: Place, text: string, style: Style): string {
  if (text.length > MAX_TEXT) {
    throw place.error(
      `holds a text of ${text.length.toLocaleString("en")} characters, and an Excel cell holds 32,767`,
      "Shorten it, or write Parquet or CSV.",
    );
  }
  return `${style ? ` s="${style}"` : ""} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}

export function escapeText(text: string): string {
  return text.replace(
    /[&<>"]|_(?=x[0-9a-fA-F]{4})|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (char) => {
      return ENTITIES[char] ?? `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
    },
  );
}

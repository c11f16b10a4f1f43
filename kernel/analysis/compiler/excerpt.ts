import { hidePasswords } from "../../../extension/display/passwords.js";

/** A cell or a file as the user wrote it. */
export interface Written {
  /** `Cell [3]`, or a file's path. */
  readonly label: string;
  readonly text: string;
}

/** Line and column count from 0. */
export interface TextPlace extends Written {
  readonly line: number;
  readonly column: number;
}

/** A failure as Jupyter shows it. The traceback speaks of the user's own lines. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly traceback: readonly string[];
}

const lineBreak = /\r\n|[\n\r\u2028\u2029]/;
const widest = 120;

export const red = (text: string): string => `\x1b[31m${text}\x1b[0m`;

const yellow = (text: string): string => `\x1b[33m${text}\x1b[0m`;

export function describePlace({ label, line, column }: TextPlace): string {
  return `${label}:${line + 1}:${column + 1}`;
}

/** The line of a place, with a mark under `length` characters of it. */
export function excerpt({ text, line, column }: TextPlace, length = 1, paint = red): string[] {
  const whole = hidePasswords(text).split(lineBreak)[line] ?? "";
  const from = column < widest ? 0 : column - widest / 2;
  const shown = whole.slice(from, from + widest + 20);
  const gutter = `${line + 1} | ${from > 0 ? "…" : ""}`;
  const indent = shown.slice(0, column - from).replace(/[^\t]/gu, " ");
  const mark = "^".repeat(Math.max(1, Math.min(length, shown.length - (column - from))));
  return [`  ${gutter}${shown}`, `  ${" ".repeat(gutter.length)}${indent}${paint(mark)}`];
}

export function placeAt(written: Written, position: number): TextPlace {
  const lines = written.text.slice(0, position).split(lineBreak);
  return { ...written, line: lines.length - 1, column: lines[lines.length - 1].length };
}

/** Moves a place from the bracket of a call to the name that is called. */
export function atCallee(place: TextPlace): TextPlace {
  const line = place.text.split(lineBreak)[place.line] ?? "";
  const name =
    line[place.column] === "(" ? /[\p{ID_Continue}$]{0,200}$/u.exec(line.slice(0, place.column))?.[0] : "";
  return { ...place, column: place.column - (name?.length ?? 0) };
}

/** A warning, with the user's own line and a mark under `length` characters of it. */
export function showWarning(place: TextPlace, length: number | undefined, message: string): string {
  return [
    `${describePlace(place)} - ${yellow("Warning")}: ${hidePasswords(message)}`,
    ...excerpt(place, length, yellow),
  ].join("\n");
}

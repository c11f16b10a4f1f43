// SQLite has no dates. It would compare a Date's ISO text with "2024-03-01 09:00:00" letter by letter, so a
// comparison with a Date is rewritten: `at >= ?` becomes `typeframe_time(at) >= typeframe_time(?)`.
import type { SQLiteValue } from "node-sqlite3-wasm";
import { showValue } from "../../messages/error.js";
import type { Task } from "../system/task.js";
import type { Token } from "./sqlite-tokens.js";

export const COMPARED_TIME: string = "typeframe_time";

/** The tokens from `start` up to `end`. */
type Operand = readonly [start: number, end: number];

const words = (text: string): Set<string | undefined> => new Set(text.split(" "));
const BEFORE_COMPARISON = words("( , select where on having and or not case when then else by");
const COMPARISONS = words("= == != <> < <= > >= is");
const TIGHTER_THAN_COMPARISON = words("|| -> ->> * / % + - & | << >> < <= > >= collate over filter");
const DATE_FUNCTIONS = words("date time datetime julianday unixepoch strftime timediff");

/** Finds the operands of each comparison that has a Date, and the Dates that stay text although it may matter. */
export function planDates(
  tokens: readonly Token[],
  isDate: (token: Token) => boolean,
): { operands: Operand[]; asText: Token[] } {
  const operands: Operand[] = [];
  const asText = new Set(tokens.filter(isDate));
  if (asText.size === 0) return { operands, asText: [] };
  const settle = (list: readonly Operand[]): boolean => {
    const dates = list.filter(([start, end]) => end === start + 1 && isDate(tokens[start]));
    for (const [start] of dates) asText.delete(tokens[start]);
    return dates.length > 0;
  };
  tokens.forEach((token, at) => {
    if (DATE_FUNCTIONS.has(token.text)) settle(listAt(tokens, at + 1));
    if (!BEFORE_COMPARISON.has(token.text)) return;
    const compared = comparisonAt(tokens, at + 1);
    if (settle(compared)) operands.push(...compared);
  });
  return { operands, asText: [...asText] };
}

/** The operands of `a < b`, `a between b and c` or `a in (b, c)`, or none if something else starts there. */
function comparisonAt(tokens: readonly Token[], start: number): Operand[] {
  const left = operandAt(tokens, start);
  if (!left) return [];
  let at = left[1];
  const skip = (word: string): boolean => tokens[at]?.text === word && ++at > 0;
  skip("not");
  if (skip("in")) {
    const items = listAt(tokens, at);
    return items.length > 0 ? [left, ...items] : [];
  }
  const operands = [left];
  const take = (): boolean => {
    const operand = operandAt(tokens, at);
    return operand !== undefined && operands.push(operand) > 0 && (at = operand[1]) > 0;
  };
  let whole = false;
  if (skip("between")) whole = take() && skip("and") && take();
  else if (COMPARISONS.has(tokens[at++]?.text)) {
    skip("not");
    if (skip("distinct")) skip("from");
    whole = take();
  }
  return whole && !TIGHTER_THAN_COMPARISON.has(tokens[at]?.text) ? operands : [];
}

/** The items of `(a, b, c)`, or none unless each is a single operand. */
function listAt(tokens: readonly Token[], start: number): Operand[] {
  const items: Operand[] = [];
  for (let at = start; tokens[at]?.text === (at === start ? "(" : ","); at = items.at(-1)![1]) {
    const item = operandAt(tokens, at + 1);
    if (!item) break;
    items.push(item);
    if (tokens[item[1]]?.text === ")") return items;
  }
  return [];
}

/** A value, a column such as `t.at`, a call, or something in parentheses. */
function operandAt(tokens: readonly Token[], start: number): Operand | undefined {
  const { kind, text } = tokens[start] ?? {};
  if (kind === "literal" || kind === "parameter") return [start, start + 1];
  if (text !== "(" && (kind !== "name" || BEFORE_COMPARISON.has(text))) return undefined;
  let at = text === "(" ? start : start + 1;
  while (tokens[at]?.text === ".") at += 2;
  if (tokens[at]?.text !== "(") return at <= tokens.length ? [start, at] : undefined;
  for (let depth = 0; at < tokens.length; at++) {
    if (tokens[at].text === "(") depth++;
    else if (tokens[at].text === ")" && --depth === 0) return [start, at + 1];
  }
  return undefined;
}

const TIME =
  /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;

/** Makes the SQL function that gives the milliseconds of a time in text. Text without a zone is UTC, as in SQLite. */
export function comparedTime(task: Task): (value: SQLiteValue) => number | null {
  let told = false;
  return (value) => {
    const match = typeof value === "string" ? TIME.exec(value) : null;
    const [, day, clock = "00:00", seconds = "0", hours = "+00", minutes = "00"] = match ?? [];
    const time = match
      ? Date.parse(`${day}T${clock}${hours}:${minutes}`) + Math.round(+seconds * 1e6) / 1e3
      : NaN;
    if (!Number.isNaN(time)) return time;
    if (value !== null && !told) {
      told = true;
      const instead =
        typeof value === "string"
          ? "text in the database's own form"
          : "a number in the database's own unit, such as date.getTime() / 1000 for Unix seconds";
      task.notify(
        `a Date is compared with ${showValue(value)}, which is not a time such as "2024-03-01 09:00:00". ` +
          `Such comparisons give null, so their rows do not match. In place of the Date, pass ${instead}.`,
      );
    }
    return null;
  };
}

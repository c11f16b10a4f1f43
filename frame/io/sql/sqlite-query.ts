import type { JSValue } from "node-sqlite3-wasm";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Task } from "../system/task.js";
import { COMPARED_TIME, planDates } from "./sqlite-dates.js";
import { type Token, tokensOf } from "./sqlite-tokens.js";

/** A query in which each parameter is written `?1`, `?2` and so on, with the values in that order. */
export interface SqliteQuery {
  readonly text: string;
  readonly values: JSValue[];
}

/** Checks that a query and its values fit, since SQLite itself takes a missing value as null and drops extra statements. */
export function sqliteQuery(task: Task, query: string, values: readonly unknown[]): SqliteQuery {
  const tokens = onlyStatement(query);
  const numbers = numberParameters(tokens);
  const needed = [...numbers.values()].reduce((a, b) => Math.max(a, b), 0);
  if (needed !== values.length) {
    const problem = `the query takes ${needed} value${needed === 1 ? "" : "s"}, but got ${values.length}`;
    throw new TypeframeError("readSql", problem, {
      hint: 'Give one value for each ?, which takes no quotes: readSql(db, "select * from t where a = ?", [1]).',
    });
  }
  const valueOf = (token: Token): unknown => values[(numbers.get(token) ?? 0) - 1];
  const { operands, asText } = planDates(tokens, (token) => valueOf(token) instanceof Date);
  const bound = values.map((value, k) => storedValue(value, k + 1));
  for (const number of new Set(asText.map((token) => numbers.get(token)!))) {
    task.notify(
      `value ${number} is a Date, and SQLite has no dates, so it stands as the text "${bound[number - 1]}". ` +
        "If the database writes times in another way, compare a column directly, as in at >= ?, or pass text or a number in that form.",
    );
  }
  const text = tokens.map((token) => {
    if (token.kind !== "parameter") return query.slice(token.start, token.end);
    // The plus sign takes away the affinity of the cast, which a bound value does not have.
    return hasNul(valueOf(token)) ? `(+cast(?${numbers.get(token)} as text))` : `?${numbers.get(token)}`;
  });
  for (const [start, end] of operands) {
    text[start] = `${COMPARED_TIME}(${text[start]}`;
    text[end - 1] += ")";
  }
  // SQLite names a column after its text, so the spaces between tokens are kept.
  const gap = (k: number): string => query.slice(tokens[k - 1]?.end ?? 0, tokens[k].start);
  const spaced = (k: number): string =>
    gap(k) || (/^\w/.test(text[k]) && /\w$/.test(text[k - 1] ?? "") ? " " : "");
  return { text: text.map((piece, k) => spaced(k) + piece).join(""), values: bound };
}

function onlyStatement(query: string): Token[] {
  if (query.includes("\0")) {
    throw new TypeframeError(
      "readSql",
      "the query holds a NUL character, where SQLite would stop reading it",
      {
        hint: "Pass such text as a value.",
      },
    );
  }
  const tokens = tokensOf(query);
  const inStatement = (token: Token): boolean => token.text !== ";";
  if (!tokens.some(inStatement)) throw new TypeframeError("readSql", "the query is empty");
  if (tokens.slice(tokens.findIndex(inStatement), tokens.findLastIndex(inStatement)).every(inStatement))
    return tokens;
  throw new TypeframeError(
    "readSql",
    "the query has several statements, but on SQLite it can have only one",
    {
      hint: "Call readSql for each, or join them with a with clause.",
    },
  );
}

/**
 * The number of each parameter's value, from 1. SQLite takes `$2` for a name, and numbers names as they appear,
 * so it would give the first value to the `$2` of `select $2, $1`.
 */
function numberParameters(tokens: readonly Token[]): Map<Token, number> {
  const numbers = new Map<Token, number>();
  const named = new Map<string, number>();
  let highest = 0;
  for (const token of tokens.filter(({ kind }) => kind === "parameter")) {
    const number = /^.\d+$/.test(token.text) ? +token.text.slice(1) : (named.get(token.text) ?? highest + 1);
    if (number === 0)
      throw new TypeframeError("readSql", `the query has ${token.text}, but values count from 1`);
    if (token.text !== "?") named.set(token.text, number);
    numbers.set(token, number);
    highest = Math.max(highest, number);
  }
  return numbers;
}

/** The library ends text at its first NUL, so such text is bound as bytes and cast back. */
function hasNul(value: unknown): value is string {
  return typeof value === "string" && value.includes("\0");
}

function storedValue(value: unknown, number: number): JSValue {
  const refuse = (why: string, hint: string): never => {
    throw new TypeframeError("readSql", `value ${number} is ${showValue(value)}, ${why}`, { hint });
  };
  if (value instanceof Date) return value.toISOString();
  if (hasNul(value)) return Buffer.from(value);
  if (Number.isNaN(value)) refuse("which SQLite cannot hold", "Use null for SQL's NULL.");
  if (typeof value === "bigint" && BigInt.asIntN(64, value) !== value) {
    refuse("but SQLite's integers have 64 bits", "Pass it as it is stored: String(value) or Number(value).");
  }
  if (value === null || value instanceof Uint8Array) return value;
  if (["string", "number", "bigint", "boolean"].includes(typeof value)) return value as JSValue;
  return refuse(
    "which SQLite cannot bind",
    "For a list, write x in (select value from json_each(?)) and pass JSON.stringify([...list]).",
  );
}

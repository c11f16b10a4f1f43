// The methods of strings. JavaScript counts UTF-16 units and SQL counts code points, so a character beyond U+FFFF is
// followed by a filler while positions are counted.
import type { Expr } from "../../expr/tree.js";
import type { Dialect } from "../sql/dialect.js";
import { cast, failure, type Term, termOf } from "../sql/term.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { fixed, textOf, type Translator, trimmed } from "./operand.js";
import { sqlPattern } from "./pattern.js";

const FILLER = "\uffff";

function inUnits(dialect: Dialect, sql: string): string {
  const filled = dialect.replaceMatches(sql, dialect.text("([\u{10000}-\u{10ffff}])"), `\\1${FILLER}`);
  return `CASE WHEN ${dialect.isAscii(sql)} THEN ${sql} ELSE ${filled} END`;
}

export function textLength(dialect: Dialect, text: Term): Term {
  return termOf(cast(dialect, `length(${inUnits(dialect, text.sql)})`, "int"), "int", text);
}

function position(expr: Expr | undefined): number | undefined {
  const value = fixed(expr, "a position in a text");
  if (value === undefined || Object.is(value, Number(value) | 0)) return value as number | undefined;
  throw new Untranslatable("a position in a text must be a whole number");
}

function sliced(dialect: Dialect, text: Term, start: number, end: number | undefined): Term {
  const cut = (sql: string): string => {
    const at = (index: number): string =>
      index < 0 ? `greatest(length(${sql}) - ${-index}, 0)` : `${index}`;
    const count = end === undefined ? "" : `, greatest(${at(end)} - ${at(start)}, 0)`;
    return `substr(${sql}, ${at(start)} + 1${count})`;
  };
  const wide = `replace(${cut(inUnits(dialect, text.sql))}, '${FILLER}', '')`;
  return termOf(
    `CASE WHEN ${dialect.isAscii(text.sql)} THEN ${cut(text.sql)} ELSE ${wide} END`,
    "string",
    text,
  );
}

/** `text[index]`, or with a negative index `text.at(index)`. */
export function characterAt(dialect: Dialect, text: Term, index: number): Term {
  const sql = sliced(dialect, text, index, index === -1 ? undefined : index + 1).sql;
  const needed = index < 0 ? -index : index + 1;
  return {
    sql: `CASE WHEN ${textLength(dialect, text).sql} >= ${needed} THEN ${sql} END`,
    type: "string",
    nullable: true,
  };
}

/** The letters whose other case is several letters, or depends on the next letter. Only PostgreSQL knows them. */
const SPECIAL = {
  upper: "[\u0149\u01f0\u0390\u03b0\u0587\u1e96-\u1e9a\u1f50-\u1f56\u1f80-\u1ffc\ufb00-\ufb17]",
  lower: "[\u03a3]",
};

function inCase(dialect: Dialect, name: "upper" | "lower", text: Term): string {
  if (dialect.name === "postgres") return dialect.changeCase(name, text.sql);
  const spelt = `replace(${text.sql}, ${name === "upper" ? "'ß', 'SS'" : "'\u0130', 'i\u0307'"})`;
  const problem = `${dialect.title} cannot change the case of this text as JavaScript does, so collect() first`;
  const cases = [
    `WHEN ${dialect.isAscii(text.sql)} THEN ${dialect.changeCase(name, text.sql)}`,
    `WHEN ${dialect.matches(text.sql, dialect.text(SPECIAL[name]))} THEN ${failure(dialect, problem, text, "string")}`,
  ];
  return `CASE ${cases.join(" ")} ELSE ${dialect.changeCase(name, spelt)} END`;
}

function likePattern(dialect: Dialect, text: Term, parts: readonly string[]): string {
  const pattern = parts.map((part) => part.replace(/[%_\\]/g, "\\$&")).join("%");
  return `(${text.sql} LIKE ${dialect.text(pattern)}${pattern.includes("\\") ? ` ESCAPE ${dialect.text("\\")}` : ""})`;
}

/** `pattern.test(text)` */
export function matchesPattern(dialect: Dialect, text: Term, pattern: RegExp): Term {
  const { source, countsUnits } = sqlPattern(dialect, pattern);
  const test = dialect.matches(countsUnits ? inUnits(dialect, text.sql) : text.sql, dialect.text(source));
  if (pattern.ignoreCase || !/^[\w ]+(\.\*[\w ]+)+$/.test(pattern.source))
    return termOf(test, "boolean", text);
  // LIKE is quicker, and lets through only the few texts that may match.
  const likely = likePattern(dialect, text, ["", ...pattern.source.split(".*"), ""]);
  return termOf(`CASE WHEN ${likely} THEN ${test} ELSE FALSE END`, "boolean");
}

function replaced(dialect: Dialect, name: string, text: Term, [sought, given]: readonly Expr[]): string {
  const [from, to] = [fixed(sought, "the text to replace"), fixed(given, "the replacement")];
  if (typeof to !== "string" || /[$\\]/.test(to))
    throw new Untranslatable("the replacement must be text without $ or \\");
  if (from instanceof RegExp) {
    const { source, countsUnits } = sqlPattern(dialect, from);
    // The engines differ in which of several possible matches they take, and in how they treat an empty one.
    if (
      from.global &&
      !countsUnits &&
      !/[|?*^{]/.test(from.source.replace(/\\.|\[[^\]]*\]/g, "")) &&
      !from.test("")
    )
      return dialect.replaceMatches(text.sql, dialect.text(source), to);
    if (
      from.global &&
      /^(\[\^[^\]]+\]|\\[DWS])\+?$/.test(from.source) &&
      (to === "" || from.source.endsWith("+"))
    )
      return dialect.replaceMatches(text.sql, dialect.text(source), to);
    throw new Untranslatable("SQL replaces only simple patterns with the flag g, such as /\\s+/g");
  }
  if (typeof from !== "string" || from === "")
    throw new Untranslatable("the text to replace must not be empty");
  const [x, old, fresh] = [text.sql, dialect.text(from), dialect.text(to)];
  if (name === "replaceAll") return `replace(${x}, ${old}, ${fresh})`;
  const at = `strpos(${x}, ${old})`;
  return `CASE WHEN ${at} > 0 THEN substr(${x}, 1, ${at} - 1) || ${fresh} || substr(${x}, ${at} + length(${old})) ELSE ${x} END`;
}

/** `text[name](...args)`, or nothing if SQL has no such method. */
export function textMethod(
  translator: Translator,
  name: string,
  text: Term,
  args: readonly Expr[],
): Term | undefined {
  const { dialect } = translator;
  const same = (sql: string): Term => termOf(sql, "string", text);
  if (name === "toString") return text;
  if (name === "toUpperCase" || name === "toLowerCase")
    return same(inCase(dialect, name === "toUpperCase" ? "upper" : "lower", text));
  if (name.startsWith("trim"))
    return same(trimmed(dialect, text.sql, name !== "trimEnd", name !== "trimStart"));
  if (name === "replace" || name === "replaceAll") return same(replaced(dialect, name, text, args));
  if (name === "concat") return concatenated([text, ...args.map((arg) => textOf(translator, arg))]);
  if (["slice", "substring", "charAt", "at"].includes(name)) {
    const [start = 0, end] = args.map(position);
    if (name === "at") return characterAt(dialect, text, start);
    if (name === "charAt") return sliced(dialect, text, Math.max(start, 0), Math.max(start + 1, 0));
    if (name === "slice") return sliced(dialect, text, start, end);
    const [low, high] = [start, end ?? Infinity].map((index) => Math.max(index, 0)).sort((a, b) => a - b);
    return sliced(dialect, text, low, end === undefined ? undefined : high);
  }
  if (name === "padStart" || name === "padEnd") {
    const [size = 0, pad = " "] = [position(args[0]), fixed(args[1], "the padding")];
    if (typeof pad !== "string" || !/^[ -~]+$/.test(pad) || size > 1000) return undefined;
    const padding = `substr(${dialect.text("".padEnd(size, pad))}, 1, greatest(${size} - ${textLength(dialect, text).sql}, 0))`;
    return same(name === "padStart" ? `(${padding} || ${text.sql})` : `(${text.sql} || ${padding})`);
  }
  if (args.length !== 1 || !["includes", "startsWith", "endsWith", "indexOf"].includes(name))
    return undefined;
  const part = textOf(translator, args[0]);
  const test = (sql: string): Term => termOf(sql, "boolean", text, part);
  const known = part.constant?.value as string | undefined;
  if (name === "includes") return test(dialect.contains(text.sql, part.sql));
  if (name === "indexOf")
    return termOf(
      cast(dialect, `strpos(${inUnits(dialect, text.sql)}, ${inUnits(dialect, part.sql)}) - 1`, "int"),
      "int",
      text,
      part,
    );
  if (known !== undefined)
    return test(likePattern(dialect, text, name === "startsWith" ? [known, ""] : ["", known]));
  if (name === "startsWith") return test(`starts_with(${text.sql}, ${part.sql})`);
  return test(
    `(substr(${text.sql}, greatest(length(${text.sql}) - length(${part.sql}), 0) + 1) = ${part.sql})`,
  );
}

export function concatenated(parts: readonly Term[]): Term {
  return termOf(`(${parts.map(({ sql }) => sql).join(" || ") || "''"})`, "string", ...parts);
}

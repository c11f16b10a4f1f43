// Callbacks of rows and cells.
import { pureFunctionOf } from "../../expr/functions.js";
import { provenPresent } from "../../expr/operators.js";
import type { Callback } from "../../expr/parse.js";
import { readCallback } from "../../expr/read-callback.js";
import type { Expr } from "../../expr/tree.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { requireFunction } from "../../messages/arguments.js";
import { schemaOfValue, type Value, valueAt } from "../plan/fields.js";
import type { Dialect } from "../sql/dialect.js";
import { cast, type Term, termOf, TRUE } from "../sql/term.js";
import { translating, Untranslatable } from "../sql/untranslatable.js";
import type { Translator } from "./operand.js";
import { translatorFor } from "./translate.js";

/** A constant gets its type, so that no engine takes it for text or for the number of a column. */
export function asColumn(dialect: Dialect, term: Term): Term {
  return term.constant ? { ...term, sql: cast(dialect, term.sql, term.type), constant: undefined } : term;
}

/** What a callback sees of a column. All it can learn of a whole group is whether it is null. */
export function readable(value: Value): Term {
  if (value.type !== "group") return value;
  const marker = value.marker ?? TRUE;
  return { ...termOf(marker.sql, "frame", marker), inner: schemaOfValue(value), isOpaque: true };
}

export function noPosition(): never {
  throw new Untranslatable("a row in SQL has no position: use sortBy(...).addId() first");
}

export function requireCallback(verb: string, callback: unknown): Callback {
  requireFunction(verb, "the callback", callback);
  requireSynchronous(verb, callback as Callback);
  return callback as Callback;
}

function translated<R>(
  verb: string,
  dialect: Dialect,
  callback: unknown,
  args: readonly Value[],
  finish: (translator: Translator, tree: Expr) => R,
): R {
  const given = requireCallback(verb, callback);
  // A built-in, such as Math.round, has no source of its own, and gets only the first argument.
  const written = pureFunctionOf(given) ? (cell: never) => given(cell) : given;
  const tree = readCallback(written, [...args.map(schemaOfValue), "index"]);
  const translator = translatorFor(dialect, (leaf) =>
    leaf.kind === "column" ? readable(valueAt(args[leaf.parameter], leaf.path)) : noPosition(),
  );
  return translating(verb, () => finish(translator, tree), callback);
}

/** A callback's result, which must not be a whole group. */
export function resultOf({ dialect, value }: Translator, tree: Expr): Term {
  const term = value(tree);
  if (term.type === "frame" && term.inner?.type === "group")
    throw new Untranslatable("it gives a whole group: use select");
  return asColumn(dialect, term);
}

/** What a callback gives for these arguments, each a row or a cell. */
export function callbackTerm(
  verb: string,
  dialect: Dialect,
  callback: unknown,
  args: readonly Value[],
): Term {
  return translated(verb, dialect, callback, args, resultOf);
}

export interface CallbackTest {
  readonly sql: string;
  /** The values that are not null in the rows that pass. */
  readonly present: readonly Value[];
}

export function callbackTest(
  verb: string,
  dialect: Dialect,
  callback: unknown,
  args: readonly Value[],
): CallbackTest {
  return translated(verb, dialect, callback, args, ({ test }, tree) => ({
    sql: test(tree),
    present: provenPresent(tree, true).map((key) => {
      const [parameter, path] = JSON.parse(key) as [number, string[]];
      return valueAt(args[parameter], path);
    }),
  }));
}

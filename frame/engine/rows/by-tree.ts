// Runs a callback from its tree, with no call. Each function gives nothing if a row throws. A tree has no side effects,
// so the verb then starts again by calling, and the error is the callback's own.
import { isPrimitive, isTime } from "../../expr/expr-type.js";
import { SYNTAX } from "../../expr/functions.js";
import { copiedBy } from "../../expr/result-type.js";
import type { Expr, ExprOf } from "../../expr/tree.js";
import {
  booleanData,
  type Data,
  floatData,
  groupData,
  intData,
  stringData,
  timeData,
} from "../../storage/data.js";
import { DictionaryBuilder } from "../../storage/dictionary.js";
import { nullData } from "../../storage/object-data.js";
import { allValid, validInAll } from "../../storage/validity.js";
import { dayRange } from "../keys/day-range.js";
import { dataFromValues, isInt } from "../values/from-values.js";
import { storedTimestamp } from "../values/timestamp-cell.js";
import { fill, fillWithRows, type Numbers } from "./fill-numbers.js";
import type { Inputs } from "./inputs.js";
import type { Loop, Stop } from "./loop-code.js";
import { settledEarly } from "./settled-early.js";
import { StepCode } from "./step-code.js";
import { boxed, formOf } from "./terms.js";
import { TreeCode } from "./tree-code.js";

/** Up to about this many characters, a step costs less than the loop around it, so a turn takes four. */
const SHORT = 400;

class RowThrew extends Error {}

function loopOf(code: StepCode, sink: string, out?: unknown, stop?: Stop): Loop {
  const step = `${code.statements} ${sink}`;
  const loop = code.compile(step, { out, stop }, step.length <= SHORT ? 4 : 1);
  return (start, end, into) => {
    try {
      return loop(start, end, into);
    } catch {
      throw new RowThrew();
    }
  };
}

function unlessRowThrows<R>(run: () => R): R | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof RowThrew) return undefined;
    throw error;
  }
}

/** The rows whose result is truthy, or with `wanted` false, falsy. */
export function rowsByTree(tree: Expr, inputs: Inputs, wanted: boolean): Int32Array | undefined {
  const code = new StepCode(inputs);
  const passes = new TreeCode(code, settledEarly(tree, inputs, rowsByTree)).test(tree);
  const sink = `out[n] = i; n = (n + ${wanted ? passes : code.not(passes)}) | 0;`;
  return unlessRowThrows(() => fillWithRows(inputs.count, (out, stop) => loopOf(code, sink, out, stop)));
}

/** Every result, if they are primitives. An object would have an identity to keep. */
export function valuesByTree(tree: Expr, inputs: Inputs): unknown[] | undefined {
  if (!isPrimitive(tree.type)) return undefined;
  const code = new StepCode(inputs);
  const out: unknown[] = [];
  const loop = loopOf(code, `out.push(${boxed(new TreeCode(code).term(tree))});`, out);
  return unlessRowThrows(() => (loop(0, inputs.count), out));
}

/** A column of the results, if they are primitives, times or object literals of those, in the narrowest type that holds them. */
export function columnByTree(verb: string, tree: Expr, inputs: Inputs): Data | undefined {
  const fields = fieldsOf(tree);
  if (fields) return groupByTree(verb, fields, inputs);
  const form = formOf(tree.type);
  if (form === "none" || (form === "other" && tree.type.kind !== "string")) {
    const values = valuesByTree(tree, inputs);
    return values && dataFromValues(verb, values);
  }
  const data = unlessRowThrows(() => flatColumn(tree, inputs));
  if (data && data.nullCount === data.length) return nullData(data.length);
  // Midnights are timestamps if one of them came from a timestamp column, and only the Dates that are passed tell that.
  return data?.type === "date" && copiedBy(tree).some(isStoredTimestamp) ? undefined : data;
}

/** If every result is an object literal, the tree of each of its properties, in the object's order. */
function fieldsOf(tree: Expr): [string, Expr][] | undefined {
  if (tree.kind === "let" && tree.body === tree.value) return fieldsOf(tree.body);
  if (tree.kind === "let")
    return fieldsOf(tree.body)?.map(([name, body]) => [name, { ...tree, body, type: body.type }]);
  if (tree.kind !== "call" || tree.callee !== SYNTAX.record) return undefined;
  const { args } = tree;
  const entries = args.flatMap((name, k) =>
    k % 2 ? [] : [[(name as ExprOf<"constant">).value, args[k + 1]]],
  );
  return Object.entries(Object.fromEntries(entries));
}

function groupByTree(verb: string, fields: readonly [string, Expr][], inputs: Inputs): Data | undefined {
  const columns: Data[] = [];
  for (const [, field] of fields) {
    const column = columnByTree(verb, field, inputs);
    if (!column) return undefined;
    columns.push(column);
  }
  return groupData(
    fields.map(([name]) => name),
    columns,
    inputs.count,
  );
}

function isStoredTimestamp(expr: Expr): boolean {
  if (expr.kind !== "constant") return expr.type.kind === "timestamp";
  return isTime(expr.type) && storedTimestamp(expr.value as Date) !== undefined;
}

function flatColumn(tree: Expr, inputs: Inputs): Data {
  const { count, rows } = inputs;
  const code = new StepCode(inputs);
  const strings = new DictionaryBuilder();
  const writer = new TreeCode(code);
  const { value, present } = tree.type.kind === "string" ? writer.encoded(tree, strings) : writer.term(tree);
  const nullsFrom = rows && present !== "1" ? undefined : code.columnsBehind(present);
  const validity = nullsFrom ? validInAll(nullsFrom) : allValid(count);
  let store = `const x = ${value}; out[at] = x;`;
  if (!nullsFrom) store += `${code.constant(validity)}[at >> 3] &= ~((${present} ^ 1) << (at & 7));`;
  const into = (sink: string) => (out?: Numbers) => loopOf(code, sink, out);
  if (tree.type.kind === "boolean") return booleanData(fill(Uint8Array, count, [], into(store)), validity);
  if (tree.type.kind === "string")
    return stringData(fill(Int32Array, count, [], into(store)), strings.finish(), validity);
  if (isTime(tree.type)) {
    const times = fill(Float64Array, count, [], into(store));
    const days = timeData("date", times, validity);
    return dayRange(days) ? days : timeData("timestamp", times, validity);
  }
  const ints = fill(
    Int32Array,
    count,
    [],
    into(`${store} if (!${code.constant(isInt)}(x) && ${present}) return at;`),
  );
  if (ints.length === count) return intData(ints, validity);
  return floatData(fill(Float64Array, count, [ints], into(store)), validity);
}

// Callbacks that get a group: `g => ({ n: g.rowCount, top: g.filter(r => r.ok).price.max() })`.
import type { CallExpression, ObjectExpression } from "acorn";
import type { Context, Extension } from "../../expr/context.js";
import { type ExprType, typeOfCell } from "../../expr/expr-type.js";
import { constant } from "../../expr/operators.js";
import { type Callback, fixedKey } from "../../expr/parse.js";
import { readExtended } from "../../expr/read-callback.js";
import { read, readFunction } from "../../expr/read-syntax.js";
import type { Expr } from "../../expr/tree.js";
import { indexOfColumn } from "../../types/lookup.js";
import { namesOf } from "../../types/names.js";
import { type Field, schemaOfValue, structOf, type Value, valueAt } from "../plan/fields.js";
import type { Aggregator, Summary } from "../plan/summary.js";
import type { Term } from "../sql/term.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { type Arguments, groupMember, groupMethod, type Part } from "./group-methods.js";
import { fixed, type Translator } from "./operand.js";
import { noPosition, readable, resultOf } from "./row-callback.js";
import { translatorFor } from "./translate.js";

/** Reads one callback, and translates its tree. */
export class GroupReader implements Extension {
  readonly #parts = new Map<Expr, Part>();
  readonly #records = new Map<Expr, Map<string, Expr>>();
  /** The rows, cells and keys that `column` nodes are read from, by `parameter`. */
  readonly #arguments: Value[] = [];

  constructor(readonly summary: Summary) {}

  /** The argument for a row, a cell or the group's key. */
  argument(value: Value): Expr {
    const parameter = this.#arguments.push(value) - 1;
    return { kind: "column", parameter, path: [], canThrow: false, type: typeOfCell(schemaOfValue(value)) };
  }

  /** The argument for the group. */
  group(): Expr {
    const { grouped, isReal } = this.summary;
    return this.#node({ kind: "rows", value: structOf(grouped.plan.fields), test: isReal });
  }

  read(callback: Callback, args: readonly Expr[]): Expr {
    return readExtended(callback, args, this);
  }

  #node(part: Part): Expr {
    const type: ExprType =
      part.kind === "term" ? typeOfCell(schemaOfValue(part.make(this.summary.perGroup))) : { kind: "object" };
    const node: Expr = { kind: "item", type };
    this.#parts.set(node, part);
    return node;
  }

  member(owner: Expr, name: string): Expr | undefined {
    const part = this.#parts.get(owner);
    if (!part || part.kind === "term") return this.#records.get(owner)?.get(name);
    const fields = part.value.type === "group" ? part.value.fields : [];
    return this.#node(
      groupMember(this.summary, part, name, fields[indexOfColumn(namesOf(fields), name)]?.value),
    );
  }

  call(context: Context, node: CallExpression, owner: Expr, name: string): Expr | undefined {
    const part = this.#parts.get(owner);
    if (part?.kind !== "rows") return undefined;
    const given = node.arguments;
    const isInline = (k: number): boolean => /^(Arrow)?FunctionExpression$/.test(given[k]?.type);
    const value = (k: number): unknown => fixed(read(context, given[k]), `an argument of ${name}`);
    const translator = this.translator(this.summary.perRow);
    const applied = (k: number, cell: Value): Expr => {
      const args = [this.argument(cell), { kind: "index", type: { kind: "int" } } as const];
      if (isInline(k)) return readFunction(context, given[k] as Parameters<typeof readFunction>[1], args);
      const tree = context.inline(value(k) as Callback, args, context.present);
      if (typeof tree === "string") throw new Untranslatable(tree);
      return tree;
    };
    const args: Arguments = {
      isCallback: (k) => k < given.length && (isInline(k) || typeof value(k) === "function"),
      values: (from = 0) => given.slice(from).map((_, k) => value(from + k)),
      test: (k, cell) => translator.test(applied(k, cell)),
      term: (k, cell) => resultOf(translator, applied(k, cell)),
    };
    try {
      return this.#node(groupMethod(this.summary, part, name, args));
    } catch (error) {
      if (!(error instanceof Untranslatable) || error.part) throw error;
      throw new Untranslatable(error.message, context.text.slice(node.start, node.end));
    }
  }

  object(context: Context, node: ObjectExpression): Expr {
    const fields = new Map<string, Expr>();
    for (const each of node.properties) {
      const key =
        each.type === "Property" && each.computed ? fixed(read(context, each.key), "a name") : undefined;
      const name =
        each.type === "Property" && each.kind === "init" ? (key ?? fixedKey(each.key, each)) : undefined;
      const spread =
        each.type === "SpreadElement" ? this.#records.get(read(context, each.argument)) : undefined;
      if (spread) spread.forEach((value, key) => fields.set(key, value));
      else if (name !== undefined && each.type === "Property")
        fields.set(String(name), read(context, each.value));
      else
        throw new Untranslatable(
          "this kind of property is not supported",
          context.text.slice(each.start, each.end),
        );
    }
    // An object of constants may be the options of a call.
    const values = [...fields].flatMap(([name, value]) =>
      value.kind === "constant" ? [[name, value.value]] : [],
    );
    const record: Expr =
      values.length === fields.size
        ? constant(Object.fromEntries(values))
        : { kind: "item", type: { kind: "object" } };
    this.#records.set(record, fields);
    return record;
  }

  translator(aggregate: Aggregator): Translator {
    return translatorFor(this.summary.dialect, (leaf): Term => {
      if (leaf.kind === "column") return readable(valueAt(this.#arguments[leaf.parameter], leaf.path));
      if (leaf.kind === "index") return noPosition();
      const part = this.#parts.get(leaf);
      if (part?.kind === "term") return part.make(aggregate);
      throw new Untranslatable(
        "SQL needs one value here, such as a statistic, and not a column, a row or an object",
      );
    });
  }

  /** A tree's value. An object literal is a column group. */
  result(translator: Translator, tree: Expr): Value {
    if (tree.kind === "let") return this.result(translator, tree.body);
    const record = this.#records.get(tree);
    if (!record) return resultOf(translator, tree);
    return structOf(
      Array.from(record, ([name, each]): Field => ({ name, value: this.result(translator, each) })),
    );
  }
}

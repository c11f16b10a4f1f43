// Reads a callback of a group for all groups at once. In the tree, `g`, `g.filter(...)` and `g.x` stand for the rows of
// every group, and `g.x.sum()` is a column with a value for each group, which is computed as soon as it is read.
// A tree has no side effects. So if anything is unknown or throws, the verb starts again and calls the callback.
import type * as acorn from "acorn";
import { columnByTree, rowsByTree } from "../../engine/rows/by-tree.js";
import { inputAt, type Inputs } from "../../engine/rows/inputs.js";
import type { Groups } from "../../engine/keys/groups.js";
import type { Context, Extension } from "../../expr/context.js";
import { isPrimitive, typeOfCell } from "../../expr/expr-type.js";
import { fixedKey } from "../../expr/parse.js";
import { read } from "../../expr/read-syntax.js";
import { type Expr, nodesOf } from "../../expr/tree.js";
import { isBuiltInMethod } from "../../handles/frame.js";
import { type Data, frameData, groupData, type GroupData, intData, listData } from "../../storage/data.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import { take } from "../../storage/take.js";
import { indexOfColumn } from "../../types/lookup.js";
import { countValues } from "../../engine/statistics/counts.js";
import { constant, letIn } from "../../expr/operators.js";

/** Rows or cells, each in a group. */
export interface InGroups<D extends Data = GroupData> {
  readonly data: D;
  readonly groups: Groups;
}

/** What a tree's parameter stands for. */
type Slot =
  /** A frame or a column for each group, such as `g` or `g.x`. Only its properties and methods can be used. */
  | { readonly kind: "parts"; readonly parts: InGroups<Data> }
  /** A value for each group. */
  | { readonly kind: "value"; readonly data: Data }
  /** An argument of a row callback, which has a value for each row of its `owner`. */
  | { readonly kind: "argument"; readonly owner: Rows; readonly data: () => Data };

/** One run of a callback over rows. Each has its own identity, so that an inner callback cannot use an outer one's row. */
export interface Rows extends InGroups<Data> {
  /** The rows to visit, if not all. */
  readonly rows?: Int32Array;
}

/** Runs a method for all groups. */
export type Methods = (reader: GroupReader, parts: InGroups<Data>, name: string, call: CallSite) => Expr;

export interface CallSite {
  readonly context: Context;
  readonly nodes: readonly acorn.AnyNode[];
}

/** Ends the reading. */
export class NotAtOnce extends Error {}

export function needed<V>(value: V | undefined | false): V {
  if (value === undefined || value === false) throw new NotAtOnce();
  return value;
}

/** A tree with the same constants and another result. */
function withResult(tree: Expr, result: Expr): Expr {
  return tree.kind === "let" ? letIn(tree.value, withResult(tree.body, result)) : result;
}

export class GroupReader implements Extension {
  readonly #slots: Slot[] = [];
  readonly #records = new Map<Expr, Record<string, Expr>>();

  constructor(
    readonly verb: string,
    /** The number of groups. */
    readonly count: number,
    private readonly methods: Methods,
  ) {}

  #node(slot: Slot, type: Expr["type"]): Expr {
    return { kind: "column", parameter: this.#slots.push(slot) - 1, path: [], canThrow: false, type };
  }

  parts({ data, groups }: InGroups<Data>): Expr {
    // As a frame, a column group has no null rows.
    const own = data.type === "group" ? groupData(data.names, data.columns, data.length) : data;
    return this.#node({ kind: "parts", parts: { data: own, groups } }, { kind: "object" });
  }

  value(data: Data): Expr {
    return this.#node({ kind: "value", data }, typeOfCell(typeSchemaOf(data)));
  }

  /** The row or cell, and its position in its group. */
  argumentsOf(owner: Rows): [row: Expr, index: Expr] {
    const { data, groups } = owner;
    return [
      this.#node({ kind: "argument", owner, data: () => data }, typeOfCell(typeSchemaOf(data))),
      this.#node({ kind: "argument", owner, data: () => intData(groups.positions()) }, { kind: "int" }),
    ];
  }

  partsOf(expr: Expr): InGroups<Data> | undefined {
    const slot = expr.kind === "column" ? this.#slots[expr.parameter] : undefined;
    return slot?.kind === "parts" ? slot.parts : undefined;
  }

  /** Each group's rows as a frame, or its cells as a list. */
  cellsOf({ data, groups: { layout } }: InGroups<Data>): Expr {
    const items = take(data, layout.rows);
    return this.value(
      items.type === "group" ? frameData(layout.offsets, items) : listData(layout.offsets, items),
    );
  }

  /** A tree as a field of the result, where a group's column is a list and its frame a cell. */
  asValue(expr: Expr): Expr {
    const parts = this.partsOf(expr);
    return parts ? this.cellsOf(parts) : expr;
  }

  fieldsOf(expr: Expr): Record<string, Expr> | undefined {
    return this.#records.get(expr);
  }

  member(owner: Expr, name: string): Expr | undefined {
    const parts = this.partsOf(owner);
    if (!parts) return undefined;
    const { data, groups } = parts;
    if (name === (data.type === "group" ? "rowCount" : "length")) return this.value(intData(groups.sizes));
    if (data.type !== "group") {
      const present = needed(name === "nullCount" && countValues(data, groups));
      return this.value(intData(present.map((count, group) => groups.sizes[group] - count)));
    }
    needed(!isBuiltInMethod(name));
    return this.parts({ data: needed(data.columns[indexOfColumn(data.names, name)]), groups });
  }

  call(context: Context, node: acorn.CallExpression, owner: Expr, name: string): Expr | undefined {
    const parts = this.partsOf(owner);
    return parts && this.methods(this, parts, name, { context, nodes: node.arguments });
  }

  object(context: Context, node: acorn.ObjectExpression): Expr {
    const entries = node.properties.flatMap((field): (readonly [string, Expr])[] => {
      if (field.type === "SpreadElement")
        return Object.entries(needed(this.fieldsOf(read(context, field.argument))));
      const { key, value, kind } = field;
      const name = needed(kind === "init" && fixedKey(key, field));
      return [[needed(name !== "__proto__" && name), read(context, value)]];
    });
    const fields = Object.fromEntries(entries);
    needed(Object.keys(fields).length === entries.length);
    const constants = entries.flatMap(([name, field]) =>
      field.kind === "constant" && isPrimitive(field.type) ? [[name, field.value]] : [],
    );
    if (constants.length === entries.length) return constant(Object.fromEntries(constants));
    // It is unknown wherever it is not the callback's result.
    const record: Expr = {
      kind: "unknown",
      text: "{...}",
      reason: "it is an object",
      type: { kind: "object" },
    };
    this.#records.set(record, fields);
    return record;
  }

  /** The inputs of a tree, with a row for each of `over`, or else for each group. */
  #inputs(tree: Expr, over: Rows | undefined): Inputs {
    const nodes = nodesOf(tree);
    const items = nodes.flatMap((node) => (node.kind === "lambda" ? [node.item] : []));
    needed(nodes.every((node) => node.kind !== "unknown" && (node.kind !== "item" || items.includes(node))));
    const used = new Set(nodes.flatMap((node) => (node.kind === "column" ? [node.parameter] : [])));
    const args = this.#slots.map((slot, parameter) => {
      if (!used.has(parameter)) return "index";
      if (slot.kind === "value") return over ? take(slot.data, over.groups.ids) : slot.data;
      return needed(slot.kind === "argument" && slot.owner === over && slot.data());
    });
    return { args, rows: over?.rows, count: over ? (over.rows ?? over.data).length : this.count };
  }

  /** The tree's result for each row of `over`, or else for each group. */
  column(tree: Expr, over?: Rows): Data {
    let result = tree;
    while (result.kind === "let") result = result.body;
    if (result.kind !== "column" || result.canThrow) return this.narrowest(tree, over);
    // The constants before a copied column are computed only to see that none throws.
    if (result !== tree) this.matching(withResult(tree, constant(false)), over);
    return inputAt(this.#inputs(result, over), result.parameter, result.path);
  }

  /** Like `column`, but even cells that are only copied get the narrowest type that holds them, as by calling. */
  narrowest(tree: Expr, over?: Rows): Data {
    return needed(columnByTree(this.verb, tree, this.#inputs(tree, over)));
  }

  /** The rows of `over`, or else the groups, for which the tree's result is truthy, or with `wanted` false, falsy. */
  matching(tree: Expr, over?: Rows, wanted: boolean = true): Int32Array {
    return needed(rowsByTree(tree, this.#inputs(tree, over), wanted));
  }
}

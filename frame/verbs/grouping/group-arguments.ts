// The arguments of a group's methods, read from their source.
import type * as acorn from "acorn";
import type { SortKey } from "../../engine/keys/sort-rows.js";
import { inputAt } from "../../engine/rows/inputs.js";
import { callValue } from "../../expr/members.js";
import { read, readFunction } from "../../expr/read-syntax.js";
import type { Expr } from "../../expr/tree.js";
import type { Data, GroupData } from "../../storage/data.js";
import { desc } from "../rows/sort.js";
import { expr } from "../selectors/expr.js";
import { resolveColumns } from "../selectors/resolve.js";
import { type CallSite, type GroupReader, type InGroups, needed, type Rows } from "./group-reader.js";

type Node = acorn.AnyNode;

/** The arguments of one call, on the rows or cells `parts`. */
export class GroupArguments {
  readonly nodes: readonly Node[];

  constructor(
    readonly reader: GroupReader,
    readonly parts: InGroups<Data>,
    private readonly site: CallSite,
  ) {
    this.nodes = site.nodes;
  }

  tree(node: Node): Expr {
    return read(this.site.context, node);
  }

  /** The value of an argument that is the same for every group. */
  constant(node: Node | undefined): unknown {
    if (!node) return undefined;
    const tree = this.tree(node);
    return needed(tree.kind === "constant" && tree).value;
  }

  isFunction(node: Node): boolean {
    if (node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression") return true;
    return node.type !== "CallExpression" && typeof this.constant(node) === "function";
  }

  #callback(node: Node): [tree: Expr, over: Rows, row: Expr] {
    const { context } = this.site;
    const over = { ...this.parts };
    const args = this.reader.argumentsOf(over);
    const isWritten = node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
    const tree = isWritten
      ? readFunction(context, node, args)
      : callValue(context, node, read(context, node), args);
    return [tree, over, args[0]];
  }

  /** The results of a row or cell callback. */
  computed(node: Node): Data {
    const [tree, over] = this.#callback(node);
    return this.reader.column(tree, over);
  }

  /** The rows that pass a callback's test, or with `wanted` false, fail it. */
  matching(node: Node, wanted: boolean = true): Int32Array {
    const [tree, over] = this.#callback(node);
    return this.reader.matching(tree, over, wanted);
  }

  /** The columns that names or a picker of one column select, each perhaps in `desc`, or the key that `expr` computes. */
  keys(node: Node): (SortKey & { readonly isPlain: boolean })[] {
    const { data } = this.parts;
    if (node.type === "CallExpression") {
      const [callee, [inner]] = [
        this.constant(node.callee),
        needed(node.arguments.length === 1 && node.arguments),
      ];
      if (callee === expr) return [{ data: this.computed(inner), isPlain: false }];
      needed(callee === desc);
      return this.keys(inner).map((key) => ({ ...key, descending: true, isPlain: false }));
    }
    if (this.isFunction(node)) {
      const [tree, , row] = this.#callback(node);
      const picks = tree.kind === "column" && row.kind === "column" && tree.parameter === row.parameter;
      const { path } = needed(picks && tree.path.length > 0 && tree);
      return [{ data: inputAt({ args: [data], count: data.length }, 0, path), isPlain: true }];
    }
    // A selector could pick other columns in each group, by their nulls.
    const names = [this.constant(node)].flat();
    needed(names.every((name) => typeof name === "string"));
    return resolveColumns(this.reader.verb, data as GroupData, names).map(({ data }) => ({
      data,
      isPlain: true,
    }));
  }

  /** The keys of all arguments. There has to be one at least. */
  allKeys(): SortKey[] {
    const keys = this.nodes.flatMap((node) => this.keys(node));
    return needed(keys.length > 0 && keys);
  }

  /** The columns that these arguments select. There has to be one at least, and none twice. */
  columns(nodes: readonly Node[]): Data[] {
    const columns = nodes.flatMap((node) => this.keys(node)).map((key) => needed(key.isPlain && key.data));
    return needed(columns.length > 0 && new Set(columns).size === columns.length && columns);
  }
}

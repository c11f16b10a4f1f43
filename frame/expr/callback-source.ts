import type * as acorn from "acorn";
import type { Data, GroupData } from "../storage/data.js";
import { indexOfColumn } from "../types/lookup.js";

export type Columns = Pick<GroupData, "names" | "columns">;
type Callback = (...args: never[]) => unknown;
/** The parameters that stand for the row or for a column, each with its path from the row. */
type Bindings = ReadonlyMap<string, readonly string[]>;

/** A row callback as it is written. */
export interface CallbackSource {
  readonly body: acorn.AnyNode;
  /** The column whose cell the expression reads, if it does only that. */
  columnOf(node: acorn.AnyNode): Data | undefined;
}

/** Nothing if the callback has no source, or if calling it could do more than run its body. */
export function sourceOf(callback: Callback, row: Columns): CallbackSource | undefined {
  const code = parse(callback);
  const bindings = code && bindingsOf(code.params, row);
  return bindings && { body: code.body, columnOf: (node) => columnAt(row, pathOf(node, bindings)) };
}

function parse(callback: Callback): acorn.Function | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, by a verb that cannot wait
  const { parseExpressionAt } = require("acorn") as typeof acorn;
  let node: acorn.Expression;
  try {
    node = parseExpressionAt(Function.prototype.toString.call(callback), 0, { ecmaVersion: "latest" });
  } catch {
    // Native and bound functions have no source, and that of a method may not stand alone.
    return undefined;
  }
  if (node.type !== "ArrowFunctionExpression" && node.type !== "FunctionExpression") return undefined;
  return node.async || node.generator ? undefined : node;
}

/** Nothing if taking the arguments could run code, or if two parameters have one name. */
function bindingsOf([first, ...others]: readonly acorn.Pattern[], row: Columns): Bindings | undefined {
  const bindings = new Map<string, readonly string[]>();
  if (first?.type === "Identifier") bindings.set(first.name, []);
  for (const part of first?.type === "ObjectPattern" ? first.properties : []) {
    if (part.type !== "Property" || part.value.type !== "Identifier") return undefined;
    const name = nameOf(part.key, part.computed);
    if (name === undefined || !columnAt(row, [name])) return undefined;
    bindings.set(part.value.name, [name]);
  }
  const arePlain = others.every((other) => other.type === "Identifier" && !bindings.has(other.name));
  return arePlain && bindings.size > 0 ? bindings : undefined;
}

function nameOf(key: acorn.AnyNode, computed: boolean): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  return key.type === "Literal" && typeof key.value === "string" ? key.value : undefined;
}

function pathOf(node: acorn.AnyNode, bindings: Bindings): readonly string[] | undefined {
  if (node.type === "Identifier") return bindings.get(node.name);
  if (node.type !== "MemberExpression") return undefined;
  const [parent, name] = [pathOf(node.object, bindings), nameOf(node.property, node.computed)];
  return parent && name !== undefined ? [...parent, name] : undefined;
}

/** Nothing if there is no such column, or if a group on the way can be null, since reading through that throws. */
function columnAt({ names, columns }: Columns, path: readonly string[] = []): Data | undefined {
  if (path.length === 0) return undefined;
  const data: Data | undefined = columns[indexOfColumn(names, path[0])];
  if (path.length === 1) return data;
  return data?.type === "group" && !data.validity ? columnAt(data, path.slice(1)) : undefined;
}

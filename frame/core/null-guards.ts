import type * as acorn from "acorn";
import type { Data, GroupData } from "./data.js";
import { indexOfColumn } from "./lookup.js";
import { FAILS_TEST, NULL, OBJECT, onlyGives, type Outcomes, TRUTHY } from "./outcomes.js";

type Columns = Pick<GroupData, "names" | "columns">;
type Callback = (...args: never[]) => unknown;
/** The parameters that stand for the row or for a column, each with its path from the row. */
type Bindings = ReadonlyMap<string, readonly string[]>;

/**
 * The columns in which a null makes the callback give one of `outcomes`, whatever else the row holds, before it has done
 * anything that could be seen: `a` and `b` in `r => r.a === null || r.b === null ? null : f(r.a, r.b)`. Calling it
 * for those rows would change nothing. Any doubt leaves a column out.
 */
export function nullGuards(callback: Callback, row: Columns, outcomes: Outcomes): Data[] {
  const candidates = withNulls(row);
  const code = candidates.length > 0 ? parse(callback) : undefined;
  const bindings = code && bindingsOf(code.params, row);
  if (!bindings) return [];
  return candidates.filter((candidate) => {
    const cells = (node: acorn.AnyNode): Outcomes | undefined => {
      const data = columnAt(row, pathOf(node, bindings));
      return data && (data === candidate ? NULL : anyCellOf(data));
    };
    return onlyGives(code.body, cells, outcomes);
  });
}

function withNulls({ columns }: Columns): Data[] {
  return columns.flatMap((data) => (data.validity ? [data] : data.type === "group" ? withNulls(data) : []));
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

const PRIMITIVE = new Set(["int", "float", "bigint", "boolean", "string"]);

function anyCellOf({ type }: Data): Outcomes {
  return FAILS_TEST | TRUTHY | (PRIMITIVE.has(type) ? 0 : OBJECT);
}

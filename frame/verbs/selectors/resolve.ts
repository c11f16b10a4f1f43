import type { GroupData } from "../../storage/data.js";
import { showPath, showValue, TypeframeError, callbackError } from "../../messages/error.js";
import { requireColumn } from "../../types/lookup.js";
import { isTypeless } from "../../storage/object-data.js";
import { type Located, type Path, childAt } from "../../storage/tree.js";
import { RESOLVE, Selector, TOP } from "./selector.js";
import { pickerComputes } from "../../expr/picker.js";
import { computingPicker, spellingFor } from "./computing.js";

const located = new WeakMap<object, Located>();

/** The columns that a selection (or a list of them) picks, in order, each once. */
export function resolveColumns(verb: string, root: GroupData, selection: unknown): Located[] {
  const columns = expand(verb, root, selection);
  if (columns.length < 2) return columns;
  const seen = new Set<string>();
  return columns.filter(({ path }) => path.length === 0 || seen.size < seen.add(JSON.stringify(path)).size);
}

/** The one column that a selection picks. */
export function resolveColumn(verb: string, root: GroupData, selection: unknown): Located {
  const columns = resolveColumns(verb, root, selection);
  if (columns.length === 1) return columns[0];
  throw new TypeframeError(verb, `expected one column, but ${columns.length} were selected`, {
    hint:
      columns.length > 0 ? `Selected: ${columns.map(({ path }) => showPath(path)).join(", ")}` : undefined,
  });
}

export function childOf(verb: string, group: GroupData, parent: Path, name: string): Located {
  return { ...childAt(group, requireColumn(verb, group, name, parent), parent), selectedAs: name };
}

/** A column of a group. A column of only nulls may be a group that is null in every row, so any name is found in it. */
export function memberOf(verb: string, { data, path }: Located, name: string, wayOut?: string): Located {
  if (data.type === "group") return childOf(verb, data, path, name);
  if (isTypeless(data)) return { name, path: [...path, name], data };
  const hint = data.type === "frame" ? "Bring its rows to the top with explode(...) first." : wayOut;
  const problem = `${showPath(path)} is of type ${data.type}, not a group, so it has no column ${JSON.stringify(name)}`;
  throw new TypeframeError(verb, problem, { path, hint });
}

/** The column at a path. The empty path is the frame itself. */
export function columnAt(verb: string, root: GroupData, path: Path): Located {
  return path.reduce((group, name) => memberOf(verb, group, name), TOP(verb, root));
}

/** The column that an accessor such as `c.info.age` stands for. */
export function accessed(value: unknown): Located | undefined {
  return located.get(value as object);
}

/** The columns of a selection, with repeats. Names are looked up in `scope`. */
export function expand(
  verb: string,
  root: GroupData,
  selection: unknown,
  scope: Located = TOP(verb, root),
): Located[] {
  if (typeof selection === "string") return [memberOf(verb, scope, selection)];
  const column = accessed(selection);
  if (column) return [column];
  if (Array.isArray(selection)) return selection.flatMap((each) => expand(verb, root, each, scope));
  if (selection instanceof Selector) return selection[RESOLVE](verb, root);
  if (typeof selection === "function") {
    return expand(verb, root, picked(verb, selection as Picker, scope), scope);
  }
  throw new TypeframeError(verb, `expected columns, but got ${showValue(selection)}`, {
    hint: 'Give names ("age"), accessors (c => c.info.age) or selectors (colsOf("number")).',
  });
}

type Picker = (columns: object) => unknown;

function picked(verb: string, picker: Picker, scope: Located): unknown {
  if (pickerComputes(picker)) throw computingPicker(verb, picker);
  let result: unknown;
  try {
    result = picker(accessor(verb, scope, picker));
  } catch (error) {
    throw error instanceof TypeframeError ? error : callbackError(verb, "the selection of columns", error);
  }
  if (["number", "bigint", "boolean"].includes(typeof result) || result instanceof Date)
    throw computingPicker(verb, picker);
  return result;
}

/** A property of one of these, as in `c.name.length`, shows that a column was taken for a cell. */
const CELL_CLASSES = [String, Number, Date, Array];

function accessor(verb: string, column: Located, picker: Picker): object {
  const { data, path } = column;
  const proxy = new Proxy(Object.create(null) as object, {
    get(_, name): unknown {
      if (name === Symbol.toPrimitive || (name === Symbol.iterator && data.type !== "group"))
        throw computingPicker(verb, picker);
      if (typeof name === "symbol") return undefined;
      const isOfCell = data.type !== "group" && CELL_CLASSES.some(({ prototype }) => name in prototype);
      const hint = isOfCell ? spellingFor(verb, picker) : undefined;
      return accessor(verb, memberOf(verb, column, name, hint), picker);
    },
  });
  if (path.length > 0) located.set(proxy, column);
  return proxy;
}

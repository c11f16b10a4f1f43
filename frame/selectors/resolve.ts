import type { GroupData } from "../core/data.js";
import { showPath, showValue, TypeframeError } from "../core/error.js";
import { requireColumn } from "../core/lookup.js";
import type { Located, Path } from "../core/tree.js";
import { RESOLVE, Selector } from "./selector.js";

const located = new WeakMap<object, Located>();

/** The columns that a selection (or a list of them) picks, in order, each once. */
export function resolveColumns(verb: string, root: GroupData, selection: unknown): Located[] {
  const columns = expand(verb, root, selection);
  if (columns.length < 2) return columns;
  const seen = new Set<string>();
  return columns.filter(({ path }) => seen.size < seen.add(JSON.stringify(path)).size);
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
  const index = requireColumn(verb, group, name, parent);
  return { name: group.names[index], path: [...parent, group.names[index]], data: group.columns[index] };
}

function expand(verb: string, root: GroupData, selection: unknown): Located[] {
  if (typeof selection === "string") return [childOf(verb, root, [], selection)];
  const accessed = located.get(selection as object);
  if (accessed) return [accessed];
  if (Array.isArray(selection)) return selection.flatMap((each) => expand(verb, root, each));
  if (selection instanceof Selector) return selection[RESOLVE](verb, root);
  if (typeof selection === "function") {
    return expand(verb, root, selection(accessor(verb, { name: "", path: [], data: root })));
  }
  throw new TypeframeError(verb, `expected columns, but got ${showValue(selection)}`, {
    hint: 'Give names ("age"), accessors (c => c.info.age) or selectors (colsOf("number")).',
  });
}

function accessor(verb: string, column: Located): object {
  const { data, path } = column;
  const proxy = new Proxy(Object.create(null) as object, {
    get(_, name): unknown {
      if (typeof name === "symbol") return undefined;
      if (data.type === "group") return accessor(verb, childOf(verb, data, path, name));
      throw new TypeframeError(
        verb,
        `${showPath(path)} is a ${data.type} column, so it has no column "${name}"`,
        { path },
      );
    },
  });
  if (path.length > 0) located.set(proxy, column);
  return proxy;
}

import { requireFlag } from "../../messages/arguments.js";
import { groupAt, spliceColumns } from "../columns/place.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { childrenOf, type Located, type Path } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { outermost } from "../selectors/narrow.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Picked, Selection, Selections } from "../typing/selection.js";
import type { FlattenOptions, Flattened, FlattenedAll } from "./flatten-types.js";

export interface Flattening {
  /**
   * Puts the innermost columns of some groups, or with no arguments of all, in the groups' places.
   * @example
   * df.flatten("info");
   */
  flatten<T, const S extends Selections<T, S>>(
    this: HasRows<T>,
    ...groups: S
  ): DataFrame<Flattened<T, Picked<T, S>, Record<never, never>>>;
  /**
   * Flattens some groups, and says how to name their columns.
   * @example
   * df.flatten("info", { keepParentNames: true, separator: "." });
   */
  flatten<T, const S extends Selection<T>, const O extends FlattenOptions>(
    this: HasRows<T>,
    groups: S,
    options: O,
  ): DataFrame<Flattened<T, Picked<T, [S]>, O>>;
  /**
   * Puts the innermost columns of every group in the group's place. Where two would have one name, the nested ones
   * get their groups' names in front.
   * @example
   * df.flatten({ keepParentNames: true }); // info_age, info_height
   */
  flatten<T, const O extends FlattenOptions = Record<never, never>>(
    this: HasRows<T>,
    options?: O,
  ): DataFrame<FlattenedAll<T, O>>;
}

/** The innermost columns, with paths that start at `column`. `labels` is that path by property names. */
function leaves(column: Located, parent: Path = [], above: Path = []): (Located & { labels: Path })[] {
  const { name, properties, data } = column;
  const [path, labels] = [
    [...parent, name],
    [...above, properties?.[0] ?? name],
  ];
  if (data.type !== "group") return [{ name, properties, path, labels, data }];
  return childrenOf(data).flatMap((child) => leaves(child, path, labels));
}

export const flattening: Implementation<Flattening> = {
  flatten(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const root = dataOf(this);
    const [selection, options] = splitOptions<FlattenOptions>("flatten", args, [
      "keepParentNames",
      "separator",
    ]);
    const always = requireFlag("flatten", "keepParentNames", options.keepParentNames, false);
    const { separator = "_" } = options;
    if (typeof separator !== "string")
      throw new TypeframeError("flatten", `separator must be a text, but is ${showValue(separator)}`);
    const chosen = outermost(
      selection.length > 0 ? resolveColumns("flatten", root, selection) : childrenOf(root),
    );
    const flattened = new Set(chosen.map(({ path }) => JSON.stringify(path)));
    const counts = new Map<string, Map<string, number>>();
    const namesIn = (parent: readonly string[]): Map<string, number> => {
      const key = JSON.stringify(parent);
      if (counts.has(key)) return counts.get(key)!;
      const count = new Map<string, number>();
      for (const column of childrenOf(groupAt(root, parent)!, parent)) {
        const coming = flattened.has(JSON.stringify(column.path)) ? leaves(column) : [column];
        for (const name of coming.flatMap((each) => [each.name, ...(each.properties ?? [])]))
          count.set(name, (count.get(name) ?? 0) + 1);
      }
      return counts.set(key, count).get(key)!;
    };
    return wrapFrame(
      spliceColumns("flatten", root, chosen, (column) => {
        const count = namesIn(column.path.slice(0, -1));
        return leaves(column).map(({ name, properties, path, labels, data }) => {
          const isPrefixed = (own: string): boolean => always || count.get(own)! > 1;
          return {
            name: isPrefixed(name) ? path.join(separator) : name,
            properties: isPrefixed(labels.at(-1)!) ? [labels.join(separator)] : properties,
            data,
          };
        });
      }),
    );
  },
};

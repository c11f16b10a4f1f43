import { requireName } from "../../messages/arguments.js";
import type { Data, GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { childrenOf, groupOf, type Path, type NamedData } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { groupedOf } from "../grouping/handle.js";
import { isPivot, pivotedOf } from "../grouping/pivot-handle.js";
import type { AnyGroupBy, AnyPivot } from "../grouping/types.js";
import type { Groups } from "../../engine/keys/groups.js";
import type { Options } from "./settings.js";
import type { Named } from "../../types/names.js";

export type Divided = AnyGroupBy | AnyPivot;

/** A grouped frame or a pivot, as a statistic sees it: groups to compute for, and a way to lay out the results. */
export interface GroupTable {
  readonly data: GroupData;
  readonly keyPaths: readonly Path[];
  readonly groups: Groups;
  /** The options that the layout takes. */
  readonly options: readonly string[];
  /** Lays out one result for each group. `whenEmpty` stands in the cells of a pivot that have no rows. */
  one(verb: string, title: Named, cells: Data, options: Options, whenEmpty?: unknown): AnyFrame;
  /** Lays out several named results for each group. */
  several(verb: string, cells: GroupData, options: Options, whenEmpty?: unknown): AnyFrame;
}

export function groupTableOf(handle: Divided): GroupTable {
  if (isPivot(handle)) {
    const pivoted = pivotedOf(handle);
    const { data, keyPaths, groups } = pivoted;
    return {
      data,
      keyPaths,
      groups,
      options: [],
      one: (verb, _title, cells, _options, whenEmpty) => pivoted.spread(verb, cells, whenEmpty),
      several: (verb, cells, _options, whenEmpty) => pivoted.spread(verb, cells, whenEmpty),
    };
  }
  const { data, keyPaths, groups, keys } = groupedOf(handle);
  const beside = (verb: string, results: readonly NamedData[]): AnyFrame => {
    const clash = results.find(({ name }) => keys.names.includes(name));
    if (!clash) return wrapFrame(groupOf(verb, [...childrenOf(keys), ...results], groups.count));
    const nested = keyPaths.find((path) => path.length > 1 && path.at(-1) === clash.name);
    throw new TypeframeError(verb, `a result would be named ${JSON.stringify(clash.name)}, as a key is`, {
      hint: nested
        ? `The key is ${showPath(nested)}. Give it another name: groupBy({ key: r => ${showPath(["r", ...nested])} }).`
        : 'Give it another name, with { into: "name" }.',
      path: [clash.name],
    });
  };
  const one: GroupTable["one"] = (verb, title, cells, { into }) =>
    beside(verb, [{ ...(into === undefined ? title : { name: requireName(verb, into) }), data: cells }]);
  return {
    data,
    keyPaths,
    groups,
    options: ["into"],
    one,
    several: (verb, cells, options) =>
      options.into === undefined
        ? beside(verb, childrenOf(cells))
        : one(verb, { name: verb }, cells, options),
  };
}

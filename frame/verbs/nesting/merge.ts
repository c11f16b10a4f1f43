import { clause, requireColumns } from "../columns/clause.js";
import { toText } from "../columns/convert-text.js";
import { relocate } from "../columns/destination.js";
import { groupAt, requirePath } from "../columns/place.js";
import { cellReader, cellsOf, prepareToReadAll } from "../../engine/values/cells.js";
import { type Data, groupData, type GroupData, listData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { Implementation } from "../../handles/methods.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { take } from "../../storage/take.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { groupRows } from "../../engine/keys/groups.js";
import { startsWith } from "../selectors/narrow.js";
import { stack } from "./stack.js";
import type { Merging } from "./merge-types.js";

/** Joins each distinct combination once. */
function joined(columns: readonly Data[], length: number, separator: string): Data {
  const { ids, firstRows } = groupRows(columns, length);
  const parts = columns.map((data) => cellsOf(toText(take(data, firstRows))) as (string | null)[]);
  const texts = Array.from(firstRows, (_, id) => {
    let text: string | null = null;
    for (const { [id]: part } of parts)
      if (part !== null) text = text === null ? part : text + separator + part;
    return text;
  });
  return take(toText(dataFromValues("merge", texts)), ids);
}

function combined(
  columns: readonly Data[],
  length: number,
  dropNulls: boolean,
  combine: (values: unknown[], index: number) => unknown,
): Data {
  requireSynchronous("merge", combine);
  columns.forEach(prepareToReadAll);
  const readers = columns.map((data) => cellReader(data));
  return computeColumn("merge", groupData([], [], length), (_, i) => {
    const values = readers.map((read) => read(i));
    return combine(dropNulls ? values.filter((value) => value !== null) : values, i);
  });
}

function mergeClause(root: GroupData, columns: readonly Located[], dropNulls: boolean): object {
  const cells = columns.map(({ data }) => data);
  const into =
    (make: () => Data) =>
    (target: unknown): AnyFrame => {
      const path = requirePath("merge", target);
      const parent = path.slice(0, -1);
      const first = columns.find((column) => startsWith(column.path, parent))?.path[parent.length];
      const at = first === undefined ? Infinity : groupAt(root, parent)!.names.indexOf(first) + 1;
      return wrapFrame(relocate("merge", root, columns, [{ name: path.at(-1)!, data: make() }], parent, at));
    };
  return clause("merge", {
    by(how: unknown): object {
      if (typeof how === "string")
        return clause("merge", { into: into(() => joined(cells, root.length, how)) });
      if (typeof how !== "function")
        throw new TypeframeError("merge", `expected a separator or a function, but got ${showValue(how)}`);
      return clause("merge", {
        into: into(() => combined(cells, root.length, dropNulls, how as () => unknown)),
      });
    },
    into: into(() => {
      const stacked = stack("merge", cells, root.length, dropNulls);
      return listData(stacked.offsets, take(stacked.cells, stacked.order));
    }),
    notNull: () => mergeClause(root, columns, true),
  });
}

export const merging: Implementation<Merging> = {
  merge(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    return mergeClause(root, requireColumns("merge", root, selection), false);
  },
};

import { requireFlag } from "../../messages/arguments.js";
import { spliceColumns } from "../columns/place.js";
import {
  booleanData,
  type Data,
  type FrameData,
  type GroupData,
  type ListData,
  listData,
} from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { splitOptions } from "../../messages/options.js";
import { isTypeless, nullData } from "../../storage/object-data.js";
import { take, takeOrNull } from "../../storage/take.js";
import { leavesOf, type Located } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { resolveColumns } from "../selectors/resolve.js";
import { wrongType } from "../selectors/type-names.js";
import type { ExplodeOptions, Exploding } from "./explode-types.js";

export type Nested = ListData | FrameData;

/** A column's cells as lists. One without any value passes. */
export function requireNested(verb: string, { data, path }: Located, hint: string): Nested {
  if (data.type === "list" || data.type === "frame") return data;
  if (!isTypeless(data)) throw wrongType(verb, path, data, "a list or a frame column", hint);
  return listData(allocate(Int32Array, data.length + 1), nullData(0), data.validity);
}

/** Where each old row's new rows start. */
function startsOf(verb: string, lists: readonly Nested[], length: number, least: number): Int32Array {
  const starts = allocate(Int32Array, length + 1);
  let total = 0;
  for (let i = 0; i < length; i++) {
    let size = least;
    for (const { offsets, validity } of lists)
      size = Math.max(size, isValid(validity, i) ? offsets[i + 1] - offsets[i] : 1);
    starts[i + 1] = total += size;
  }
  requireRows(verb, total);
  return starts;
}

function itemsOf({ offsets, items, length }: Nested, starts: Int32Array): Data {
  if (items.length === starts[length]) return items;
  const sources = allocate(Int32Array, starts[length]).fill(-1);
  for (let i = 0; i < length; i++) {
    for (let item = offsets[i], at = starts[i]; item < offsets[i + 1]; item++) sources[at++] = item;
  }
  return takeOrNull(items, sources);
}

/** Puts the items of `lists` in the places of `columns`. */
export function explodeLists(
  verb: string,
  root: GroupData,
  columns: readonly Located[],
  lists: readonly Nested[],
  options: ExplodeOptions,
): GroupData {
  const dropEmpty = requireFlag(verb, "dropEmpty", options.dropEmpty, true);
  if (columns.length === 0) return root;
  const starts = startsOf(verb, lists, root.length, dropEmpty ? 0 : 1);
  const rows = allocate(Int32Array, starts[root.length]);
  for (let i = 0; i < root.length; i++) for (let at = starts[i]; at < starts[i + 1]; at++) rows[at] = i;
  // A stub takes the place of each list while rows are repeated. Repeating the lists would take quadratic time.
  const stub = booleanData(allocate(Uint8Array, root.length));
  const repeated = take(
    spliceColumns(verb, root, columns, (column) => [{ ...column, data: stub }]),
    rows,
  );
  return spliceColumns(verb, repeated, columns, (column, k) => [
    { ...column, data: itemsOf(lists[k], starts) },
  ]);
}

export const exploding: Implementation<Exploding> = {
  explode(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const root = dataOf(this);
    const [selection, options] = splitOptions<ExplodeOptions>("explode", args, ["dropEmpty"]);
    const columns =
      selection.length > 0
        ? resolveColumns("explode", root, selection)
        : leavesOf(root).filter(({ data }) => "offsets" in data);
    const hint = 'For text use split(...).by(",").intoRows(), and for a group use ungroup(...).';
    const lists = columns.map((column) => requireNested("explode", column, hint));
    return wrapFrame(explodeLists("explode", root, columns, lists, options));
  },
};

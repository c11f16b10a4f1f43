import { changeColumns, narrowed, rowsWhere } from "../columns/change.js";
import { clause } from "../columns/clause.js";
import { groupAt, spliceColumns } from "../columns/place.js";
import { withConstant } from "../columns/update.js";
import { requireName, requireOptions } from "../../messages/arguments.js";
import { type Data, groupData, type GroupData, type StringData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { allocate } from "../../storage/memory.js";
import { nullsLike, takeOrNull } from "../../storage/take.js";
import { spellingsOf } from "../../types/names.js";
import { freeName, groupOf, type Located, type NamedData } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { firstRowOf, spread } from "../../engine/text/entries.js";
import type { ExplodeOptions } from "./explode-types.js";
import { explodeLists, type Nested } from "./explode.js";
import { requireValues } from "../../storage/dry-run.js";

/** The pieces of each row; or, with `text`, of each entry of its dictionary. */
interface Pieces {
  readonly lists: Nested;
  readonly text?: StringData;
}

/** Text is cut into at most `limit` pieces. Lists have as many as they have. */
export type Splitter = (column: Located, limit: number) => Pieces;

function byRow<D extends Data>(cells: D, { text }: Pieces): D {
  if (!text) return cells;
  return cells.length === 0 ? nullsLike(cells, text.length) : (spread(cells, text) as D);
}

function nthPieces(pieces: Pieces, n: number, missing: unknown): Data {
  const { offsets, items, length, validity } = pieces.lists;
  const sources = allocate(Int32Array, length);
  for (let i = 0; i < length; i++) sources[i] = offsets[i] + n < offsets[i + 1] ? offsets[i] + n : -1;
  const cells = takeOrNull(items, sources);
  if (missing === null) return byRow(cells, pieces);
  const gaps = rowsWhere(length, (i) => sources[i] < 0 && isValid(validity, i));
  return narrowed("split", byRow(withConstant("split", cells, gaps, missing), pieces));
}

function longest({ offsets, length }: Nested): { size: number; at: number } {
  let [size, at] = [0, 0];
  for (let i = 0; i < length; i++)
    if (offsets[i + 1] - offsets[i] > size) [size, at] = [offsets[i + 1] - offsets[i], i];
  return { size, at };
}

/** The steps that say where the pieces go. */
export function intoSteps(
  root: GroupData,
  columns: readonly Located[],
  splitter: Splitter,
  missing: unknown = null,
): object {
  const named = (column: Located, names: readonly unknown[]): NamedData[] => {
    if (names.length === 0) {
      throw new TypeframeError("split", "no names were given", {
        hint: "Give one for each piece, or use intoColumns().",
      });
    }
    const pieces = splitter(column, names.length);
    const { size, at } = longest(pieces.lists);
    if (size > names.length) {
      const row = pieces.text ? firstRowOf(pieces.text, at) : at;
      const problem = `row ${row} of ${showPath(column.path)} has ${size} pieces, but there are names for ${names.length}`;
      throw new TypeframeError("split", problem, {
        hint: "Give more names, or use intoColumns().",
        path: column.path,
        row,
      });
    }
    return names.map((name, n) => ({
      name: requireName("split", name),
      data: nthPieces(pieces, n, missing),
    }));
  };
  const listsOf = (column: Located): Nested => {
    const pieces = splitter(column, Infinity);
    return byRow(pieces.lists, pieces);
  };
  const intoList = (): AnyFrame => changeColumns("split", root, columns, listsOf);
  return {
    into: (...names: unknown[]) =>
      wrapFrame(spliceColumns("split", root, columns, (column) => named(column, names))),
    inward: (...names: unknown[]) =>
      changeColumns("split", root, columns, (column) => {
        const group = groupOf("split", named(column, names), root.length);
        return groupData(group.names, group.columns, root.length, column.data.validity);
      }),
    intoColumns(): AnyFrame {
      const taken = new Map<GroupData, Set<string>>();
      const numbered = (column: Located): NamedData[] => {
        requireValues("split", root, "the number of columns");
        const group = groupAt(root, column.path.slice(0, -1))!;
        const names = taken.get(group) ?? new Set(spellingsOf(group.names));
        taken.set(group, names);
        const pieces = splitter(column, Infinity);
        return Array.from({ length: Math.max(1, longest(pieces.lists).size) }, (_, n) => {
          const name = freeName(column.name, names);
          names.add(name);
          return { name, data: nthPieces(pieces, n, missing) };
        });
      };
      return wrapFrame(spliceColumns("split", root, columns, numbered));
    },
    intoRows(options: ExplodeOptions = {}): AnyFrame {
      requireOptions("split", options, ["dropEmpty"]);
      return wrapFrame(explodeLists("split", root, columns, columns.map(listsOf), options));
    },
    intoList,
    inplace: intoList,
    default: (value: unknown) => clause("split", intoSteps(root, columns, splitter, value ?? null)),
  };
}

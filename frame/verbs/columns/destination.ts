import { requireCount } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { exactIndex } from "../../types/lookup.js";
import { type Located, type Path, withoutColumns, type NamedData } from "../../storage/tree.js";
import type { AnyFrame, DataFrame } from "../../handles/types.js";
import { startsWith } from "../selectors/narrow.js";
import { resolveColumn } from "../selectors/resolve.js";
import type { Without } from "../typing/edits.js";
import type { Put } from "../typing/put.js";
import type { Untyped, Resolved } from "../typing/shape.js";
import type { KnownPicks, Parent, Pick, Picked, Selection } from "../typing/selection.js";
import type { StepsOf, NameOrPath } from "./add.js";
import { editGroup, groupAt, insertColumns, requirePath } from "./place.js";

/** `T` once the columns `Ps` have left, and the columns `U` have come to the group at `P`. */
export type Relocated<T, Ps extends Pick, U, P extends readonly string[]> = T extends unknown
  ? Resolved<
      [Ps] extends [never]
        ? [keyof U] extends [never]
          ? T
          : Put<T, P, U>
        : number extends P["length"]
          ? Untyped
          : [Parent<Ps["path"]>] extends [Readonly<P>]
            ? T
            : // If no column is sure to come, no group is sure to be made.
              [KnownPicks<Ps>] extends [never]
              ? Without<
                  T,
                  Ps | (P extends readonly [infer Top extends string, ...string[]] ? Pick<[Top]> : never)
                >
              : Put<Without<T, Ps>, P, U>
    >
  : never;

/** The path of a group, which need not be there yet if it is given by names. */
export type GroupPath<T, G> = [G] extends [NameOrPath] ? StepsOf<G> : Picked<T, [G]>["path"];

export interface Destination<T, Ps extends Pick, U> {
  /**
   * Right after a column, in its group.
   * @example
   * df.move("age").after(c => c.info.height);
   */
  after<const S extends Selection<T>>(
    column: S,
  ): DataFrame<Relocated<T, Ps, U, Parent<Picked<T, [S]>["path"]>>>;
  /**
   * Right before a column, in its group.
   * @example
   * df.insert("initial", r => r.name[0]).before("name");
   */
  before<const S extends Selection<T>>(
    column: S,
  ): DataFrame<Relocated<T, Ps, U, Parent<Picked<T, [S]>["path"]>>>;
  /**
   * Last in a group, which is made if there is none. A list of names is a path.
   * @example
   * df.move("age").under("info");
   */
  under<const G extends NameOrPath | Selection<T>>(group: G): DataFrame<Relocated<T, Ps, U, GroupPath<T, G>>>;
}

/** The path of a group that is there, or that is to be made. */
export function groupPath(verb: string, root: GroupData, target: unknown): Path {
  const byNames = typeof target === "string" || Array.isArray(target);
  return byNames ? requirePath(verb, target) : resolveColumn(verb, root, target).path;
}

/** Takes `leaving` out, and puts `coming` in the group at `parent`, before the column that now has position `at`. */
export function relocate(
  verb: string,
  root: GroupData,
  leaving: readonly Located[],
  coming: readonly NamedData[],
  parent: Path,
  at: number = Infinity,
): GroupData {
  const paths = leaving.map(({ path }) => path);
  const ahead = new Set(groupAt(root, parent)?.names.slice(0, at));
  if (
    leaving === coming &&
    paths.every((path) => path.length === parent.length + 1 && startsWith(path, parent))
  ) {
    // Reorder in place: removing all columns of a group would remove the group, and forget its null rows.
    const moved = new Set(leaving.map(({ name }) => name));
    return coming.length === 0
      ? root
      : editGroup(verb, root, parent, (all) => {
          const staying = all.filter(({ name }) => !moved.has(name));
          return staying.toSpliced(staying.filter(({ name }) => ahead.has(name)).length, 0, ...coming);
        });
  }
  const rest = withoutColumns(root, paths);
  const position = groupAt(rest, parent)?.names.filter((name) => ahead.has(name)).length ?? 0;
  return insertColumns(verb, rest, parent, coming, position);
}

/** The steps that say where columns go. */
export function destinations(
  verb: string,
  root: GroupData,
  leaving: readonly Located[],
  coming: readonly NamedData[],
): Record<"after" | "before" | "under" | "at", (place: never) => AnyFrame> {
  const beside = (selection: unknown, offset: number): AnyFrame => {
    const { path, name } = resolveColumn(verb, root, selection);
    if (leaving.some((column) => startsWith(path, column.path))) {
      throw new TypeframeError(verb, `${showPath(path)} is itself being moved`, {
        path,
        hint: "Name a column that stays.",
      });
    }
    const parent = path.slice(0, -1);
    const at = exactIndex(groupAt(root, parent)?.names ?? [], name) + offset;
    return wrapFrame(relocate(verb, root, leaving, coming, parent, at));
  };
  return {
    after: (column: unknown) => beside(column, 1),
    before: (column: unknown) => beside(column, 0),
    under: (group: unknown) => wrapFrame(relocate(verb, root, leaving, coming, groupPath(verb, root, group))),
    at(position: number): AnyFrame {
      const rest = withoutColumns(
        root,
        leaving.map(({ path }) => path),
      );
      if (requireCount(verb, "the position", position) > rest.names.length) {
        throw new TypeframeError(verb, `there is no position ${position}`, {
          hint: `The positions are 0 to ${rest.names.length}.`,
        });
      }
      return wrapFrame(insertColumns(verb, rest, [], coming, position));
    },
  };
}

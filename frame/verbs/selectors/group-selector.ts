import type { DataFrame } from "../../handles/types.js";
import type { Children, DescriptionOf, SelectorPart, PathOf } from "../typing/descriptions.js";
import type { Pick, UnknownPick } from "../typing/selection.js";
import type { Untyped } from "../typing/shape.js";
import { atAnyDepth, between, find, finder, type Key, membersOf, single, within } from "./find.js";
import { expand } from "./resolve.js";
import { SCOPE, type GroupFinder, Selector } from "./selector.js";
import { type CellOf, type RowWith, type RequiredColumns, type TypeName, wrongType } from "./type-names.js";

type Steps = readonly string[];
type One<P extends Steps, N, V> = Selector<Pick<PathOf<P, N>, V>, P>;
type Among<P extends Steps, S extends readonly unknown[]> = S[number] extends string
  ? DescriptionOf<S, P>
  : UnknownPick;
type RowIn<S> = [S] extends [RequiredColumns] ? RowWith<S> : Untyped;

/**
 * Selects a column group, and is the way to the columns in it. Its filters look at those columns.
 * @example
 * df.select(colGroup("info").col("age"));
 */
export class GroupSelector<P extends Steps = Steps, V = Untyped> extends Selector<
  Pick<P, V | null>,
  P,
  Children<P>
> {
  constructor(scope: GroupFinder) {
    super(single(scope), scope, (verb, root) => membersOf(scope(verb, root)));
  }

  /**
   * A column of this group. If a type is given, it is checked.
   * @example
   * df.mean(colGroup("info").col("age", "int"));
   */
  col<N extends Key, Type extends TypeName | undefined = undefined>(
    name: N,
    type?: Type,
  ): One<P, N, CellOf<Type>> {
    return new Selector(single(finder(this[SCOPE], name, type)), this[SCOPE]);
  }

  /**
   * A column of this group that is neither a group nor a frame column.
   * @example
   * df.select(colGroup("info").valueCol("age"));
   */
  valueCol<N extends Key, Type extends TypeName | undefined = undefined>(
    name: N,
    type?: Type,
  ): One<P, N, CellOf<Type>> {
    const locate = finder(this[SCOPE], name, type);
    return new Selector((verb, root) => {
      const column = locate(verb, root);
      const { data, path } = column;
      if (data.type !== "group" && data.type !== "frame") return [column];
      throw wrongType(
        verb,
        path,
        data,
        "a value column",
        `Use ${data.type === "group" ? "colGroup" : "frameCol"}(...).`,
      );
    }, this[SCOPE]);
  }

  /**
   * A group in this group. If columns are given, it must have them.
   * @example
   * df.select(colGroup("info").colGroup("address").col("city"));
   */
  colGroup<N extends Key, const S extends RequiredColumns | undefined = undefined>(
    name: N,
    columns?: S,
  ): GroupSelector<PathOf<P, N>, RowIn<S>> {
    return new GroupSelector(finder(this[SCOPE], name, "group", columns));
  }

  /**
   * A frame column of this group. If columns are given, its frames must have them.
   * @example
   * df.explode(colGroup("info").frameCol("pets", { name: "string" }));
   */
  frameCol<N extends Key, const S extends RequiredColumns | undefined = undefined>(
    name: N,
    columns?: S,
  ): One<P, N, DataFrame<RowIn<S>> | null> {
    return new Selector(single(finder(this[SCOPE], name, "frame", columns)), this[SCOPE]);
  }

  /**
   * Some columns of this group. Selectors start from the group.
   * @example
   * df.select(colGroup("info").select("age", "height"));
   */
  select<const S extends readonly SelectorPart[]>(...columns: S): Selector<Among<P, S>, P> {
    return new Selector((verb, root) => {
      const group = this[SCOPE](verb, root);
      return columns
        .flat()
        .flatMap((part) =>
          part instanceof Selector ? within(verb, group, part) : expand(verb, root, part, group),
        );
    }, this[SCOPE]);
  }

  /**
   * The same as `select`.
   * @example
   * df.select(colGroup("info").cols("age", "height"));
   */
  cols<const S extends readonly SelectorPart[]>(...columns: S): Selector<Among<P, S>, P> {
    return this.select<S>(...columns);
  }

  /**
   * Every column of this group.
   * @example
   * df.select(colGroup("info").allCols());
   */
  allCols(): Selector<Children<P>, P> {
    return new Selector((verb, root) => membersOf(this[SCOPE](verb, root)), this[SCOPE]);
  }

  /**
   * Every column in this group at any depth, each group before its own columns.
   * @example
   * df.select(colGroup("info").colsAtAnyDepth().colsOf("string"));
   */
  colsAtAnyDepth(): Selector<UnknownPick, P> {
    return new Selector((verb, root) => atAnyDepth(this[SCOPE](verb, root)), this[SCOPE]);
  }

  /**
   * The columns of this group from one to another, both included.
   * @example
   * df.select(colGroup("sales").colRange("jan", "jun"));
   */
  colRange(first: Key, last: Key = -1): Selector<UnknownPick, P> {
    return new Selector((verb, root) => {
      const ends = [first, last].map((key) => find(verb, this[SCOPE](verb, root), key));
      return between(verb, root, ends[0], ends[1]);
    }, this[SCOPE]);
  }
}

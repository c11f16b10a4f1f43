import type { GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Located } from "../../storage/tree.js";
import type { DescriptionOf, Except, Matching, SelectorPart, Some } from "../typing/descriptions.js";
import type { IsVague, UnknownPick } from "../typing/selection.js";
import { type ColumnInfo, except, passing } from "./narrow.js";
import { expand } from "./resolve.js";
import { type CellOf, hasType, requireTypeName, type TypeName } from "./type-names.js";

export const RESOLVE: unique symbol = Symbol("resolve");
export const SCOPE: unique symbol = Symbol("scope");
const MEMBERS: unique symbol = Symbol("members");
declare const described: unique symbol;

/** Finds columns in a frame. The verb is for error messages. */
export type ColumnFinder = (verb: string, root: GroupData) => Located[];

/** Finds the group in which a selector looks up names. */
export type GroupFinder = (verb: string, root: GroupData) => Located;

export const TOP: GroupFinder = (_, root) => ({ name: "", path: [], data: root });

type Steps = readonly string[];

interface Typed<out D, out S extends Steps, out M> {
  readonly [described]: readonly [D, S, M];
}

export type OfType<N> = UnknownPick<N extends `${"group" | "frame"}${string}` ? unknown : CellOf<N>>;

export type Having<M, S extends Steps, Text, Pattern extends string> = Selector<
  [Text] extends [string] ? (IsVague<Text> extends true ? Some<M> : Matching<M, Pattern>) : Some<M>,
  S
>;

/**
 * A description of columns, to be found in whichever frame it is given to. `D` tells the compiler which.
 * `S` is the path of the group that it started from, and `M` the columns that its filters look at.
 * @example
 * df.remove(colsOf("number").except("id"));
 */
export class Selector<out D = unknown, out S extends Steps = Steps, out M = D> {
  declare readonly [described]: readonly [D, S, M];
  readonly [RESOLVE]: ColumnFinder;
  readonly [SCOPE]: GroupFinder;
  readonly [MEMBERS]: ColumnFinder;

  constructor(resolver: ColumnFinder, scope: GroupFinder = TOP, members: ColumnFinder = resolver) {
    this[RESOLVE] = resolver;
    this[SCOPE] = scope;
    this[MEMBERS] = members;
  }

  /**
   * These columns, and then others.
   * @example
   * df.select(col("name").and(colsOf("number")));
   */
  and<D, const P extends readonly SelectorPart[]>(
    this: Typed<D, Steps, unknown>,
    ...others: P
  ): Selector<D | DescriptionOf<P>, []>;
  and(...others: unknown[]): Selector {
    return new Selector((verb, root) => expand(verb, root, [this, others]));
  }

  /**
   * These columns, but for some. A name is looked up in the group that the selector started from.
   * @example
   * df.select(colGroup("info").allCols().except("age"));
   */
  except<D, S extends Steps, const P extends readonly SelectorPart[]>(
    this: Typed<D, S, unknown>,
    ...left: P
  ): Selector<Except<D, DescriptionOf<P, S>>, S>;
  except(...left: unknown[]): Selector {
    return new Selector(
      (verb, root) => except(this[RESOLVE](verb, root), expand(verb, root, left, this[SCOPE](verb, root))),
      this[SCOPE],
    );
  }

  /**
   * The columns that have one of these types, with or without nulls.
   * @example
   * df.select(colsAtAnyDepth().colsOf("number"));
   */
  colsOf<S extends Steps, N extends TypeName>(
    this: Typed<unknown, S, unknown>,
    ...types: [N, ...N[]]
  ): Selector<OfType<N>, S>;
  colsOf(...types: unknown[]): Selector {
    const names = (types.length > 0 ? types : [undefined]).map((type) => requireTypeName("colsOf", type));
    return keep(this, ({ data }) => names.some((name) => hasType(data, name)));
  }

  /**
   * The columns that are neither groups nor frame columns.
   * @example
   * df.fillNulls(colsAtAnyDepth().valueCols()).forward();
   */
  valueCols<S extends Steps, M>(this: Typed<unknown, S, M>): Selector<Some<M>, S>;
  valueCols(): Selector {
    return keep(this, ({ data }) => data.type !== "group" && data.type !== "frame");
  }

  /**
   * The columns whose names contain a text, or match a regular expression.
   * @example
   * df.select(colsAtAnyDepth().nameContains("price"));
   */
  nameContains<S extends Steps, M, Text extends string | RegExp>(
    this: Typed<unknown, S, M>,
    text: Text,
  ): Having<M, S, Text, `${string}${Text & string}${string}`>;
  nameContains(text: string | RegExp): Selector {
    if (text instanceof RegExp) return keep(this, ({ name }) => name.search(text) >= 0);
    return byName(this, "nameContains", "includes", text);
  }

  /**
   * The columns whose names start with a text.
   * @example
   * df.select(colGroup("sales").nameStartsWith("q"));
   */
  nameStartsWith<S extends Steps, M, Text extends string>(
    this: Typed<unknown, S, M>,
    text: Text,
  ): Having<M, S, Text, `${Text}${string}`>;
  nameStartsWith(text: string): Selector {
    return byName(this, "nameStartsWith", "startsWith", text);
  }

  /**
   * The columns whose names end with a text.
   * @example
   * df.remove(colsAtAnyDepth().nameEndsWith("_id"));
   */
  nameEndsWith<S extends Steps, M, Text extends string>(
    this: Typed<unknown, S, M>,
    text: Text,
  ): Having<M, S, Text, `${string}${Text}`>;
  nameEndsWith(text: string): Selector {
    return byName(this, "nameEndsWith", "endsWith", text);
  }

  /**
   * The columns that pass a test.
   * @example
   * df.remove(all().filter(column => column.nullCount === column.length));
   */
  filter<S extends Steps, M>(
    this: Typed<unknown, S, M>,
    test: (column: ColumnInfo) => unknown,
  ): Selector<Some<M>, S>;
  filter(test: (column: ColumnInfo) => unknown): Selector {
    return keep(this, passing(test));
  }
}

function keep(selector: Selector, test: (column: Located, verb: string) => boolean): Selector {
  return new Selector(
    (verb, root) => selector[MEMBERS](verb, root).filter((column) => test(column, verb)),
    selector[SCOPE],
  );
}

function byName(
  selector: Selector,
  verb: string,
  method: "includes" | "startsWith" | "endsWith",
  text: string,
): Selector {
  if (typeof text !== "string") throw new TypeframeError(verb, `expected a text, but got ${showValue(text)}`);
  return keep(selector, ({ name }) => name[method](text));
}

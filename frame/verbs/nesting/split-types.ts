import type { DataFrame } from "../../handles/types.js";
import type { Constant, Widened } from "../columns/update-types.js";
import type { Changed, ItemOf } from "../typing/change.js";
import type { IsVague, Pick } from "../typing/selection.js";
import type { Cell, Flat, Untyped } from "../typing/shape.js";
import type { Spliced } from "../typing/splice.js";
import type { ExplodeOptions, Padding } from "./explode-types.js";

export interface SplitOptions {
  /** Whether white space around each piece goes, as it does by default. */
  readonly trim?: boolean;
  /** The most pieces to make. The last keeps the rest of the text. */
  readonly limit?: number;
}

/** Text always has a first piece. `Missing` stands where there is no other. */
type Fields<N extends readonly string[], Piece, Missing, Sure> = true extends
  { [I in keyof N]: IsVague<N[I]> }[number] | (number extends N["length"] ? true : never)
  ? Untyped
  : Flat<{
      -readonly [I in keyof N as I extends `${number}` ? N[I] & string : never]: [I, Sure] extends ["0", true]
        ? Piece
        : Cell<Piece | Missing>;
    }>;

/** `Piece` is the type of the pieces, and `Sure` says that there is at least one. `List` is a cell that holds them all. */
export interface SplitInto<T, Ps extends Pick, Piece, List, Sure = false, Missing = null> {
  /**
   * A column for each piece, in the old column's place. The last keeps the rest of a text; a missing piece is null.
   * @example
   * df.split("name").by(",").into("lastName", "firstName");
   */
  into<const N extends readonly string[]>(
    ...names: N
  ): DataFrame<Spliced<T, Ps, Fields<N, Piece, Missing, Sure>>>;
  /**
   * Like `into`, but the old column becomes a group of the new ones.
   * @example
   * df.split("name").by(" ").inward("first", "last");
   */
  inward<const N extends readonly string[]>(
    ...names: N
  ): DataFrame<Changed<T, Ps, "map", Fields<N, Piece, Missing, Sure>>>;
  /**
   * As many columns as the most pieces, numbered from 1 after the old name.
   * @example
   * df.split("tags").by(";").intoColumns(); // tags1, tags2, ...
   */
  intoColumns(): DataFrame<Spliced<T, Ps, Untyped>>;
  /**
   * A row for each piece, as `explode` makes them.
   * @example
   * df.split("tags").by(";").intoRows();
   */
  intoRows<const O extends ExplodeOptions = object>(
    options?: O,
  ): DataFrame<Changed<T, Ps, "map", Piece | Padding<Ps, O>>>;
  /**
   * A list of the pieces in each cell.
   * @example
   * df.split("tags").by(";").intoList();
   */
  intoList(): DataFrame<Changed<T, Ps, "map", List>>;
  /**
   * The same as `intoList`.
   * @example
   * df.split("tags").by(";").inplace();
   */
  inplace(): DataFrame<Changed<T, Ps, "map", List>>;
  /**
   * What stands in a column for a missing piece, in place of null.
   * @example
   * df.split("name").by(" ").default("").into("first", "last");
   */
  default<D extends Constant>(value: D): SplitInto<T, Ps, Piece, List, Sure, Widened<D>>;
}

type Delimiter = string | RegExp;
type OfText<T, Ps extends Pick> = SplitInto<T, Ps, string, readonly string[], true>;
type Present<Ps extends Pick> = Exclude<Ps["value"], null>;
type PieceOf<V> = V extends string ? string : ItemOf<V>;
type ListOf<V> = V extends string ? readonly string[] : V;

export interface SplitClause<T, Ps extends Pick> extends SplitInto<
  T,
  Ps,
  PieceOf<Present<Ps>>,
  ListOf<Present<Ps>>,
  [Present<Ps>] extends [string] ? true : false
> {
  /**
   * Cuts text at any of these delimiters, and trims the pieces.
   * @example
   * df.split("tags").by(",", ";").intoList();
   */
  by(...delimiters: [Delimiter, ...Delimiter[]] | [Delimiter, ...Delimiter[], SplitOptions]): OfText<T, Ps>;
  /**
   * Cuts each cell that is not null with a function.
   * @example
   * df.split("day").by(day => [day.getUTCFullYear(), day.getUTCMonth() + 1]).into("year", "month");
   */
  by<R>(
    cut: (cell: Present<Ps>, row: T, index: number) => readonly R[],
  ): SplitInto<T, Ps, Cell<R>, Cell<readonly R[]>>;
  /**
   * The pieces are what the groups of a regular expression capture. A text that does not match has none.
   * @example
   * df.split("title").match(/(.*) \((\d{4})\)/).into("title", "year");
   */
  match(pattern: RegExp): SplitInto<T, Ps, string | null, readonly (string | null)[]>;
}

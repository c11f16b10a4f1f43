import type { HasRows } from "../../handles/types.js";
import type { JoinKind } from "../../verbs/joins/pairs.js";
import type { Joined, JoinedOn, JoinKey } from "../../verbs/joins/types.js";
import type { AsofJoined, AsofKey, AsofOptions } from "../../verbs/time/types.js";
import type { RowsOf } from "../../verbs/windows/types.js";
import type { IsLazy, LazyFrame } from "../types.js";

type KeyJoin<Kind extends JoinKind> = <T, U, const Keys extends readonly JoinKey<T, U>[]>(
  this: HasRows<T>,
  other: HasRows<U> & IsLazy,
  ...keys: Keys
) => LazyFrame<Joined<Kind, T, U, Keys>>;
type KeyFilter = <T, U>(
  this: HasRows<T>,
  other: HasRows<U> & IsLazy,
  ...keys: readonly JoinKey<NoInfer<T>, NoInfer<U>>[]
) => LazyFrame<T>;
type TestJoin<Kind extends JoinKind> = <T, U>(
  this: HasRows<T>,
  other: HasRows<U> & IsLazy,
  test: (left: T, right: U) => unknown,
) => LazyFrame<JoinedOn<Kind, T, U, never, never>>;
type TestFilter = <T, U>(
  this: HasRows<T>,
  other: HasRows<U> & IsLazy,
  test: (left: T, right: U) => unknown,
) => LazyFrame<T>;

export interface LazyJoins {
  /**
   * The pairs of rows with the same keys.
   * @example
   * df.lazy().join(df.lazy(), "name");
   */
  readonly join: KeyJoin<"inner">;
  /**
   * The pairs of rows with the same keys, and this frame's other rows.
   * @example
   * df.lazy().leftJoin(df.lazy(), "name");
   */
  readonly leftJoin: KeyJoin<"left">;
  /**
   * The pairs of rows with the same keys, and the other frame's other rows.
   * @example
   * df.lazy().rightJoin(df.lazy(), "name");
   */
  readonly rightJoin: KeyJoin<"right">;
  /**
   * The pairs of rows with the same keys, and both frames' other rows.
   * @example
   * df.lazy().fullJoin(df.lazy(), "name");
   */
  readonly fullJoin: KeyJoin<"full">;
  /**
   * The rows of this frame that are in a pair with the same keys.
   * @example
   * df.lazy().filterJoin(df.lazy(), "name");
   */
  readonly filterJoin: KeyFilter;
  /**
   * The rows of this frame that are in no pair with the same keys.
   * @example
   * df.lazy().excludeJoin(df.lazy(), "name");
   */
  readonly excludeJoin: KeyFilter;
  /**
   * The pairs of rows for which a test holds.
   * @example
   * df.lazy().joinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly joinWith: TestJoin<"inner">;
  /**
   * The pairs of rows for which a test holds, and this frame's other rows.
   * @example
   * df.lazy().leftJoinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly leftJoinWith: TestJoin<"left">;
  /**
   * The pairs of rows for which a test holds, and the other frame's other rows.
   * @example
   * df.lazy().rightJoinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly rightJoinWith: TestJoin<"right">;
  /**
   * The pairs of rows for which a test holds, and both frames' other rows.
   * @example
   * df.lazy().fullJoinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly fullJoinWith: TestJoin<"full">;
  /**
   * The rows of this frame that are in a pair for which a test holds.
   * @example
   * df.lazy().filterJoinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly filterJoinWith: TestFilter;
  /**
   * The rows of this frame that are in no pair for which a test holds.
   * @example
   * df.lazy().excludeJoinWith(df.lazy(), (a, b) => a.name === b.name);
   */
  readonly excludeJoinWith: TestFilter;
  /**
   * Every row with every row of the other frame.
   * @example
   * df.lazy().crossJoin(df.lazy());
   */
  crossJoin<T, U>(
    this: HasRows<T>,
    other: HasRows<U> & IsLazy,
  ): LazyFrame<JoinedOn<"inner", T, U, never, never>>;
  /**
   * Gives each row the other frame's row that is nearest in time: by default, the last one at or before it.
   * @example
   * df.lazy().asofJoin(df.lazy(), "age");
   */
  asofJoin<
    H extends HasRows<unknown>,
    U,
    const On extends AsofKey<RowsOf<H>, U>,
    const O extends AsofOptions<RowsOf<H>, U> = never,
  >(
    this: H,
    other: HasRows<U> & IsLazy,
    on: On,
    options?: O,
  ): LazyFrame<AsofJoined<H, U, On, O>>;
}

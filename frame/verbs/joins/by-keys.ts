import { dataOf, requireFrame, wrapFrame } from "../../handles/frame.js";
import type { GroupData } from "../../storage/data.js";
import type { Implementation } from "../../handles/methods.js";
import { rowRange } from "../../storage/take.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { keepRows } from "../rows/filter.js";
import { assembleJoin } from "./assemble.js";
import { type JoinKeys, resolveJoinKeys } from "./keys.js";
import { type Matches, matchKeys } from "./matches.js";
import { type JoinKind, keepsLeft, pairUp } from "./pairs.js";
import { validateKeys } from "./validate.js";
import type { Joined, JoinKey } from "./types.js";

type KeyJoin<Kind extends JoinKind> = <T, U, const Keys extends readonly JoinKey<T, U>[]>(
  this: HasRows<T>,
  other: HasRows<U>,
  ...keys: Keys
) => DataFrame<Joined<Kind, T, U, Keys>>;

type KeyFilter = <T, U>(
  this: HasRows<T>,
  other: HasRows<U>,
  ...keys: readonly JoinKey<NoInfer<T>, NoInfer<U>>[]
) => DataFrame<T>;

export interface KeyJoinVerbs {
  /**
   * Pairs each row with every row of the other frame that has the same keys. Null keys match nothing.
   * @example
   * orders.join(users, "id");
   * orders.join(users, { left: "userId", right: "id" });
   */
  readonly join: KeyJoin<"inner">;
  /**
   * Like `join`, and also keeps the rows of this frame that have no match, with nulls on the right.
   * @example
   * orders.leftJoin(users, "id", { validate: "many-to-one", suffixes: ["", "_user"] });
   */
  readonly leftJoin: KeyJoin<"left">;
  /**
   * Like `join`, and also keeps the rows of the other frame that have no match, with nulls on the left.
   * @example
   * orders.rightJoin(users, "id");
   */
  readonly rightJoin: KeyJoin<"right">;
  /**
   * Like `join`, and also keeps the rows of both frames that have no match.
   * @example
   * orders.fullJoin(users, "id");
   */
  readonly fullJoin: KeyJoin<"full">;
  /**
   * The rows of this frame that have a match in the other, each once.
   * @example
   * users.filterJoin(orders, "id");
   */
  readonly filterJoin: KeyFilter;
  /**
   * The rows of this frame that have no match in the other.
   * @example
   * users.excludeJoin(orders, "id");
   */
  readonly excludeJoin: KeyFilter;
}

type Method = (this: AnyFrame, other: unknown, ...keys: unknown[]) => AnyFrame;

function match(
  verb: string,
  frame: AnyFrame,
  other: unknown,
  args: unknown[],
): [GroupData, JoinKeys, Matches] {
  const right = requireFrame(verb, "the first argument", other);
  const keys = resolveJoinKeys(verb, dataOf(frame), right, args);
  validateKeys(verb, keys);
  return [
    right,
    keys,
    matchKeys(
      keys.left.map((key) => key.data),
      keys.right.map((key) => key.data),
      keys.matchNulls,
    ),
  ];
}

function joining(verb: string, kind: JoinKind): Method {
  return function (other, ...args) {
    const [right, keys, matches] = match(verb, this, other, args);
    return wrapFrame(
      assembleJoin(
        verb,
        kind,
        dataOf(this),
        right,
        pairUp(verb, matches, keepsLeft(kind)),
        keys,
        keys.suffixes,
      ),
    );
  };
}

function filtering(verb: string, wanted: boolean): Method {
  return function (other, ...args) {
    const [, , { first }] = match(verb, this, other, args);
    const rows = rowRange(0, first.length);
    let count = 0;
    for (let i = 0; i < first.length; i++) if (first[i] >= 0 === wanted) rows[count++] = i;
    return keepRows(this, rows.subarray(0, count));
  };
}

export const keyJoinVerbs: Implementation<KeyJoinVerbs> = {
  join: joining("join", "inner"),
  leftJoin: joining("leftJoin", "left"),
  rightJoin: joining("rightJoin", "right"),
  fullJoin: joining("fullJoin", "full"),
  filterJoin: filtering("filterJoin", true),
  excludeJoin: filtering("excludeJoin", false),
};

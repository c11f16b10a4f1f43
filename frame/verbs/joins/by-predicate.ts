import { cellsOf, type PlainRow } from "../../engine/values/cells.js";
import type { GroupData } from "../../storage/data.js";
import { callbackError } from "../../messages/error.js";
import { dataOf, requireFrame, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import { refusePromise, requireSynchronous } from "../../engine/rows/synchronous.js";
import type { AnyFrame, DataFrame, HasRows, Row } from "../../handles/types.js";
import { keepRows } from "../rows/filter.js";
import { assembleJoin } from "./assemble.js";
import { type JoinKind, keepsLeft } from "./pairs.js";
import type { JoinedOn } from "./types.js";

type PairTest<T, U> = (left: Row<T>, right: Row<U>) => unknown;

type PredicateJoin<Kind extends JoinKind> = <T, U>(
  this: HasRows<T>,
  other: HasRows<U>,
  test: PairTest<T, U>,
) => DataFrame<JoinedOn<Kind, T, U, never, never>>;

type PredicateFilter = <T, U>(this: HasRows<T>, other: HasRows<U>, test: PairTest<T, U>) => DataFrame<T>;

export interface PredicateJoinVerbs {
  /**
   * Every row with every row of the other frame.
   * @example
   * sizes.crossJoin(colours);
   */
  crossJoin<T, U>(this: HasRows<T>, other: HasRows<U>): DataFrame<JoinedOn<"inner", T, U, never, never>>;
  /**
   * The pairs of rows that pass a test. Every pair is tried, so prefer `join` where keys will do.
   * @example
   * visits.joinWith(campaigns, (v, c) => v.date >= c.start && v.date <= c.end);
   */
  readonly joinWith: PredicateJoin<"inner">;
  /**
   * Like `joinWith`, and also keeps the rows of this frame that have no match.
   * @example
   * visits.leftJoinWith(campaigns, (v, c) => v.date >= c.start);
   */
  readonly leftJoinWith: PredicateJoin<"left">;
  /**
   * Like `joinWith`, and also keeps the rows of the other frame that have no match.
   * @example
   * visits.rightJoinWith(campaigns, (v, c) => v.date >= c.start);
   */
  readonly rightJoinWith: PredicateJoin<"right">;
  /**
   * Like `joinWith`, and also keeps the rows of both frames that have no match.
   * @example
   * visits.fullJoinWith(campaigns, (v, c) => v.date >= c.start);
   */
  readonly fullJoinWith: PredicateJoin<"full">;
  /**
   * The rows of this frame that pass the test with some row of the other.
   * @example
   * visits.filterJoinWith(campaigns, (v, c) => v.date >= c.start);
   */
  readonly filterJoinWith: PredicateFilter;
  /**
   * The rows of this frame that pass the test with no row of the other.
   * @example
   * visits.excludeJoinWith(campaigns, (v, c) => v.date >= c.start);
   */
  readonly excludeJoinWith: PredicateFilter;
}

type Test = PairTest<PlainRow, PlainRow>;
type Method = (this: AnyFrame, other: unknown, test: Test) => AnyFrame;

/** For each left row in turn, up to `most` right rows that pass the test with it. */
function* partners(
  verb: string,
  left: AnyFrame,
  right: GroupData,
  test: Test,
  most: number,
): Generator<[number, number[]]> {
  requireSynchronous(verb, test);
  const rights = cellsOf(right) as PlainRow[];
  let i = 0;
  for (const row of left) {
    const found: number[] = [];
    let j = 0;
    try {
      for (; j < rights.length && found.length < most; j++)
        if (refusePromise(verb, test(row as PlainRow, rights[j]))) found.push(j);
    } catch (error) {
      throw callbackError(verb, `left row ${i} and right row ${j}`, error);
    }
    yield [i++, found];
  }
}

function joining(verb: string, kind: JoinKind): Method {
  return function (other, test) {
    const right = requireFrame(verb, "the first argument", other);
    const [lefts, rights]: number[][] = [[], []];
    for (const [i, found] of partners(verb, this, right, test, Infinity)) {
      for (const j of found.length === 0 && keepsLeft(kind) ? [-1] : found) {
        lefts.push(i);
        rights.push(j);
      }
    }
    return wrapFrame(
      assembleJoin(verb, kind, dataOf(this), right, {
        left: new Int32Array(lefts),
        right: new Int32Array(rights),
      }),
    );
  };
}

function filtering(verb: string, wanted: boolean): Method {
  return function (other, test) {
    const rows: number[] = [];
    for (const [i, found] of partners(verb, this, requireFrame(verb, "the first argument", other), test, 1)) {
      if (found.length > 0 === wanted) rows.push(i);
    }
    return keepRows(this, new Int32Array(rows));
  };
}

export const predicateJoinVerbs: Implementation<PredicateJoinVerbs> = {
  crossJoin(this: AnyFrame, other: unknown): AnyFrame {
    const right = requireFrame("crossJoin", "the argument", other);
    const total = requireRows(
      "crossJoin",
      this.rowCount * right.length,
      "Filter both frames first, or join by keys.",
    );
    const pairs = { left: allocate(Int32Array, total), right: allocate(Int32Array, total) };
    for (let i = 0, at = 0; at < total; i++) {
      for (let j = 0; j < right.length; j++, at++) {
        pairs.left[at] = i;
        pairs.right[at] = j;
      }
    }
    return wrapFrame(assembleJoin("crossJoin", "inner", dataOf(this), right, pairs));
  },
  joinWith: joining("joinWith", "inner"),
  leftJoinWith: joining("leftJoinWith", "left"),
  rightJoinWith: joining("rightJoinWith", "right"),
  fullJoinWith: joining("fullJoinWith", "full"),
  filterJoinWith: filtering("filterJoinWith", true),
  excludeJoinWith: filtering("excludeJoinWith", false),
};

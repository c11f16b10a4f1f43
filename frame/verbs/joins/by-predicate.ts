import { dataOf, requireFrame, wrapFrame } from "../../handles/frame.js";
import { allocate, requireRows } from "../../storage/memory.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame, DataFrame, HasRows, Row } from "../../handles/types.js";
import { keepRows } from "../rows/filter.js";
import { assembleJoin } from "./assemble.js";
import { type JoinKind, keepsLeft } from "./pairs.js";
import { requireOptions } from "../../messages/arguments.js";
import { JOIN_OPTIONS, type JoinOptions, readJoinOptions, type SuffixOption } from "./options.js";
import { findPartners, type PairCallback } from "./partners.js";
import { validatePairs } from "./validate.js";
import type { JoinedOn, SuffixesIn } from "./types.js";

type PairTest<T, U> = (left: Row<T>, right: Row<U>) => unknown;

type PredicateJoin<Kind extends JoinKind> = <T, U, const O extends JoinOptions = never>(
  this: HasRows<T>,
  other: HasRows<U>,
  test: PairTest<T, U>,
  options?: O,
) => DataFrame<JoinedOn<Kind, T, U, never, never, SuffixesIn<O>>>;

type PredicateFilter = <T, U>(this: HasRows<T>, other: HasRows<U>, test: PairTest<T, U>) => DataFrame<T>;

export interface PredicateJoinVerbs {
  /**
   * Every row with every row of the other frame.
   * @example
   * sizes.crossJoin(colours);
   */
  crossJoin<T, U, const O extends SuffixOption = never>(
    this: HasRows<T>,
    other: HasRows<U>,
    options?: O,
  ): DataFrame<JoinedOn<"inner", T, U, never, never, SuffixesIn<O>>>;
  /**
   * The pairs of rows that pass a test. Put its equalities and ranges first: they spare trying every pair.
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

function joining(
  verb: string,
  kind: JoinKind,
): (this: AnyFrame, other: unknown, test: PairCallback, options?: JoinOptions) => AnyFrame {
  return function (other, test, given = {}) {
    const [left, right] = [dataOf(this), requireFrame(verb, "the first argument", other)];
    requireOptions(verb, given, JOIN_OPTIONS);
    const options = readJoinOptions(verb, given);
    const [lefts, rights]: number[][] = [[], []];
    findPartners(verb, [left, right], test, Infinity, (i, found) => {
      for (const j of found.length === 0 && keepsLeft(kind) ? [-1] : found) {
        lefts.push(i);
        rights.push(j);
      }
    });
    const pairs = { left: new Int32Array(lefts), right: new Int32Array(rights) };
    validatePairs(verb, pairs, options);
    return wrapFrame(assembleJoin(verb, kind, left, right, pairs, undefined, options.suffixes));
  };
}

function filtering(
  verb: string,
  wanted: boolean,
): (this: AnyFrame, other: unknown, test: PairCallback) => AnyFrame {
  return function (other, test) {
    const rows: number[] = [];
    findPartners(
      verb,
      [dataOf(this), requireFrame(verb, "the first argument", other)],
      test,
      1,
      (i, found) => {
        if (found.length > 0 === wanted) rows.push(i);
      },
    );
    return keepRows(this, new Int32Array(rows));
  };
}

export const predicateJoinVerbs: Implementation<PredicateJoinVerbs> = {
  crossJoin(this: AnyFrame, other: unknown, options: SuffixOption = {}): AnyFrame {
    const right = requireFrame("crossJoin", "the argument", other);
    requireOptions("crossJoin", options, ["suffixes"]);
    const { suffixes } = readJoinOptions("crossJoin", options);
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
    return wrapFrame(assembleJoin("crossJoin", "inner", dataOf(this), right, pairs, undefined, suffixes));
  },
  joinWith: joining("joinWith", "inner"),
  leftJoinWith: joining("leftJoinWith", "left"),
  rightJoinWith: joining("rightJoinWith", "right"),
  fullJoinWith: joining("fullJoinWith", "full"),
  filterJoinWith: filtering("filterJoinWith", true),
  excludeJoinWith: filtering("excludeJoinWith", false),
};
